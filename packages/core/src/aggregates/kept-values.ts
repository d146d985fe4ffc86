import { mergeBags, type Tally } from '../cells/bags.ts';
import type { Slots } from '../cells/slots.ts';
import { ASCENDING, SortedBags } from '../cells/sorted-bags.ts';
import type { MissingPages } from '../collections/pages.ts';
import type { PageCodec } from '../state/page-format.ts';
import type { Value } from '../values/value.ts';
import type { Family, PendingChange, RetractableBuffers } from './aggregate-function.ts';
import { WEIGHTS } from './weights.ts';

/** What to keep of a row, in the form that sorts it; null to keep nothing. */
type Keep<V> = (a: Value, b: Value, arrival: number) => V | null;

/** Buffers that keep something of every row, in order, so that any row can be taken back in O(log n). */
export class KeptValues<V extends Value = Value, S = never> implements RetractableBuffers {
  readonly bags: SortedBags<V, S>;

  constructor(
    slots: Slots,
    private readonly keep: Keep<V>,
    summaries?: PageCodec<Tally<V>, S>['summaries'],
  ) {
    this.bags = slots.add(new SortedBags<V, S>(slots.meter, ASCENDING, summaries));
  }

  update(slot: number, a: Value, b: Value, arrival: number): void {
    const kept = this.keep(a, b, arrival);
    if (kept !== null) this.bags.add(slot, kept, 1);
  }

  merge(slot: number, other: this, from: number): void {
    mergeBags(this.bags, slot, other.bags, from);
  }

  mayHold(slot: number, a: Value, b: Value, arrival: number): boolean {
    const kept = this.keep(a, b, arrival);
    return kept === null || this.bags.find(slot, kept) !== undefined;
  }

  retract(slot: number, a: Value, b: Value, arrival: number): void {
    const kept = this.keep(a, b, arrival);
    if (kept !== null) this.bags.add(slot, kept, -1);
  }

  prefetch(slot: number, a: Value, b: Value, { arrival, removing }: PendingChange, missing: MissingPages): void {
    const kept = this.keep(a, b, arrival);
    if (kept !== null) this.bags.prefetch(slot, kept, removing, missing);
  }
}

/** The values other than NULL. Their trees' nodes hold how many there are below, for percentiles. */
export const SORTED_VALUES: Family<KeptValues<Value, number>> = {
  name: 'sorted',
  grows: true,
  create: (slots) => new KeptValues(slots, (value) => value, WEIGHTS),
};

export type Arrived = readonly [arrival: number, value: Value];

/** The values in order of arrival. */
export function arrivedValues(ignoreNulls: boolean): Family<KeptValues<Arrived>> {
  const keep: Keep<Arrived> = (value, _, arrival) => (ignoreNulls && value === null ? null : [arrival, value]);
  return {
    name: ignoreNulls ? 'arrived' : 'arrived with nulls',
    ordered: true,
    grows: true,
    create: (slots) => new KeptValues(slots, keep),
  };
}
