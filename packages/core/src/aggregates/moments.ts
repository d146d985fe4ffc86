/**
 * sum, avg, variance, stddev, skewness and kurtosis, from exact sums of powers. In floating point these textbook
 * formulas cancel badly; with exact sums they lose nothing, and a row can be taken back without a trace.
 * NULL rules are Spark's: NULL of no values, of one for a sample statistic, and of a constant for the shape statistics.
 */
import type { NumberCells } from '../cells/cells.ts';
import type { Slots } from '../cells/slots.ts';
import { Dyadic } from '../exact/dyadic.ts';
import { isTame, productError } from '../exact/rounding-error.ts';
import { exactScatter, scatter } from '../exact/scatter.ts';
import { ExactSums } from '../exact/sums.ts';
import { type DataType, isIntegral } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound, type Family, type RetractableBuffers } from './aggregate-function.ts';

/** The count and the sum. */
export class Sums implements RetractableBuffers {
  readonly counts: NumberCells;
  readonly sums: ExactSums;

  constructor(slots: Slots) {
    this.counts = slots.addNumber();
    this.sums = slots.add(new ExactSums(slots.block, 2));
  }

  update(slot: number, value: Value): void {
    if (value !== null) this.change(slot, value as number | bigint, 1);
  }

  updateAll(slots: Int32Array, values: Float64Array, count: number): void {
    this.sums.addAll(slots, values, count, this.counts);
  }

  mergeAll(slots: Int32Array, other: this, count: number): void {
    this.counts.addAll(slots, other.counts, count);
    this.sums.mergeAll(slots, other.sums, count);
  }

  merge(slot: number, other: this, from: number): void {
    this.counts.add(slot, other.counts.get(from));
    this.sums.merge(slot, other.sums, from);
  }

  mayHold(slot: number, value: Value): boolean {
    if (value === null) return true;
    const count = this.counts.get(slot);
    if (count === 0 || !this.sums.mayHold(slot, value as number | bigint)) return false;
    // The last value must be the sum itself.
    return count > 1 || Object.is(Number(this.sums.read(slot)), Number(value) + 0);
  }

  retract(slot: number, value: Value): void {
    if (value !== null) this.change(slot, value as number | bigint, -1);
  }

  change(slot: number, value: number | bigint, sign: number): void {
    this.counts.add(slot, sign);
    this.sums.change(slot, value, sign);
  }
}

/** The count and the sums of the first two or four powers. */
export class Moments extends Sums {
  /** Σx², then perhaps Σx³ and Σx⁴, of the finite values. */
  readonly powers: ExactSums[] = [];

  constructor(slots: Slots, order: 2 | 4) {
    super(slots);
    for (let power = 2; power <= order; power++) this.powers.push(slots.add(new ExactSums(slots.block, power + 2)));
  }

  override updateAll(slots: Int32Array, values: Float64Array, count: number): void {
    for (let i = 0; i < count; i++) if (!Number.isNaN(values[i])) this.change(slots[i], values[i], 1);
  }

  override mergeAll(slots: Int32Array, other: this, count: number): void {
    super.mergeAll(slots, other, count);
    for (let i = 0; i < this.powers.length; i++) this.powers[i].mergeAll(slots, other.powers[i], count);
  }

  override merge(slot: number, other: this, from: number): void {
    super.merge(slot, other, from);
    for (let i = 0; i < this.powers.length; i++) this.powers[i].merge(slot, other.powers[i], from);
  }

  override change(slot: number, value: number | bigint, sign: number): void {
    super.change(slot, value, sign);
    if (isTame(value)) {
      this.powers[0].addProduct(slot, sign * value, value);
      if (this.powers.length > 1) this.addHigherPowers(slot, value, sign);
    } else if (typeof value === 'bigint' || Number.isFinite(value)) {
      const base = Dyadic.of(value);
      let power = base.times(sign);
      for (const sums of this.powers) {
        power = power.times(base);
        sums.addExact(slot, power);
      }
    }
  }

  /** n times the sum of squared deviations. */
  scatter(slot: number): number {
    if (!this.sums.isFinite(slot)) return Number.NaN;
    return scatter(this.counts.get(slot), this.powers[0], this.sums, this.sums, slot);
  }

