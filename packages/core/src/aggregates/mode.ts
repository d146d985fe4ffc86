import { mergeBags, Tally } from '../cells/bags.ts';
import type { Slots } from '../cells/slots.ts';
import { BY_KEY, SortedBags } from '../cells/sorted-bags.ts';
import { type MissingPages, opened } from '../collections/pages.ts';
import type { TreeNode } from '../collections/tree.ts';
import { compareValues } from '../values/compare.ts';
import type { Value } from '../values/value.ts';
import {
  type AggregateFunction,
  bound,
  type Family,
  type PendingChange,
  type RetractableBuffers,
} from './aggregate-function.ts';

type Node = TreeNode<Tally, Tally>;

/** How often each value occurs. Each node's summary is the commonest value below it, so the root's is the mode. */
class Frequencies implements RetractableBuffers {
  private readonly bags: SortedBags<Value, Tally>;

  /** @param ties Of two values that are as common, 1 takes the lower and -1 the higher. */
  constructor(
    slots: Slots,
    private readonly ties: number,
  ) {
    const save = (node: Node): unknown => {
      const { value, count } = this.commonest(node);
      return [value, count];
    };
    const load = (saved: unknown): Tally => new Tally(...(saved as [Value, number]));
    this.bags = slots.add(new SortedBags(slots.meter, BY_KEY, { save, load }));
    // The partial buffers that tasks send each other have an unused place here.
    slots.add({});
  }

  update(slot: number, value: Value): void {
    if (value !== null) this.bags.add(slot, value, 1);
  }

  merge(slot: number, other: this, from: number): void {
    mergeBags(this.bags, slot, other.bags, from);
  }

  mayHold(slot: number, value: Value): boolean {
    return value === null || this.bags.find(slot, value) !== undefined;
  }

  retract(slot: number, value: Value): void {
    if (value !== null) this.bags.add(slot, value, -1);
  }

  prefetch(slot: number, value: Value, _: Value, { removing }: PendingChange, missing: MissingPages): void {
    if (value !== null) this.bags.prefetch(slot, value, removing, missing);
  }

  mode(slot: number): Value {
    const tree = this.bags.values[slot];
    return tree ? this.commonest(tree.root).value : null;
  }

  private commonest(node: Node): Tally {
    if (node.stale) {
      const { items, children } = opened(node);
      let best: Tally | undefined;
      for (let i = 0; i < items.length; i++) {
        const tally = children ? this.commonest(children[i]) : items[i];
        if (!best || (best.count - tally.count || this.ties * compareValues(tally.value, best.value)) < 0) best = tally;
      }
      node.summary = best;
      node.stale = false;
    }
    return node.summary as Tally;
  }
}

function frequencies(ties: number): Family<Frequencies> {
  return { name: `frequencies ${ties}`, grows: true, create: (slots) => new Frequencies(slots, ties) };
}

export const MODE_AGGREGATES: Record<string, AggregateFunction> = {
  mode: {
    inputs: ['value'],
    // The constant is true for WITHIN GROUP (ORDER BY … DESC).
    constants: [0, 1],
    bind: ({ types, constants }) =>
      bound(frequencies(constants[0] === true ? -1 : 1), types[0], (all, slot) => all.mode(slot)),
  },
};
