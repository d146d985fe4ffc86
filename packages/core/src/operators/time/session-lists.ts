import { SortedBags } from '../../cells/sorted-bags.ts';
import { KeyedTable } from '../../state/keyed-table.ts';
import type { State } from '../../state/state.ts';
import type { Value } from '../../values/value.ts';

/** A session lasts from its first row until one gap after its last. */
export type Span = readonly [start: number, end: number, id: number];

/** What a session operator has read of a row: its key values, and each buffer's arguments or null. */
export type Reading = readonly [
  time: number,
  arrival: number,
  keys: readonly Value[],
  inputs: readonly (readonly [Value, Value] | null)[],
];

/** For each value of the other keys: its sessions in order, and, if rows can be taken back, its rows. */
export class SessionLists {
  readonly records: KeyedTable;
  readonly spans: SortedBags<Span>;
  readonly readings: SortedBags<Reading>;

  constructor(state: State) {
    this.records = new KeyedTable(state, 'sessionLists');
    const { slots } = this.records.table;
    this.spans = slots.add(new SortedBags(slots.meter));
    this.readings = slots.add(new SortedBags(slots.meter));
  }

  /** The sessions that overlap or touch a stretch of time. */
  touching(list: number, from: number, to: number): Span[] {
    const tree = list < 0 ? undefined : this.spans.values[list];
    if (tree === undefined) return [];
    const tallies = tree.slice(
      tree.countWhile(({ value }) => value[1] < from),
      tree.countWhile(({ value }) => value[0] <= to),
    );
    return tallies.map(({ value }) => value);
  }

  /**
   * Throws PageFault until the sessions that touch a stretch of time, and their neighbours, are in memory. With `rows`, so
   * must be all their rows, and those beside them.
   */
  prefetch(list: number, from: number, to: number, rows: boolean): void {
    const spans = this.spans.values[list];
    spans?.require(
      spans.countWhile(({ value }) => value[1] < from) - 1,
      spans.countWhile(({ value }) => value[0] <= to) + 1,
    );
    const readings = this.readings.values[list];
    if (readings === undefined) return;
    const touched = rows ? this.touching(list, from, to) : [];
    const start = Math.min(from, touched[0]?.[0] ?? from);
    const end = Math.max(from + 1, touched.at(-1)?.[1] ?? from);
    readings.require(this.countBefore(list, start) - 1, this.countBefore(list, end) + 1);
  }

  /** How many different rows of a list are before an instant. */
  countBefore(list: number, time: number): number {
    return this.readings.values[list]?.countWhile(({ value }) => value[0] < time) ?? 0;
  }

  timeAt(list: number, position: number): number {
    return this.readings.values[list]?.at(position).value[0] as number;
  }

  /** The rows from one position up to another, with repeats. */
  slice(list: number, from: number, to: number): Reading[] {
    return (
      this.readings.values[list]?.slice(from, to).flatMap(({ value, count }) => Array<Reading>(count).fill(value)) ?? []
    );
  }

  /** Notes that a list has changed, and drops it if it has no sessions. */
  settle(list: number): void {
    if (this.spans.entryCount(list) === 0) this.records.table.remove(list);
    else this.records.table.changed(list);
  }
}
