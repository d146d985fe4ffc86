import { expect, it } from 'vitest';
import { BadValue } from '../errors.ts';
import { SCALARS } from './registry.ts';

function undeclared(name, ...args) {
  const site = { types: args.map(() => 'unknown'), literals: args.map(() => undefined), timeZone: 'UTC' };
  return SCALARS.get(name)
    .bind(site)
    .apply(...args);
}

it('matches LIKE without backtracking', () => {
  expect(undeclared('like', 'a'.repeat(10_000), `${'%a_'.repeat(50)}%b`)).toBe(false);
});

it.each([
  ['+', 'x', 1],
  ['year', 'soon'],
  ['year', new Date(Number.NaN)],
  ['to_date', new Date(Number.NaN)],
  ['<', new Date(Number.NaN), new Date(0)],
  ['upper', { a: 1 }],
  ['lpad', 'a', 2_000_000_000, 'x'],
  ['replace', 'a'.repeat(10_000), 'a', 'b'.repeat(10_000)],
  ['rlike', 'a', '[a-z&&[^b]]'],
])('%s refuses a bad value (%#)', (name, ...args) => {
  expect(() => undeclared(name, ...args)).toThrow(expect.any(BadValue));
});

it('keeps a bigint a bigint', () => {
  expect(undeclared('*', 2n ** 62n, 4)).toBe(2n ** 64n);
  expect(undeclared('+', 1n, 1)).toBe(2n);
});

it('names the call in which a declared type does not fit', () => {
  const site = { types: ['boolean', 'int'], literals: [undefined, 1], timeZone: 'UTC' };
  expect(() => SCALARS.get('+').bind(site)).toThrow('In BOOLEAN + INT: argument 1 must be a number, but is BOOLEAN.');
});
