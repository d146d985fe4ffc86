import { type Cells, grown } from '../cells/cells.ts';
import { Dyadic } from './dyadic.ts';
import { productError, sumError } from './rounding-error.ts';

/** The part of a sum that its limbs cannot hold, and counts of the values that no sum can. */
interface Spill {
  exact: Dyadic;
  /** How many of the values are NaN, +Infinity, -Infinity and bigints. */
  readonly counts: number[];
}

const NANS = 0;
const POSITIVE = 1;
const NEGATIVE = 2;
const BIGINTS = 3;

function specialKind(value: number | bigint): number | undefined {
  if (typeof value === 'bigint') return BIGINTS;
  if (Number.isFinite(value)) return undefined;
  return Number.isNaN(value) ? NANS : value > 0 ? POSITIVE : NEGATIVE;
}

/**
 * One exact sum per slot. A sum is a few doubles, its limbs: each takes what rounding lost from the one before.
 * What the last one loses goes to a spill, which ordinary data never needs. Nothing is rounded until it is read,
 * so the result depends on the values alone, not on their order or on what came and went.
 */
export class ExactSums implements Cells {
  limbs: Float64Array = new Float64Array(0);
  private readonly spills = new Map<number, Spill>();

  constructor(readonly width: number) {}

  add(slot: number, value: number): void {
    const limbs = this.limbs;
    const at = slot * this.width;
    const high = limbs[at];
    const sum = high + value;
    const lost = sumError(high, value, sum);
    if (lost !== 0) {
      const low = limbs[at + 1];
      const lowSum = low + lost;
      if (sumError(low, lost, lowSum) !== 0) {
        this.carry(slot, value);
        return;
      }
      limbs[at + 1] = lowSum;
    }
    limbs[at] = sum;
  }

  /** Adds (`sign` 1) or takes back (-1) any value. */
  change(slot: number, value: number | bigint, sign: number): void {
    const kind = specialKind(value);
    if (kind === undefined) {
      this.add(slot, sign * (value as number));
      return;
    }
    this.spillOf(slot).counts[kind] += sign;
    this.addExact(slot, kind === BIGINTS ? Dyadic.of(value).times(sign) : Dyadic.ZERO);
  }

  addProduct(slot: number, a: number, b: number): void {
    const product = a * b;
    this.add(slot, product);
    const lost = productError(a, b, product);
    if (lost !== 0) this.add(slot, lost);
  }

  addExact(slot: number, value: Dyadic): void {
    const spill = this.spillOf(slot);
    spill.exact = spill.exact.plus(value);
    if (spill.exact.isZero && spill.counts.every((count) => count === 0)) this.spills.delete(slot);
  }

  merge(slot: number, other: ExactSums, from: number): void {
    const { limbs, width } = other;
    for (let at = from * width, end = at + width; at < end; at++) if (limbs[at] !== 0) this.add(slot, limbs[at]);
    if (other.hasSpill(from)) this.mergeSpill(slot, other.spillOf(from));
  }

  hasSpill(slot: number): boolean {
    return this.spills.size !== 0 && this.spills.has(slot);
  }

  /** False if `value` is NaN or infinite and the sum has none such. */
  mayHold(slot: number, value: number | bigint): boolean {
    const kind = specialKind(value);
    return kind === undefined || (this.spills.get(slot)?.counts[kind] ?? 0) > 0;
  }

  isFinite(slot: number): boolean {
    const counts = this.spills.get(slot)?.counts;
    return counts === undefined || counts[NANS] + counts[POSITIVE] + counts[NEGATIVE] === 0;
  }

  /** The sum of the finite values. */
  exact(slot: number): Dyadic {
    let sum = this.spills.get(slot)?.exact ?? Dyadic.ZERO;
    for (let at = slot * this.width, end = at + this.width; at < end; at++) {
      if (this.limbs[at] !== 0) sum = sum.plus(Dyadic.of(this.limbs[at]));
    }
    return sum;
  }

  /** The nearest double, or a bigint if the sum is whole and one of its values is a bigint. For sums of two limbs. */
  read(slot: number): number | bigint {
    return this.hasSpill(slot) ? this.readSpilt(slot) : this.limbs[slot * 2] + this.limbs[slot * 2 + 1];
  }

  resize(capacity: number): void {
    this.limbs = grown(this.limbs, capacity * this.width);
  }

  clear(from: number, to: number): void {
    for (let at = from * this.width, end = to * this.width; at < end; at++) this.limbs[at] = 0;
    if (this.spills.size !== 0) for (let slot = from; slot < to; slot++) this.spills.delete(slot);
  }

  /** A lone first limb; or the limbs, then any spill as [mantissa, exponent, ...counts]. */
  save(slot: number): unknown {
    const saved: unknown[] = [];
    for (let at = slot * this.width, end = at + this.width; at < end; at++) saved.push(this.limbs[at]);
    while (saved.length > 1 && saved.at(-1) === 0) saved.pop();
    const spill = this.spills.get(slot);
    if (spill) saved.push([spill.exact.mantissa, spill.exact.exponent, ...spill.counts]);
    return saved.length === 1 ? saved[0] : saved;
  }

  load(slot: number, saved: unknown): void {
    (Array.isArray(saved) ? saved : [saved]).forEach((part: number | [bigint, number, ...number[]], i) => {
      if (typeof part === 'number') {
        this.limbs[slot * this.width + i] = part;
      } else {
        const [mantissa, exponent, ...counts] = part;
        this.spills.set(slot, { exact: new Dyadic(mantissa, exponent), counts });
      }
    });
  }

  private carry(slot: number, value: number): void {
    if (!Number.isFinite(value)) {
      this.change(slot, value, 1);
      return;
    }
    let rest = value;
    for (let at = slot * this.width, end = at + this.width; at < end && rest !== 0; at++) {
      const sum = this.limbs[at] + rest;
      const lost = sumError(this.limbs[at], rest, sum);
      if (Number.isNaN(lost)) break;
      this.limbs[at] = sum;
      rest = lost;
    }
    if (rest !== 0) this.addExact(slot, Dyadic.of(rest));
  }

  private mergeSpill(slot: number, other: Spill): void {
    const { counts } = this.spillOf(slot);
    for (let kind = 0; kind < counts.length; kind++) counts[kind] += other.counts[kind];
    this.addExact(slot, other.exact);
  }

  private spillOf(slot: number): Spill {
    let spill = this.spills.get(slot);
    if (spill === undefined) {
      spill = { exact: Dyadic.ZERO, counts: [0, 0, 0, 0] };
      this.spills.set(slot, spill);
    }
    return spill;
  }

  private readSpilt(slot: number): number | bigint {
    const { counts } = this.spillOf(slot);
    if (counts[NANS] > 0 || (counts[POSITIVE] > 0 && counts[NEGATIVE] > 0)) return Number.NaN;
    if (counts[POSITIVE] > 0) return Number.POSITIVE_INFINITY;
    if (counts[NEGATIVE] > 0) return Number.NEGATIVE_INFINITY;
    const sum = this.exact(slot);
    return (counts[BIGINTS] > 0 ? sum.toBigInt() : undefined) ?? sum.toNumber();
  }
}
