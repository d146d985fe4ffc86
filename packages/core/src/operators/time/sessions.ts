import type { RetractableBuffers } from '../../aggregates/aggregate-function.ts';
import { COUNT_BUFFER } from '../../aggregates/buffer-plan.ts';
import type { Counts } from '../../aggregates/counts.ts';
import { DerivedCells, ValueCells } from '../../cells/cells.ts';
import { bytesOfRow } from '../../state/footprint.ts';
import { KeyedTable } from '../../state/keyed-table.ts';
import type { Load } from '../../state/loading.ts';
import { retryEach } from '../../state/page-faults.ts';
import type { State, Variable } from '../../state/state.ts';
import { type Row, setField, type Value } from '../../values/value.ts';
import { type Batch, BatchBuilder } from '../batch.ts';
import type { GroupSpec } from '../groups/spec.ts';
import { type Reading, SessionLists, type Span } from './session-lists.ts';

/** One value of the other keys, in one grouping set. The session's own key column is null in `keys`. */
export interface Owner {
  readonly listKey: string;
  readonly set: number;
  readonly keys: readonly Value[];
}

type Label = readonly [set: number, keys: readonly Value[], span: Span];

/** Sessions and their buffers. A row can start a session, extend one or join two; taking it back can split one. */
export class Sessions {
  readonly lists: SessionLists;
  readonly records: KeyedTable;
  private readonly labels: ValueCells<Label>;
  readonly buffers: RetractableBuffers[];
  private readonly rows: DerivedCells<Row>;
  private readonly lastId: Variable<number>;
  private readonly touched = new Set<number>();

  constructor(
    private readonly spec: GroupSpec,
    private readonly sessionKey: number,
    readonly gap: number,
    state: State,
  ) {
    this.lists = new SessionLists(state);
    this.records = new KeyedTable(state, 'sessions', (slot) => {
      this.rows.values[slot] = this.rowOf(slot);
    });
    const { slots } = this.records.table;
    this.labels = slots.add(new ValueCells());
    this.buffers = spec.buffers.map(({ family }) => family.create(slots) as RetractableBuffers);
    this.rows = slots.add(new DerivedCells());
    this.records.table.otherBytesOf = (slot) => bytesOfRow(this.rows.values[slot]);
    this.lastId = state.variable('sessionId', 0);
  }

  /** The keys of the sessions that a row at this time can affect. A session keeps its key as it grows. */
  keysNear(listKey: string, time: number): string[] {
    return this.lists
      .touching(this.lists.records.slotOfKey(listKey), time, time + this.gap)
      .map((span) => keyOf(listKey, span));
  }

  spanOf(slot: number): Span {
    return (this.labels.values[slot] as Label)[2];
  }

  insert(owner: Owner, reading: Reading): void {
    const { lists } = this;
    const [time] = reading;
    const list = lists.records.open(owner.listKey);
    const joined = lists
      .touching(list, time, time + this.gap)
      .map((span) => this.records.slotOfKey(keyOf(owner.listKey, span)));
    joined.sort((a, b) => this.countOf(b) - this.countOf(a));
    let [start, end] = [time, time + this.gap];
    for (const slot of joined) {
      const span = this.spanOf(slot);
      [start, end] = [Math.min(start, span[0]), Math.max(end, span[1])];
      if (slot === joined[0]) continue;
      for (const buffers of this.buffers) buffers.merge(joined[0], buffers, slot);
      this.end(list, slot);
    }
    this.feed('update', this.place(owner, list, joined[0], start, end), reading);
    if (this.spec.retracts) lists.readings.add(list, reading, 1);
    lists.settle(list);
  }

  holds({ listKey }: Owner, reading: Reading): boolean {
    const list = this.lists.records.slotOfKey(listKey);
    return list >= 0 && this.lists.readings.find(list, reading) !== undefined;
  }

