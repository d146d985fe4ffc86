import { expect, it } from 'vitest';
import { firstDifference } from './answers.ts';

const answer = (entries) => new Map(Object.entries(entries));

it('accepts answers that differ only by rounding or order', () => {
  expect(firstDifference(answer({ a: [0.1 + 0.2], b: [1] }), answer({ b: [1], a: [0.3] }))).toBeUndefined();
});

it.each([
  [{ a: [1] }, { a: [1.000001] }, 'at a: 1 against 1.000001'],
  [{ a: [1] }, { a: [Number.NaN] }, 'at a: 1 against NaN'],
  [{ a: [1] }, { a: [Number.POSITIVE_INFINITY] }, 'at a: 1 against Infinity'],
  [{ a: [1] }, { a: [1, 2] }, 'at a: 1 against 1,2'],
  [{ a: [1] }, {}, 'at a: 1 against nothing'],
  [{}, { a: [1] }, 'at a: nothing against 1'],
])('finds where %j and %j differ', (a, b, difference) => {
  expect(firstDifference(answer(a), answer(b))).toBe(difference);
});
