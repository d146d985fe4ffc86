import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as N from './aggregates.ts';
import { groupingSets, rollup } from './groupings.ts';
import * as M from './moments.ts';
import { assertSameRows, matches } from './tables.ts';
import { near } from './values.ts';

describe('the naive evaluator', () => {
  it('rounds a sum of two as the hardware does', () => {
    const adds = fc.property(fc.double(), fc.double(), (a, b) => matches(N.sum([a, b]), a + b));
    fc.assert(adds, { seed: 1, numRuns: 1000 });
  });

  // Recorded from Spark 4.0.1: var_samp, var_pop, skewness and kurtosis of x, then corr, covar_pop and covar_samp.
  it.each([
    { x: [1], y: [2], spark: [null, 0, null, null, null, 0, null] },
    { x: [1, 1], y: [2, 3], spark: [0, 0, null, null, null, 0, 0] },
    { x: [1, 2], y: [2, 2], spark: [0.5, 0.25, 0, -2, null, 0, 0] },
    { x: [Infinity], y: [1], spark: [null, NaN, NaN, NaN, null, NaN, null] },
    { x: [1, NaN], y: [1, 1], spark: [NaN, NaN, NaN, NaN, NaN, NaN, NaN] },
  ])('gives the moments that Spark gives for $x and $y', ({ x, y, spark }) => {
    const single = [M.varSamp, M.varPop, M.skewness, M.kurtosis].map((moment) => moment(x));
    const paired = [M.corr, M.covarPop, M.covarSamp].map((moment) => moment(x, y));
    expect(matches(spark, [...single, ...paired])).toBe(true);
  });

  it('gives the percentiles that Spark gives', () => {
    const ps = [0, 0.1, 0.25, 0.3, 0.5, 0.75, 0.9, 1];
    const values = [10, 9, 8, 7, 6, 5, 4, 3, 2, 1];
    expect(matches([1, 1.9, 3.25, 3.7, 5.5, 7.75, 9.1, 10], N.percentile(ps)(values))).toBe(true);
    expect(N.percentileApprox(ps)(values)).toEqual([1, 1, 3, 3, 5, 8, 9, 10]);
  });

  it('numbers and repeats grouping sets as Spark does', () => {
    const level = (_, id) => ({ id });
    expect(groupingSets([{ a: 1, b: 2 }], [['b'], ['b'], ['a', 'b']], level).map((row) => row.id)).toEqual([1, 1, 0]);
    expect(rollup([], ['a'], level)).toEqual([]);
  });

  it('does not let a tolerance take the row that an exact value needs', () => {
    expect(() => assertSameRows([{ v: 0 }, { v: 1e-16 }], [{ v: near(0, 1) }, { v: 0 }])).not.toThrow();
  });

  it.each([
    [[{ v: 0.1 + 0.2 }], [{ v: 0.3 }]],
    [[{ v: 1.00001 }], [{ v: near(1) }]],
    [[{ v: NaN }], [{ v: near(1) }]],
    [[{ v: 1n }], [{ v: 1 }]],
    [[{ v: undefined }], [{ v: null }]],
    [[{ v: 1, w: null }], [{ v: 1 }]],
    [[{ v: 1 }, { v: 1 }], [{ v: 1 }]],
    [[], [{ v: 1 }]],
  ])('tells %o from %o', (actual, expected) => {
    expect(() => assertSameRows(actual, expected)).toThrow('Wrong rows');
  });
});
