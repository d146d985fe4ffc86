import { LargeMap } from '../collections/large-map.ts';
import { type MapKey, mapKey } from '../values/key.ts';
import type { Value } from '../values/value.ts';
import { type Bags, type Tally, tallyOf } from './bags.ts';
import { DerivedCells, type EntryMeter } from './cells.ts';
import type { Slots } from './slots.ts';
import { BY_KEY, SortedBags } from './sorted-bags.ts';

/** Adds bags whose order does not matter to some slots. A store needs them sorted all the same, to cut them into pages. */
export function addUnorderedBags(slots: Slots): Bags {
  return slots.add(slots.meter.tracking ? new SortedBags(slots.meter, BY_KEY) : new HashBags(slots.meter));
}

/** Bags with O(1) changes and no order, for state that is not stored. */
class HashBags extends DerivedCells<LargeMap<MapKey, Tally>> implements Bags {
  constructor(private readonly meter: EntryMeter) {
    super();
  }

  entryCount(slot: number): number {
    return this.values[slot]?.size ?? 0;
  }

  find(slot: number, value: Value): Tally | undefined {
    return this.values[slot]?.get(mapKey(value));
  }

  tallies(slot: number): Iterable<Tally> {
    return this.values[slot]?.values() ?? [];
  }

  add(slot: number, value: Value, count: number): Tally {
    const tally = this.find(slot, value);
    if (tally === undefined) return this.addNew(slot, value, count);
    tally.count += count;
    if (tally.count !== 0) return tally;
    this.values[slot]?.delete(mapKey(value));
    this.meter.cached--;
    if (this.entryCount(slot) === 0) this.values[slot] = undefined;
    return tally;
  }

  addNew(slot: number, value: Value, count: number): Tally {
    const tally = tallyOf(value, count);
    this.values[slot] ??= new LargeMap();
    this.values[slot].add(mapKey(value), tally);
    this.meter.countNew();
    return tally;
  }

  prefetch(): void {}

  override clear(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) {
      this.meter.cached -= this.entryCount(slot);
      this.values[slot] = undefined;
    }
  }
}
