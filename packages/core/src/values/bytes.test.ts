import { expect, test } from 'vitest';
import { parseBytes } from './bytes.ts';

test('a size is a number of bytes, with or without a unit', () => {
  expect([0, '100', '2kb', '512MB', '512m', '1.5 GiB'].map(parseBytes)).toEqual([
    0,
    100,
    2048,
    2 ** 29,
    2 ** 29,
    1.5 * 2 ** 30,
  ]);
  expect([-1, '', 'MB', '5 bananas', '-5MB', '1,5GB', null].map(parseBytes)).toEqual(Array(7).fill(Number.NaN));
});
