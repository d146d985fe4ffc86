import { type Cells, DerivedCells, type EntryMeter } from '../../cells/cells.ts';
import type { MissingPages } from '../../collections/pages.ts';
import { Tree, type TreeRules } from '../../collections/tree.ts';
import { compareNumbers } from '../../values/compare.ts';

/** `slot` is where the record was when the timer was set. It is not stored, and only saves finding the record by its key. */
export type Timer = readonly [at: number, key: string] | readonly [at: number, key: string, slot: number];

/** One set of timers per slot. Reading may throw PageFault. */
export interface TimerSets extends Cells {
  /** Sets a timer that is not there, or with a count of -1 removes one that is. */
  change(slot: number, timer: Timer, count: 1 | -1): void;
  prefetch?(slot: number, timer: Timer, removing: boolean, missing: MissingPages): void;
  /** When the first goes off. */
  first(slot: number): number | undefined;
  /** The timers up to an instant, by time and then by key. It may stop once it has `most`. */
  upTo(slot: number, time: number, most: number): Timer[];
}

/** The timers of one instant, by key. All the groups of a window share theirs. */
interface Moment {
  readonly at: number;
  readonly timers: Map<string, Timer>;
  /** The timers in order of key, once that has been asked for and until they change. */
  sorted: Timer[] | undefined;
}

const BY_TIME: TreeRules<Pick<Moment, 'at'>, never> = { compare: (a, b) => compareNumbers(a.at, b.at) };

const byKey = (a: Timer, b: Timer): number => (a[1] < b[1] ? -1 : 1);

class Agenda {
  size = 0;
  readonly moments = new Tree<Moment>(BY_TIME);

  /** The moment last found. */
  recent: Moment | undefined = undefined;

  find(at: number): Moment | undefined {
    if (this.recent?.at !== at) this.recent = this.moments.find({ at } as Moment);
    return this.recent;
  }
}

/** Timers that are not stored. Only their instants are kept in order, because comparing keys is slow. */
export class Timers extends DerivedCells<Agenda> implements TimerSets {
  constructor(private readonly meter: EntryMeter) {
    super();
  }

  change(slot: number, timer: Timer, count: 1 | -1): void {
    const [at, key] = timer;
    this.values[slot] ??= new Agenda();
    const agenda = this.values[slot];
    let moment = agenda.find(at);
    if (moment === undefined) {
      moment = { at, timers: new Map(), sorted: undefined };
      agenda.moments.insert(moment);
    }
    if (count > 0) moment.timers.set(key, timer);
    else moment.timers.delete(key);
    moment.sorted = undefined;
    agenda.size += count;
    this.meter.cached += count;
    if (moment.timers.size > 0) return;
    agenda.moments.remove(moment);
    agenda.recent = undefined;
  }

  first(slot: number): number | undefined {
    return this.values[slot]?.moments.first()?.at;
  }

  upTo(slot: number, time: number): Timer[] {
    const moments = this.values[slot]?.moments;
    const count = moments?.countWhile(({ at }) => at <= time);
    const timers: Timer[] = [];
    for (const moment of moments?.slice(0, count) ?? []) {
      moment.sorted ??= [...moment.timers.values()].sort(byKey);
      for (const timer of moment.sorted) timers.push(timer);
    }
    return timers;
  }

  override clear(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) this.meter.cached -= this.values[slot]?.size ?? 0;
    super.clear(from, to);
  }
}
