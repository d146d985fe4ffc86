import type { Tally } from '../../cells/bags.ts';
import type { EntryMeter } from '../../cells/cells.ts';
import { SortedBags } from '../../cells/sorted-bags.ts';
import { compareNumbers } from '../../values/compare.ts';
import type { Timer, TimerSets } from './timers.ts';

function byTimeAndKey({ value: a }: Tally<Timer>, { value: b }: Tally<Timer>): number {
  return compareNumbers(a[0], b[0]) || (a[1] === b[1] ? 0 : a[1] < b[1] ? -1 : 1);
}

/** Timers for a store: fully sorted, so that they can be cut into pages. */
export class StoredTimers extends SortedBags<Timer> implements TimerSets {
  constructor(meter: EntryMeter) {
    super(meter, byTimeAndKey);
  }

  change(slot: number, [at, key]: Timer, count: 1 | -1): void {
    if (count > 0) this.addNew(slot, [at, key], 1);
    else this.add(slot, [at, key], -1);
  }

  first(slot: number): number | undefined {
    return this.lowest(slot)?.[0];
  }

  upTo(slot: number, time: number, most: number): Timer[] {
    const tree = this.values[slot];
    const count = tree?.countWhile(({ value }) => value[0] <= time) ?? 0;
    return tree?.slice(0, Math.min(count, most)).map(({ value }) => value) ?? [];
  }
}
