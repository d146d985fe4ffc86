import { NumberCells } from '../cells/cells.ts';
import type { Slots } from '../cells/slots.ts';
import type { DataType } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound, type Family, type RetractableBuffers } from './aggregate-function.ts';

/** Counts the values that are not NULL. */
export class Counts implements RetractableBuffers {
  private readonly counts: NumberCells;

  constructor(slots: Slots) {
    this.counts = slots.add(new NumberCells());
  }

  count(slot: number): number {
    return this.counts.numbers[slot];
  }

  update(slot: number, value: Value): void {
    if (value !== null) this.counts.numbers[slot]++;
  }

  merge(slot: number, other: this, from: number): void {
    this.counts.numbers[slot] += other.counts.numbers[from];
  }

  mayHold(slot: number, value: Value): boolean {
    return value === null || this.counts.numbers[slot] > 0;
  }

  retract(slot: number, value: Value): void {
    if (value !== null) this.counts.numbers[slot]--;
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

const COUNTS: Family<Counts> = { name: 'count', create: (slots) => new Counts(slots) };
const VOTES: Family<Votes> = { name: 'votes', create: (slots) => new Votes(slots) };

const readCount = (counts: Counts, slot: number): number => counts.count(slot);

function ofVotes(type: DataType, result: (trues: number, falses: number) => Value): AggregateFunction {
  return {
    inputs: ['boolean'],
    bind: () => bound(VOTES, type, (votes, slot) => result(votes.trues.count(slot), votes.falses.count(slot))),
  };
}

export const COUNT_AGGREGATES: Record<string, AggregateFunction> = {
  count: { inputs: ['tuple'], bind: () => bound(COUNTS, 'bigint', readCount) },
  count_if: ofVotes('bigint', (trues) => trues),
  bool_and: ofVotes('boolean', (trues, falses) => (trues + falses === 0 ? null : falses === 0)),
  bool_or: ofVotes('boolean', (trues, falses) => (trues + falses === 0 ? null : trues > 0)),
};
