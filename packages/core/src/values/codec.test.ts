import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from './codec.ts';
import { compareValues } from './compare.ts';
import { keyText } from './key.ts';

const tricky = fc.constantFrom('~', '~~', '~NaN', '~Map', '~*', '"~n1"', '__proto__', '\ud800', '\0');

test('whatever a buffer may hold comes back the same', () => {
  const anything = fc.anything({
    key: fc.oneof(tricky, fc.string()),
    values: [
      tricky,
      fc.string({ unit: 'binary' }),
      fc.double(),
      fc.bigInt(),
      fc.boolean(),
      fc.constantFrom(null, undefined),
      fc.date({ noInvalidDate: true }),
      fc.uint8Array(),
    ],
    withMap: true,
    withSet: true,
  });
  fc.assert(
    fc.property(anything, (value) => void expect(decode(encode(value))).toEqual(value)),
    { seed: 1, numRuns: 500 },
  );
});

test('values have the same key exactly when they are equal', () => {
  const leaves = [
    0,
    -0,
    0n,
    1,
    1n,
    '1',
    2 ** 53,
    2n ** 53n,
    2n ** 53n + 1n,
    Number.NaN,
    '~NaN',
    null,
    'null',
    true,
    new Date(1),
    '~d1',
  ];
  const values = [
    ...leaves,
    ...leaves.map((leaf) => [leaf]),
    ...leaves.flatMap((a) => [{ a }, { a, b: 1 }, { b: 1, a }]),
    {},
  ];
  for (const a of values) for (const b of values) expect(keyText(a) === keyText(b)).toBe(compareValues(a, b) === 0);
});

test('what cannot be stored is refused by name', () => {
  const loop = [];
  loop.push(loop);
  expect(() => encode({ f() {} })).toThrow(/Cannot store a function/);
  expect(() => encode([/x/])).toThrow(/Cannot store a RegExp/);
  expect(() => encode(loop)).toThrow(/contains itself/);
});
