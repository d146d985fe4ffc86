import { expect, it } from 'vitest';
import { SeenKeys } from './seen-keys.ts';

it('tells keys apart that differ little, and knows each again', () => {
  const keys = ['', '\0', '\0\0'];
  for (let i = 0; i < 200_000; i++) keys.push(`${i}`, `["${'x'.repeat(40)}",${i % 500},${Math.floor(i / 500)}]`);
  const seen = new SeenKeys();
  expect(keys.filter((key) => !seen.add(key))).toEqual([]);
  expect(keys.filter((key) => seen.add(key))).toEqual([]);
  expect(seen.size).toBe(keys.length);
});
