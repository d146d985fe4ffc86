import { ValueCells } from '../../cells/cells.ts';
import { KeyedTable } from '../../state/keyed-table.ts';
import type { Load } from '../../state/loading.ts';
import { retryEach } from '../../state/page-faults.ts';
import type { State, Variable } from '../../state/state.ts';
import type { Table, TableWatcher } from '../../state/table.ts';
import { StoredTimers } from './stored-timers.ts';
import { type Timer, type TimerSets, Timers } from './timers.ts';

/** A table, and how to find a record of it that is in memory. */
export interface Records {
  readonly table: Table;
  slotOfKey(key: string): number;
  /** Reads what will be read of a record when it expires, so that the pages of many can be loaded together. */
  prefetch?(slot: number): unknown;
}

/** With a store, timers are kept in about this many records for each `span` of time. */
const BUCKETS = 16;
/** With a store, this many records are loaded and expired at a time, however many are due. */
const EXPIRE_AT_ONCE = 10_000;

/**
 * Tells which records of a table have come due. Each has one timer; the timers are state too, so they find records
 * that have been evicted. A timer is not moved when its record's time moves later: it is set again when it goes off.
 */
export class Expiry implements TableWatcher {
  private readonly times: ValueCells<[timer: number, due: number]>;
  private readonly buckets: KeyedTable;
  private readonly timers: TimerSets;
  /** The first timer of each bucket, so that none is loaded before its time. */
  private readonly firsts: Variable<Map<string, number>>;
  private readonly width: number;
  private edits: [timer: Timer, count: 1 | -1][] = [];
  private soonest: number | undefined;

  /**
   * @param span About how long a record lives.
   * @param dueOf When a record that has just changed is due; undefined for never.
   */
  constructor(
    state: State,
    private readonly records: Records,
    span: number,
    private readonly dueOf: (slot: number) => number | undefined,
  ) {
    this.times = records.table.slots.add(new ValueCells());
    this.buckets = new KeyedTable(state, 'timers');
    const { slots } = this.buckets.table;
    this.timers = slots.add(state.tracking ? new StoredTimers(slots.meter) : new Timers(slots.meter));
    this.firsts = state.variable('timers', new Map());
    this.width = state.tracking ? Math.max(1000, span / BUCKETS) : Number.POSITIVE_INFINITY;
    records.table.watch(this);
  }

  /** When the first timer goes off. */
  get next(): number {
    this.soonest ??= [...this.firsts.value.values()].reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
    return this.soonest;
  }

  /** When a record is due, if ever. */
  due(slot: number): number | undefined {
    return this.times.values[slot]?.[1];
  }

  changed(slot: number): void {
    const due = this.dueOf(slot);
    if (due === undefined) return;
    const times = this.times.values[slot];
    if (times !== undefined && times[0] <= due) times[1] = due;
    else this.arm(slot, due);
  }

  removing(slot: number): void {
    const timer = this.times.values[slot]?.[0];
    if (timer !== undefined) this.edits.push([[timer, this.records.table.keyOf(slot) as string], -1]);
    this.times.values[slot] = undefined;
  }

  /**
   * Hands each record that is due at or before `upTo` to `expire`, in order of time, and again if that throws PageFault.
   * Call it at the end of every tick.
   */
  *take(upTo: number, expire: (slot: number, due: number) => void): Generator<Load, void> {
    yield* this.settle();
    while (this.next <= upTo && this.firsts.value.size > 0) {
      const [name] = [...this.firsts.value].find(([, first]) => first === this.next) as [string, number];
      const { table, prefetch } = this.records;
      const slots = yield* this.slotsIn([name], upTo, EXPIRE_AT_ONCE);
      if (prefetch && table.lacksPages)
        yield* retryEach(
          slots.filter((slot) => table.isPartial(slot)),
          prefetch,
        );
      for (const slot of slots) {
        const due = this.due(slot) as number;
        table.markUnsaved(slot);
        if (due > upTo) {
          this.arm(slot, due);
        } else {
          this.removing(slot);
          if (table.isPartial(slot)) yield* retryEach([slot], () => expire(slot, due));
          else expire(slot, due);
        }
      }
      yield* this.settle();
    }
  }

  /** The records whose timers go off at or before `upTo`, in order of time. The timers stay. */
  peek(upTo: number): Generator<Load, number[]> {
    const firsts = [...this.firsts.value].filter(([, first]) => first <= upTo).sort((a, b) => a[1] - b[1]);
    return this.slotsIn(
      firsts.map(([name]) => name),
      upTo,
      Number.POSITIVE_INFINITY,
    );
  }

  private *slotsIn(buckets: readonly string[], upTo: number, most: number): Generator<Load, number[]> {
    yield* this.buckets.load(buckets);
    const lists: Timer[][] = [];
    yield* retryEach(buckets.keys(), (i) => {
      lists[i] = this.timers.upTo(this.buckets.slotOfKey(buckets[i]), upTo, most);
    });
    const timers = lists.length === 1 ? lists[0] : lists.flat();
    const { table } = this.records;
    if (table.evicted > 0) yield* table.load(timers.filter((timer) => this.slotOf(timer) < 0).map(([, key]) => key));
    return timers.map((timer) => this.slotOf(timer));
  }

  private slotOf([, key, slot]: Timer): number {
    return slot !== undefined && this.records.table.keyOf(slot) === key ? slot : this.records.slotOfKey(key);
  }

  private arm(slot: number, due: number): void {
    this.removing(slot);
    this.times.values[slot] = [due, due];
    this.edits.push([[due, this.records.table.keyOf(slot) as string, slot], 1]);
  }

  /** Brings the timers up to date with the records that have changed. */
  *settle(): Generator<Load, void> {
    const { edits, buckets, timers } = this;
    if (edits.length === 0) return;
    this.edits = [];
    const numbers = edits.map(([[at]]) => Math.floor(at / this.width));
    const names = Array.from(new Set(numbers), String);
    yield* buckets.load(names);
    if (buckets.table.lacksPages) {
      yield* retryEach(edits.keys(), (i, missing) => {
        const slot = buckets.slotOfKey(`${numbers[i]}`);
        if (slot >= 0) timers.prefetch?.(slot, edits[i][0], edits[i][1] < 0, missing);
      });
    }
    for (let i = 0, slot = 0; i < edits.length; i++) {
      if (numbers[i] !== numbers[i - 1]) slot = buckets.open(`${numbers[i]}`);
      timers.change(slot, edits[i][0], edits[i][1]);
    }
    for (const name of names) {
      const slot = buckets.slotOfKey(name);
      const first = timers.first(slot);
      if (first === undefined) {
        this.firsts.value.delete(name);
        buckets.table.remove(slot);
      } else {
        this.firsts.value.set(name, first);
        buckets.table.changed(slot);
      }
    }
    this.soonest = undefined;
  }
}
