import type { Bags } from '../cells/bags.ts';
import { addUnorderedBags } from '../cells/hash-bags.ts';
import type { Slots } from '../cells/slots.ts';
import type { MissingPages } from '../collections/pages.ts';
import type { Value } from '../values/value.ts';
import {
  type BoundAggregate,
  type Buffers,
  bound,
  type PendingChange,
  type RetractableBuffers,
} from './aggregate-function.ts';

/** Lets each value through to the inner buffers once: when its first row comes, and when its last row goes. */
class Distinct implements RetractableBuffers {
  private readonly seen: Bags;

  constructor(
    slots: Slots,
    readonly inner: Buffers,
    private readonly paired: boolean,
    private readonly retracts: boolean,
  ) {
    this.seen = addUnorderedBags(slots);
  }

  update(slot: number, a: Value, b: Value): void {
    if (a !== null) this.add(slot, this.paired ? [a, b] : a, 1);
  }

  merge(slot: number, other: this, from: number): void {
    for (const { value, count } of other.seen.tallies(from)) this.add(slot, value, count);
  }

  mayHold(slot: number, a: Value, b: Value): boolean {
    return a === null || this.seen.find(slot, this.paired ? [a, b] : a) !== undefined;
  }

  retract(slot: number, a: Value, b: Value): void {
    if (a === null) return;
    const { value, count } = this.seen.add(slot, this.paired ? [a, b] : a, -1);
    if (count === 0) (this.inner as RetractableBuffers).retract(slot, this.paired ? a : value, b, 0);
  }

  prefetch(slot: number, a: Value, b: Value, change: PendingChange, missing: MissingPages): void {
    if (a === null) return;
    this.seen.prefetch(slot, this.paired ? [a, b] : a, change.removing, missing);
    this.inner.prefetch?.(slot, a, this.paired ? b : null, { ...change, arrival: 0 }, missing);
  }

  private add(slot: number, value: Value, count: number): void {
    if (this.retracts) {
      if (this.seen.add(slot, value, count).count > count) return;
    } else {
      // Where nothing is taken back, repeats need no counting, and so no writing.
      if (this.seen.find(slot, value) !== undefined) return;
      this.seen.addNew(slot, value, count);
    }
    if (this.paired) this.inner.update(slot, (value as Value[])[0], (value as Value[])[1], 0);
    else this.inner.update(slot, value, null, 0);
  }
}

/** The DISTINCT form of any aggregate. `paired` is for one of two arguments. */
export function distinctOf(
  { family, type, evaluate }: BoundAggregate,
  paired: boolean,
  retracts: boolean,
): BoundAggregate {
  return bound(
    {
      name: `distinct ${family.name}`,
      level: family.level,
      grows: true,
      lossy: family.lossy,
      create: (slots) => new Distinct(slots, family.create(slots), paired, retracts),
    },
    type,
    (distinct, slot) => evaluate(distinct.inner, slot),
  );
}