  exactScatter(slot: number): Dyadic {
    return exactScatter(this.counts.get(slot), this.powers[0], this.sums, this.sums, slot);
  }

  private addHigherPowers(slot: number, value: number, sign: number): void {
    const [, cubes, fourths] = this.powers;
    const high = value * value;
    const low = productError(value, value, high);
    cubes.addProduct(slot, sign * value, high);
    fourths.addProduct(slot, sign * high, high);
    if (low === 0) return;
    cubes.addProduct(slot, sign * value, low);
    fourths.addProduct(slot, 2 * sign * high, low);
    fourths.addProduct(slot, sign * low, low);
  }
}

const SUMS: Family<Sums> = { name: 'moments', level: 1, cheap: true, create: (slots) => new Sums(slots) };

function momentsUpTo(order: 2 | 4): Family<Moments> {
  return { name: 'moments', level: order, create: (slots) => new Moments(slots, order) };
}

function readSum(buffers: Sums, slot: number): Value {
  return buffers.counts.get(slot) === 0 ? null : buffers.sums.read(slot);
}

export function readAverage(buffers: Sums, slot: number): number | null {
  const count = buffers.counts.get(slot);
  return count === 0 ? null : Number(buffers.sums.read(slot)) / count;
}

function readSums({ sums, counts }: Sums, slots: Int32Array, from: number, to: number, results: Float64Array): void {
  sums.readAll(slots, from, to, results, counts, false);
}

function readAverages(
  { sums, counts }: Sums,
  slots: Int32Array,
  from: number,
  to: number,
  results: Float64Array,
): void {
  sums.readAll(slots, from, to, results, counts, true);
}

function spread(lostDegrees: 0 | 1, finish: (variance: number) => number): AggregateFunction {
  const evaluate = (moments: Moments, slot: number): Value => {
    const n = moments.counts.get(slot);
    return n <= lostDegrees ? null : finish(moments.scatter(slot) / (n * (n - lostDegrees)));
  };
  return { inputs: ['number'], bind: () => bound(momentsUpTo(2), 'double', evaluate) };
}

/** The third or fourth central moment over the matching power of the deviation. */
function standardMoment(moments: Moments, slot: number, order: 3 | 4): number | null {
  const n = moments.counts.get(slot);
  if (n === 0) return null;
  if (!moments.sums.isFinite(slot)) return Number.NaN;
  const second = moments.exactScatter(slot);
  if (second.isZero) return null;
  const s1 = moments.sums.exact(slot);
  const [s2, s3, s4] = moments.powers.map((sums) => sums.exact(slot).times(n));
  const square = s1.times(s1);
  // Both sides are scaled by powers of two, so that neither overflows as a double.
  const scale = -(second.magnitude >> 1);
  const variance = second.toNumber(2 * scale);
  if (order === 3) {
    const third = s3.times(n).minus(s2.times(3).minus(square.times(2)).times(s1));
    return third.toNumber(3 * scale) / (variance * Math.sqrt(variance));
  }
  const outer = s4.times(n).minus(s3.times(s1).times(4)).times(n);
  const fourth = outer.plus(s2.times(6).minus(square.times(3)).times(square));
  return fourth.minus(second.times(second).times(3)).toNumber(4 * scale) / (variance * variance);
}

function shape(order: 3 | 4): AggregateFunction {
  return {
    inputs: ['number'],
    bind: () => bound(momentsUpTo(4), 'double', (moments, slot) => standardMoment(moments, slot, order)),
  };
}

function sumType(type: DataType): DataType {
  return isIntegral(type) ? 'bigint' : type === 'unknown' ? type : 'double';
}

export const MOMENT_AGGREGATES: Record<string, AggregateFunction> = {
  sum: { inputs: ['number'], bind: ({ types }) => bound(SUMS, sumType(types[0]), readSum, readSums) },
  avg: { inputs: ['number'], bind: () => bound(SUMS, 'double', readAverage, readAverages) },
  var_pop: spread(0, Number),
  var_samp: spread(1, Number),
  stddev_pop: spread(0, Math.sqrt),
  stddev_samp: spread(1, Math.sqrt),
  skewness: shape(3),
  kurtosis: shape(4),
};
