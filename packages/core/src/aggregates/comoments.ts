/** Covariance, correlation and regression, from exact sums over the rows where neither value is NULL. */

import type { Slots } from '../cells/slots.ts';
import { Dyadic } from '../exact/dyadic.ts';
import { isTame } from '../exact/rounding-error.ts';
import { exactScatter, scatter } from '../exact/scatter.ts';
import { ExactSums } from '../exact/sums.ts';
import type { DataType } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound, type Family, type RetractableBuffers } from './aggregate-function.ts';
import { Moments, readAverage } from './moments.ts';

type Numeric = number | bigint;

class Comoments implements RetractableBuffers {
  readonly a: Moments;
  readonly b: Moments;
  readonly products: ExactSums;

  constructor(slots: Slots) {
    this.a = new Moments(slots, 2);
    this.b = new Moments(slots, 2);
    this.products = slots.add(new ExactSums(slots.block, 4));
  }

  update(slot: number, a: Value, b: Value): void {
    if (a !== null && b !== null) this.change(slot, a as Numeric, b as Numeric, 1);
  }

  merge(slot: number, other: this, from: number): void {
    this.a.merge(slot, other.a, from);
    this.b.merge(slot, other.b, from);
    this.products.merge(slot, other.products, from);
  }

  mayHold(slot: number, a: Value, b: Value): boolean {
    return a === null || b === null || (this.a.mayHold(slot, a) && this.b.mayHold(slot, b));
  }

  retract(slot: number, a: Value, b: Value): void {
    if (a !== null && b !== null) this.change(slot, a as Numeric, b as Numeric, -1);
  }

  count(slot: number): number {
    return this.a.counts.get(slot);
  }

  /** n times the sum of the products of deviations. */
  scatter(slot: number): number {
    if (!this.a.sums.isFinite(slot) || !this.b.sums.isFinite(slot)) return Number.NaN;
    return scatter(this.count(slot), this.products, this.a.sums, this.b.sums, slot);
  }

  private change(slot: number, a: Numeric, b: Numeric, sign: number): void {
    this.a.change(slot, a, sign);
    this.b.change(slot, b, sign);
    if (isTame(a) && isTame(b)) this.products.addProduct(slot, sign * a, b);
    else if (isFiniteNumeric(a) && isFiniteNumeric(b)) {
      this.products.addExact(slot, Dyadic.of(a).times(Dyadic.of(b)).times(sign));
    }
  }
}

function isFiniteNumeric(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isFinite(value);
}

const COMOMENTS: Family<Comoments> = { name: 'comoments', create: (slots) => new Comoments(slots) };

function ofPairs(
  evaluate: (pairs: Comoments, slot: number, n: number) => Value,
  type: DataType = 'double',
): AggregateFunction {
  return {
    inputs: ['number', 'number'],
    bind: () => bound(COMOMENTS, type, (pairs, slot) => evaluate(pairs, slot, pairs.count(slot))),
  };
}

function correlation(pairs: Comoments, slot: number, n: number): Value {
  if (n < 2) return null;
  const a = pairs.a.scatter(slot);
  const b = pairs.b.scatter(slot);
  if (Number.isNaN(a) || Number.isNaN(b)) return Number.NaN;
  if (a * b > 1e-200 && a * b < 1e200 && Math.min(a, b) > 1e-200) return pairs.scatter(slot) / Math.sqrt(a * b);
  const both = pairs.a.exactScatter(slot).times(pairs.b.exactScatter(slot));
  if (both.isZero) return null;
  const scale = -(both.magnitude >> 1);
  const together = exactScatter(n, pairs.products, pairs.a.sums, pairs.b.sums, slot);
  return together.toNumber(scale) / Math.sqrt(both.toNumber(2 * scale));
}

function slope(pairs: Comoments, slot: number): number | null {
  const spread = pairs.b.scatter(slot);
  return spread === 0 ? null : pairs.scatter(slot) / spread;
}

function intercept(pairs: Comoments, slot: number): Value {
  const rise = slope(pairs, slot);
  return rise === null ? null : Number(readAverage(pairs.a, slot)) - rise * Number(readAverage(pairs.b, slot));
}

/** As in Spark 4.0, a constant y gives NULL and a constant x gives 1. The SQL standard has them the other way round. */
function determination(pairs: Comoments, slot: number, n: number): Value {
  if (pairs.a.scatter(slot) === 0) return null;
  return pairs.b.scatter(slot) === 0 ? 1 : Number(correlation(pairs, slot, n)) ** 2;
}

export const COMOMENT_AGGREGATES: Record<string, AggregateFunction> = {
  covar_pop: ofPairs((pairs, slot, n) => (n === 0 ? null : pairs.scatter(slot) / (n * n))),
  covar_samp: ofPairs((pairs, slot, n) => (n < 2 ? null : pairs.scatter(slot) / (n * (n - 1)))),
  corr: ofPairs(correlation),
  // The regressions take y first, and then x.
  regr_count: ofPairs((_, __, n) => n, 'bigint'),
  regr_avgy: ofPairs(({ a }, slot) => readAverage(a, slot)),
  regr_avgx: ofPairs(({ b }, slot) => readAverage(b, slot)),
  regr_syy: ofPairs(({ a }, slot, n) => (n === 0 ? null : a.scatter(slot) / n)),
  regr_sxx: ofPairs(({ b }, slot, n) => (n === 0 ? null : b.scatter(slot) / n)),
  regr_sxy: ofPairs((pairs, slot, n) => (n === 0 ? null : pairs.scatter(slot) / n)),
  regr_slope: ofPairs(slope),
  regr_intercept: ofPairs(intercept),
  regr_r2: ofPairs(determination),
};
