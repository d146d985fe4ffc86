import { HashBags, type Tally } from '../cells/bags.ts';
import { DerivedCells } from '../cells/cells.ts';
import type { Slots } from '../cells/slots.ts';
import { Tree, type TreeRules } from '../collections/tree.ts';
import { compareValues } from '../values/compare.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound, type Family, type RetractableBuffers } from './aggregate-function.ts';

/** How often each value occurs. The ranking by frequency is built when first read, and kept up from then on. */
class Frequencies implements RetractableBuffers {
  private readonly bags: HashBags;
  private readonly rankings: DerivedCells<Tree<Tally>>;

  constructor(
    slots: Slots,
    private readonly order: TreeRules<Tally, never>,
  ) {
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
      ranking = new Tree(this.order);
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

/** The commonest value first. Of a tie, `ties` is 1 for the lowest and -1 for the highest. */
function frequencies(ties: number): Family<Frequencies> {
  const compare = (a: Tally, b: Tally): number => b.count - a.count || ties * compareValues(a.value, b.value);
  return { name: `frequencies ${ties}`, grows: true, create: (slots) => new Frequencies(slots, { compare }) };
}

export const MODE_AGGREGATES: Record<string, AggregateFunction> = {
  mode: {
    inputs: ['value'],
    // The constant is true for WITHIN GROUP (ORDER BY … DESC).
    constants: [0, 1],
    bind: ({ types, constants }) =>
      bound(
        frequencies(constants[0] === true ? -1 : 1),
        types[0],
        (all, slot) => all.ranking(slot).first()?.value ?? null,
      ),
  },
};
