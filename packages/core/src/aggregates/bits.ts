/** bit_and, bit_or and bit_xor, over 64 bits. */
import { type NumberCells, ValueCells } from '../cells/cells.ts';
import type { Slots } from '../cells/slots.ts';
import { narrow } from '../scalars/numbers.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound, type Family, type RetractableBuffers } from './aggregate-function.ts';

const WIDTH = 64;

/** How many of the values have each bit set. */
class BitCounts implements RetractableBuffers {
  private readonly counts: NumberCells;
  private readonly ones: ValueCells<number[]>;

  constructor(slots: Slots) {
    this.counts = slots.addNumber();
    this.ones = slots.add(new ValueCells());
  }

  update(slot: number, value: Value): void {
    if (value !== null) this.change(slot, value as number | bigint, 1);
  }

  merge(slot: number, other: this, from: number): void {
    const theirs = other.ones.values[from];
    if (theirs === undefined) return;
    const ones = this.onesOf(slot);
    for (let bit = 0; bit < WIDTH; bit++) ones[bit] += theirs[bit];
    this.counts.add(slot, other.counts.get(from));
  }

  mayHold(slot: number, value: Value): boolean {
    return value === null || this.counts.get(slot) > 0;
  }

  retract(slot: number, value: Value): void {
    if (value !== null) this.change(slot, value as number | bigint, -1);
  }

  read(slot: number, isSet: (ones: number, count: number) => boolean): Value {
    const count = this.counts.get(slot);
    if (count === 0) return null;
    const digits = this.onesOf(slot).map((ones) => Number(isSet(ones, count)));
    return narrow(BigInt.asIntN(WIDTH, BigInt(`0b${digits.reverse().join('')}`)));
  }

  private onesOf(slot: number): number[] {
    this.ones.values[slot] ??= new Array<number>(WIDTH).fill(0);
    return this.ones.values[slot];
  }

  private change(slot: number, value: number | bigint, sign: number): void {
    const ones = this.onesOf(slot);
    const low = typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
    const high = typeof value === 'number' ? Math.floor(value / 2 ** 32) | 0 : Number(BigInt.asIntN(32, value >> 32n));
    for (let bit = 0; bit < 32; bit++) {
      ones[bit] += sign * ((low >> bit) & 1);
      ones[bit + 32] += sign * ((high >> bit) & 1);
    }
    this.counts.add(slot, sign);
  }
}

const BIT_COUNTS: Family<BitCounts> = { name: 'bits', create: (slots) => new BitCounts(slots) };

function ofBits(isSet: (ones: number, count: number) => boolean): AggregateFunction {
  return {
    inputs: ['whole'],
    bind: ({ types }) => bound(BIT_COUNTS, types[0], (bits, slot) => bits.read(slot, isSet)),
  };
}

export const BIT_AGGREGATES: Record<string, AggregateFunction> = {
  bit_and: ofBits((ones, count) => ones === count),
  bit_or: ofBits((ones) => ones > 0),
  bit_xor: ofBits((ones) => ones % 2 === 1),
};
