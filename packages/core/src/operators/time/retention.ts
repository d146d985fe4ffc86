import { type NumberCells, ValueCells } from '../../cells/cells.ts';
import { KeyedTable } from '../../state/keyed-table.ts';
import type { Load } from '../../state/loading.ts';
import type { Row } from '../../values/value.ts';
import { type Batch, BatchBuilder } from '../batch.ts';
import type { Context, Operator, Reject } from '../operator.ts';
import type { Tick } from '../tick.ts';
import { type ClockSpec, EventClock } from './event-clock.ts';
import { Expiry } from './expiry.ts';

export interface RetentionSpec {
  readonly duration: number;
  /** The column that a row's age is counted from. Without one, it is counted from the row's arrival or last update. */
  readonly time: ClockSpec | undefined;
  /** Whether the present is the scheduler's, or else the latest event time. */
  readonly byClock: boolean;
}

/** Keeps the source's rows, and takes each back when it grows too old. */
export class Retention implements Operator {
  private readonly records: KeyedTable;
  private readonly rows: ValueCells<Row>;
  private readonly arrivals: NumberCells;
  private readonly expiry: Expiry;
  private readonly clock: EventClock | undefined;
  private readonly tick: Tick;

  /** @param forget Tells the ledger before it which rows have gone. */
  constructor(
    private readonly spec: RetentionSpec,
    context: Context,
    reject: Reject,
    private readonly forget: ((keys: readonly string[]) => Iterable<Load>) | undefined,
  ) {
    this.records = new KeyedTable(context.state, 'retained');
    this.rows = this.records.table.slots.add(new ValueCells());
    this.arrivals = this.records.table.slots.addNumber();
    this.expiry = new Expiry(context.state, this.records, spec.duration, (slot) =>
      this.dueOf(this.rows.values[slot] as Row),
    );
    this.clock = spec.time && new EventClock(spec.time, context, reject);
    this.tick = context.tick;
    if (spec.byClock) context.alarms.push(this.expiry);
  }

  check(row: Row): Row {
    return this.clock?.check(row) ?? row;
  }

  prepare({ keys = [], previous }: Batch): Iterable<Load> {
    return previous && this.records.isPartial
      ? this.records.load(keys.filter((_, i) => previous[i] !== undefined))
      : [];
  }

  apply(given: Batch): Batch {
    const input = this.clock?.apply(given) ?? given;
    const { rows, keys = [], arrivals = [] } = input;
    const present = this.spec.byClock ? this.tick.now : (this.clock as EventClock).settled;
    const output = new BatchBuilder();
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const known = this.records.slotOfKey(keys[i]);
      const previous = known < 0 ? undefined : this.rows.values[known];
      if (previous === undefined && (row === undefined || this.dueOf(row) <= present)) this.tick.late(input, i, true);
      // A row that is too old already goes in like any other, and out again before the tick ends.
      if (row !== undefined) {
        const slot = this.records.open(keys[i]);
        this.rows.values[slot] = row;
        this.arrivals.set(slot, arrivals[i]);
        this.records.table.changed(slot);
      } else if (known >= 0) {
        this.records.table.remove(known);
      }
      if (row || previous) output.push(keys[i], row, previous, arrivals[i]);
    }
    return output.finish();
  }

  *conclude(output: Batch): Generator<Load, Batch> {
    const { table } = this.records;
    const latest = this.clock?.watermark() as number;
    const expired = new BatchBuilder();
    yield* this.expiry.take(this.spec.byClock ? this.tick.now : latest, (slot) => {
      expired.push(table.keyOf(slot) as string, undefined, this.rows.values[slot], this.arrivals.get(slot));
      table.remove(slot);
    });
    const deletes = expired.finish();
    if (this.forget && deletes.length > 0) yield* this.forget(deletes.keys as string[]);
    return output.concat(deletes);
  }

  private dueOf(row: Row): number {
    return (this.clock?.timeOf(row) ?? this.tick.now) + this.spec.duration;
  }
}
