import fc from 'fast-check';

/** Seeded choices, for histories too long to be worth shrinking. */
export interface Draws {
  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number;
  among<T>(...values: T[]): T;
}

export const draws: fc.Arbitrary<Draws> = fc
  .noShrink(fc.noBias(fc.integer({ min: 1, max: 2_147_483_646 })))
  .map((seed) => {
    let state = seed;
    // Park and Miller's "minimal standard" generator.
    const between = (low: number, high: number): number => {
      state = (state * 48_271) % 2_147_483_647;
      return low + Math.floor((state / 2_147_483_647) * (high - low + 1));
    };
    return {
      between,
      among: <T>(...values: T[]): T => values[between(0, values.length - 1)],
      [fc.toStringMethod]: () => `draws(${seed})`,
    };
  });
