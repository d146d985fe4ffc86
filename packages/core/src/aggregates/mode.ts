import { HashBags, type Tally } from '../cells/bags.ts';
import { DerivedCells } from '../cells/cells.ts';
import type { Slots } from '../cells/slots.ts';
import { Tree, type TreeRules } from '../collections/tree.ts';
import { compareValues } from '../values/compare.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound, type Family, type RetractableBuffers } from './aggregate-function.ts';

const COMMONEST_FIRST: TreeRules<Tally, never> = {
  compare: (a, b) => b.count - a.count || compareValues(a.value, b.value),
};

/** How often each value occurs. The ranking by frequency is built when first read, and kept up from then on. */
class Frequencies implements RetractableBuffers {
  private readonly bags: HashBags;
  private readonly rankings: DerivedCells<Tree<Tally>>;

  constructor(slots: Slots) {
    this.bags = slots.add(new HashBags(slots.meter));
    this.rankings = slots.add(new DerivedCells());
  }

  update(slot: number, value: Value): void {
    if (value !== null) this.add(slot, value, 1);
  }

  merge(slot: number, other: this, from: number): void {
    for (const { value, count } of other.bags.tallies(from)) this.add(slot, value, count);
  }

  mayHold(slot: number, value: Value): boolean {
    return value === null || this.bags.find(slot, value) !== undefined;
  }

  retract(slot: number, value: Value): void {
    if (value !== null) this.add(slot, value, -1);
  }

  ranking(slot: number): Tree<Tally> {
    let ranking = this.rankings.values[slot];
    if (ranking === undefined) {
      ranking = new Tree(COMMONEST_FIRST);
      for (const tally of this.bags.tallies(slot)) ranking.insert(tally);
      this.rankings.values[slot] = ranking;
    }
    return ranking;
  }

  private add(slot: number, value: Value, count: number): void {
    const ranking = this.rankings.values[slot];
    const before = ranking && this.bags.find(slot, value);
    if (before) ranking.remove(before);
    const after = this.bags.add(slot, value, count);
    if (after.count > 0) ranking?.insert(after);
  }
}

const FREQUENCIES: Family<Frequencies> = {
  name: 'frequencies',
  grows: true,
  create: (slots) => new Frequencies(slots),
};

export const MODE_AGGREGATES: Record<string, AggregateFunction> = {
  mode: {
    inputs: ['value'],
    bind: ({ types }) => bound(FREQUENCIES, types[0], (all, slot) => all.ranking(slot).first()?.value ?? null),
  },
};
