import type { MissingPages } from '../collections/pages.ts';
import type { Value } from '../values/value.ts';
import type { Cells } from './cells.ts';

/** A value and how many times a bag holds it. */
export class Tally<V extends Value = Value> {
  constructor(
    readonly value: V,
    public count: number,
  ) {}
}

/** -0 is kept as 0, which it equals. */
export function tallyOf<V extends Value>(value: V, count: number): Tally<V> {
  return new Tally(value === 0 ? (0 as V) : value, count);
}

/** One multiset per slot. With a store, a bag may have pages that are not in memory, and any call may throw PageFault. */
export interface Bags<V extends Value = Value> extends Cells {
  /** How many different values the bag has. */
  entryCount(slot: number): number;
  find(slot: number, value: V): Tally<V> | undefined;
  tallies(slot: number): Iterable<Tally<V>>;
  /** Adds a value `count` times, or takes it out if `count` is negative, and returns its tally. */
  add(slot: number, value: V, count: number): Tally<V>;
  /** `add` for a value that the bag is known to lack. */
  addNew(slot: number, value: V, count: number): Tally<V>;
  /** Names the next pages to load so that the value can be added, or with `removing` taken out. */
  prefetch(slot: number, value: V, removing: boolean, missing: MissingPages): void;
}

export function isBags(cells: Cells): cells is Bags {
  return 'tallies' in cells;
}

export function mergeBags<V extends Value>(into: Bags<V>, slot: number, other: Bags<V>, from: number): void {
  for (const { value, count } of other.tallies(from)) into.add(slot, value, count);
}