  retract(owner: Owner, reading: Reading): void {
    const { lists, gap } = this;
    const [time] = reading;
    const list = lists.records.slotOfKey(owner.listKey);
    const [span] = lists.touching(list, time, time);
    const slot = this.records.slotOfKey(keyOf(owner.listKey, span));
    lists.readings.add(list, reading, -1);
    this.feed('retract', slot, reading);
    const [from, at, to] = [span[0], time, span[1]].map((instant) => lists.countBefore(list, instant));
    const cover = (session: number | undefined, first: number, last: number): number =>
      this.place(owner, list, session, lists.timeAt(list, first), lists.timeAt(list, last - 1) + gap);
    if (from === to) {
      this.end(list, slot);
    } else if (at === from || at === to || lists.timeAt(list, at) <= lists.timeAt(list, at - 1) + gap) {
      cover(slot, from, to);
    } else {
      const [larger, smaller] =
        at - from >= to - at
          ? [
              [from, at],
              [at, to],
            ]
          : [
              [at, to],
              [from, at],
            ];
      cover(slot, larger[0], larger[1]);
      const other = cover(undefined, smaller[0], smaller[1]);
      for (const moved of lists.slice(list, smaller[0], smaller[1])) {
        this.feed('retract', slot, moved);
        this.feed('update', other, moved);
      }
    }
    lists.settle(list);
  }

  /** Loads the pages that `emit` will read. */
  loadResults(): Generator<Load, void> {
    const partial = [...this.touched].filter((slot) => this.records.table.isPartial(slot) && this.countOf(slot) > 0);
    return retryEach(partial, (slot) => this.rowOf(slot));
  }

  emit(): Batch {
    const { table } = this.records;
    const output = new BatchBuilder();
    for (const slot of this.touched) {
      const row = this.countOf(slot) === 0 ? undefined : this.rowOf(slot);
      output.pushIfChanged(table.keyOf(slot) as string, row, this.rows.values[slot]);
      this.rows.values[slot] = row;
      if (row === undefined) table.remove(slot);
      else table.changed(slot);
    }
    this.touched.clear();
    return output.finish();
  }

  /** Takes a closed session, whose record has gone, out of its list. */
  unlist(listKey: string, span: Span): void {
    const { lists } = this;
    const list = lists.records.slotOfKey(listKey);
    lists.spans.add(list, span, -1);
    for (const reading of lists.slice(list, lists.countBefore(list, span[0]), lists.countBefore(list, span[1]))) {
      lists.readings.add(list, reading, -1);
    }
    lists.settle(list);
  }

  rowOf(slot: number): Row {
    const [set, keys, [start, end]] = this.labels.values[slot] as Label;
    const row: Record<string, Value> = {};
    for (const output of this.spec.outputs) {
      let value: Value;
      if (output.kind === 'level') value = output.bySet[set];
      else if (output.kind === 'result') value = output.result.evaluate(this.buffers[output.result.buffer], slot);
      else
        value =
          output.column === this.sessionKey ? { start: new Date(start), end: new Date(end) } : keys[output.column];
      setField(row, output.name, value);
    }
    return row;
  }

  countOf(slot: number): number {
    return (this.buffers[COUNT_BUFFER] as Counts).count(slot);
  }

  /** Sets a session's span, making the session if `slot` is undefined. */
  private place(owner: Owner, list: number, known: number | undefined, start: number, end: number): number {
    const before = known === undefined ? undefined : this.spanOf(known);
    const span: Span = [start, end, before?.[2] ?? ++this.lastId.value];
    const slot = known ?? this.records.open(keyOf(owner.listKey, span));
    if (before?.[0] !== start || before[1] !== end) {
      if (before) this.lists.spans.add(list, before, -1);
      this.lists.spans.add(list, span, 1);
      this.labels.values[slot] = [owner.set, owner.keys, span];
    }
    this.touched.add(slot);
    return slot;
  }

  /** Marks a session as having no rows, so that `emit` deletes it. */
  private end(list: number, slot: number): void {
    this.lists.spans.add(list, this.spanOf(slot), -1);
    (this.buffers[COUNT_BUFFER] as Counts).counts.set(slot, 0);
    this.touched.add(slot);
  }

  private feed(step: 'update' | 'retract', slot: number, [, arrival, , inputs]: Reading): void {
    for (const [i, input] of inputs.entries()) if (input) this.buffers[i][step](slot, input[0], input[1], arrival);
  }
}

function keyOf(listKey: string, span: Span): string {
  return `${listKey}@${span[2]}`;
}
