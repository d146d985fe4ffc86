import type { NumberCells } from '../cells/cells.ts';
import type { Slots } from '../cells/slots.ts';
import type { DataType } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound, type Family, type RetractableBuffers } from './aggregate-function.ts';

/** Counts the values that are not NULL. */
export class Counts implements RetractableBuffers {
  readonly counts: NumberCells;

  constructor(slots: Slots) {
    this.counts = slots.addNumber();
  }

  count(slot: number): number {
    return this.counts.get(slot);
  }

  update(slot: number, value: Value): void {
    if (value !== null) this.counts.add(slot, 1);
  }

  /** Counts one value for each of the first `count` slots. */
  countAll(slots: Int32Array, count: number): void {
    const { offset, block } = this.counts;
    const { numbers, stride } = block;
    for (let i = 0; i < count; i++) numbers[slots[i] * stride + offset]++;
  }

  merge(slot: number, other: this, from: number): void {
    this.counts.add(slot, other.counts.get(from));
  }

  mergeAll(slots: Int32Array, other: this, count: number): void {
    this.counts.addAll(slots, other.counts, count);
  }

  mayHold(slot: number, value: Value): boolean {
    return value === null || this.counts.get(slot) > 0;
  }

  retract(slot: number, value: Value): void {
    if (value !== null) this.counts.add(slot, -1);
  }
}

/** Counts true and false apart. */
class Votes implements RetractableBuffers {
  readonly trues: Counts;
  readonly falses: Counts;

  constructor(slots: Slots) {
    this.trues = new Counts(slots);
    this.falses = new Counts(slots);
  }

  update(slot: number, vote: Value): void {
    (vote ? this.trues : this.falses).update(slot, vote);
  }

  merge(slot: number, other: this, from: number): void {
    this.trues.merge(slot, other.trues, from);
    this.falses.merge(slot, other.falses, from);
  }

  mayHold(slot: number, vote: Value): boolean {
    return (vote ? this.trues : this.falses).mayHold(slot, vote);
  }

  retract(slot: number, vote: Value): void {
    (vote ? this.trues : this.falses).retract(slot, vote);
  }
}

const COUNTS: Family<Counts> = { name: 'count', cheap: true, create: (slots) => new Counts(slots) };
const VOTES: Family<Votes> = { name: 'votes', cheap: true, create: (slots) => new Votes(slots) };

const readCount = (counts: Counts, slot: number): number => counts.count(slot);

function readCounts({ counts }: Counts, slots: Int32Array, from: number, to: number, results: Float64Array): void {
  counts.getAll(slots, from, to, results);
}

function ofVotes(type: DataType, result: (trues: number, falses: number) => Value): AggregateFunction {
  return {
    inputs: ['boolean'],
    bind: () => bound(VOTES, type, (votes, slot) => result(votes.trues.count(slot), votes.falses.count(slot))),
  };
}

export const COUNT_AGGREGATES: Record<string, AggregateFunction> = {
  count: { inputs: ['tuple'], bind: () => bound(COUNTS, 'bigint', readCount, readCounts) },
  count_if: ofVotes('bigint', (trues) => trues),
  bool_and: ofVotes('boolean', (trues, falses) => (trues + falses === 0 ? null : falses === 0)),
  bool_or: ofVotes('boolean', (trues, falses) => (trues + falses === 0 ? null : trues > 0)),
};
