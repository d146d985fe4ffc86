import type { Cells, Doubles, NumberBlock, NumberCells } from '../cells/cells.ts';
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

/** Adds a value to the two limbs at `at`, by two error-free additions. False, with nothing changed, if they cannot hold it. */
export function addQuickly(limbs: Doubles, at: number, value: number): boolean {
  const high = limbs[at];
  const sum = high + value;
  const lost = sumError(high, value, sum);
  const low = limbs[at + 1];
  const lowSum = low + lost;
  if (sumError(low, lost, lowSum) !== 0) return false;
  limbs[at] = sum;
  limbs[at + 1] = lowSum;
  return true;
}

/**
 * One exact sum per slot. A sum is a few doubles, its limbs: each takes what rounding lost from the one before.
 * What the last one loses goes to a spill, which ordinary data never needs. Nothing is rounded until it is read,
 * so the result depends on the values alone, not on their order or on what came and went.
 */
export class ExactSums implements Cells {
  readonly offset: number;
  private readonly spills = new Map<number, Spill>();

  constructor(
    private readonly block: NumberBlock,
    readonly width: number,
  ) {
    this.offset = block.reserve(width);
  }

  limb(slot: number, index: number): number {
    return this.block.numbers[slot * this.block.stride + this.offset + index];
  }

  add(slot: number, value: number): void {
    if (!addQuickly(this.block.numbers, slot * this.block.stride + this.offset, value)) this.carry(slot, value);
  }

  /** Adds each value other than NaN to its slot, and counts it in `counts`, which must be in the same block. */
  addAll(slots: Int32Array, values: Float64Array, count: number, counts: NumberCells): void {
    const { numbers, stride } = this.block;
    const { offset } = this;
    const countOffset = counts.offset;
    for (let i = 0; i < count; i++) {
      const value = values[i];
      if (Number.isNaN(value)) continue;
      const at = slots[i] * stride;
      numbers[at + countOffset]++;
      if (!addQuickly(numbers, at + offset, value)) this.carry(slots[i], value);
    }
  }

  /** Merges the first `count` sums of `other`, each into its slot. */
  mergeAll(slots: Int32Array, other: ExactSums, count: number): void {
    const { numbers, stride } = this.block;
    const { numbers: others, stride: step } = other.block;
    const { offset, width } = this;
    for (let limb = 0; limb < width; limb++) {
      for (let i = 0, at = other.offset + limb; i < count; i++, at += step) {
        if (others[at] !== 0 && !addQuickly(numbers, slots[i] * stride + offset, others[at]))
          this.carry(slots[i], others[at]);
      }
    }
    for (const [from, spill] of other.spills) this.mergeSpill(slots[from], spill);
  }

  /** Reads sums of two limbs, over their counts if `averaged`. Gives NaN for one of no values, or with a spill. */
  readAll(
    slots: Int32Array,
    from: number,
    to: number,
    results: Float64Array,
    counts: NumberCells,
    averaged: boolean,
  ): void {
    const { numbers, stride } = this.block;
    const { offset } = this;
    const countOffset = counts.offset;
    for (let i = from; i < to; i++) {
      const at = slots[i] * stride;
      const count = numbers[at + countOffset];
      const sum = numbers[at + offset] + numbers[at + offset + 1];
      results[i - from] = count === 0 ? Number.NaN : averaged ? sum / count : sum;
    }
    if (this.spills.size > 0)
      for (let i = from; i < to; i++) if (this.spills.has(slots[i])) results[i - from] = Number.NaN;
  }

  /** Adds (`sign` 1) or takes back (-1) any value. */
  change(slot: number, value: number | bigint, sign: number): void {
    if (typeof value === 'number' && Number.isFinite(value)) this.add(slot, sign * value);
    else this.changeSpecial(slot, value, sign);
  }

  private changeSpecial(slot: number, value: number | bigint, sign: number): void {
    const kind = specialKind(value) as number;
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
    for (let index = 0; index < this.width; index++) {
      const limb = other.limb(from, index);
      if (limb !== 0) this.add(slot, limb);
    }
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
    for (let index = 0; index < this.width; index++) {
      if (this.limb(slot, index) !== 0) sum = sum.plus(Dyadic.of(this.limb(slot, index)));
    }
    return sum;
  }

  /** The nearest double, or a bigint if the sum is whole and one of its values is a bigint. For sums of two limbs. */
  read(slot: number): number | bigint {
    return this.hasSpill(slot) ? this.readSpilt(slot) : this.limb(slot, 0) + this.limb(slot, 1);
  }

  clear(from: number, to: number): void {
    if (this.spills.size !== 0) for (let slot = from; slot < to; slot++) this.spills.delete(slot);
  }

  /** A lone first limb; or the limbs, then any spill as [mantissa, exponent, ...counts]. */
  save(slot: number): unknown {
    const saved: unknown[] = [];
    for (let index = 0; index < this.width; index++) saved.push(this.limb(slot, index));
    while (saved.length > 1 && saved.at(-1) === 0) saved.pop();
    const spill = this.spills.get(slot);
    if (spill) saved.push([spill.exact.mantissa, spill.exact.exponent, ...spill.counts]);
    return saved.length === 1 ? saved[0] : saved;
  }

  load(slot: number, saved: unknown): void {
    (Array.isArray(saved) ? saved : [saved]).forEach((part: number | [bigint, number, ...number[]], i) => {
      if (typeof part === 'number') {
        this.block.numbers[slot * this.block.stride + this.offset + i] = part;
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
    const limbs = this.block.numbers;
    for (let at = slot * this.block.stride + this.offset, end = at + this.width; at < end && rest !== 0; at++) {
      const sum = limbs[at] + rest;
      const lost = sumError(limbs[at], rest, sum);
      if (Number.isNaN(lost)) break;
      limbs[at] = sum;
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
