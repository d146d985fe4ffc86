import fc from 'fast-check';

const among = (...values: unknown[]): fc.Arbitrary<unknown> => fc.constantFrom(...values);

function mostly(usual: fc.Arbitrary<unknown>, ...rare: fc.Arbitrary<unknown>[]): fc.Arbitrary<unknown> {
  return fc.oneof({ arbitrary: usual, weight: 12 }, ...rare.map((arbitrary) => ({ arbitrary, weight: 1 })));
}

const nothing = among(null, undefined);
const unbounded = among(Number.NaN, Infinity, -Infinity);
const cents = fc.integer({ min: -300, max: 300 }).map((n) => n / 100);
const dates = fc.integer({ min: -1, max: 2 }).map((ms) => new Date(ms));

/** What each input column may hold. Domains are small, so that rows share groups, tie and repeat. */
export const columns = {
  a: among('x', 'y', null),
  b: among(1, 2, undefined),
  c: among(true, false),
  /** Values that a careless encoding of keys would merge or split. Objects are made afresh for each row. */
  key: fc
    .oneof(
      among(null, undefined, 'null', '', 1, '1', true, 'true', '1,1', '"1"', '\u0000', '__proto__'),
      among(0, -0, Number.NaN, 'NaN', Infinity, -Infinity, 0.5, 2n ** 53n + 1n, 2n ** 53n + 3n, '9007199254740993'),
      among('😀', '\ud83d', '\ud83e', '\ufffd', new Date(0), new Date(1), '1970-01-01T00:00:00.000Z'),
      among([], [1], ['1'], [1, 1], [[1], 1], [null], [Number.NaN], [0], [-0], [new Date(0)], '[1]'),
      among({ u: 1, v: 2 }, { v: 2, u: 1 }, { u: '1', v: 2 }, { u: { v: [2n ** 64n] } }, { u: { v: [] } }),
    )
    .map((value) => structuredClone(value)),
  heading: among('red', 'blue', '😀', '__proto__', null, undefined),
  flag: among(true, false, null),
  small: mostly(fc.integer({ min: -3, max: 4 }), nothing, nothing),
  /** Anything that a sum may meet. */
  wild: mostly(
    fc.oneof(cents, among(1e16, -1e16, 1, 2 ** 53, 2e35, -2e35, 3e-20, 0, -0, 2 ** -53, 2 ** -106)),
    nothing,
    unbounded,
    among(Number.MAX_VALUE, -Number.MAX_VALUE, Number.MIN_VALUE, 1e300, 1e-300),
    fc.double({ noNaN: true }),
  ),
  /** A small spread around a large mean, with outliers. */
  level: mostly(
    cents.map((n) => 1e9 + n),
    nothing,
    among(1e18, -1e30, 0, 3e-20),
  ),
  price: mostly(fc.oneof(cents, among(0.1, 0.1, 0, -0)), nothing, fc.oneof(unbounded, among(1e12, 1e-12))),
  whole: mostly(among(1, 2, -3, 7n, -7n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n), 10n ** 30n), nothing),
  digits: mostly(among('1', '2.5', '-0.1', '1e3', 4), nothing),
  text: mostly(among('', 'a', 'B', 'ab', 'é', '\uff5e', '😀', '𐀀', '10', '9'), nothing, nothing),
  time: mostly(dates, nothing),
  /** No query reads this, so rows can differ where a query sees no difference. */
  unread: among(0, 1),
};

export type ColumnName = keyof typeof columns;
