import { expect, test } from 'vitest';
import { LargeMap } from './large-map.ts';

test('keys beyond the capacity go to further maps, and are found and deleted there', () => {
  const map = new LargeMap(3);
  for (let key = 0; key < 10; key++) map.add(key, `value ${key}`);
  for (const key of [1, 4, 9]) map.delete(key);
  map.add(10, 'value 10');
  expect([map.size, map.get(8), map.get(9), map.get(10)]).toEqual([8, 'value 8', undefined, 'value 10']);
  expect([...map.values()].sort()).toEqual([0, 10, 2, 3, 5, 6, 7, 8].map((key) => `value ${key}`));
});
