import { ValueCells } from '../../cells/cells.ts';
import { KeyedTable } from '../../state/keyed-table.ts';
import type { Load } from '../../state/loading.ts';
import { eventTimeOf } from '../../time/event-time.ts';
import { type TimeZone, timeZoneOf } from '../../time/zone.ts';
import { getField, type Row, setField, type Value } from '../../values/value.ts';
import { type Batch, BatchBuilder } from '../batch.ts';
import type { Context, Operator } from '../operator.ts';
import type { EventClock } from './event-clock.ts';
import { Expiry } from './expiry.ts';

export interface ResultRetentionSpec {
  /** In milliseconds. */
  readonly duration: number;
  /** Holds a row's time or window. It is NULL in a row that never expires, such as a subtotal across all time. */
  readonly column: string;
  /** Whether that column is no part of the result, and must be taken out. */
  readonly isAdded: boolean;
  /**
   * The time of a row that lacks the added column, because it was stored before there was a retention.
   * `latest` is the latest event time so far. Undefined if the row never expires.
   */
  estimate(key: string, latest: number): number | undefined;
}

const NEVER = Number.NEGATIVE_INFINITY;

/**
 * The last operator of a query. It keeps the result's rows, deletes each once the watermark is `duration` past its
 * time, and drops any later change to it. To start on a stored result, `apply` those rows as inserts and `conclude`.
 */
export class ResultRetention implements Operator {
  private readonly records: KeyedTable;
  private readonly rows: ValueCells<Row>;
  readonly expiry: Expiry;
  private readonly clocks: readonly EventClock[];
  private readonly zone: TimeZone;
  /** When the row in hand expires. */
  private due: number | undefined;

  constructor(
    private readonly spec: ResultRetentionSpec,
    context: Context,
  ) {
    this.records = new KeyedTable(context.state, 'results');
    this.rows = this.records.table.slots.add(new ValueCells());
    this.expiry = new Expiry(context.state, this.records, spec.duration, () => this.due);
    this.clocks = context.clocks;
    this.zone = timeZoneOf(context.timeZone);
  }

  check(row: Row): Row {
    return row;
  }

  prepare({ keys = [], previous }: Batch): Iterable<Load> {
    return previous && this.records.isPartial
      ? this.records.load(keys.filter((_, i) => previous[i] !== undefined))
      : [];
  }

  apply({ rows, keys = [] }: Batch): Batch {
    const { records } = this;
    const output = new BatchBuilder();
    for (let i = 0; i < rows.length; i++) {
      const given = rows[i];
      const known = records.slotOfKey(keys[i]);
      const previous = known < 0 ? undefined : this.rows.values[known];
      this.due = given && this.dueOf(keys[i], given);
      const row = given && this.published(given);
      // A row that is too old already goes in like any other, and out again before the tick ends.
      if (row !== undefined) {
        const slot = known < 0 ? records.open(keys[i]) : known;
        this.rows.values[slot] = row;
        if (this.due === undefined) this.expiry.removing(slot);
        records.table.changed(slot);
      } else if (known >= 0) {
        records.table.remove(known);
      }
      output.pushIfChanged(keys[i], row, previous);
    }
    return output.finish();
  }

  *conclude(output: Batch): Generator<Load, Batch> {
    const { table } = this.records;
    const expired = new BatchBuilder();
    yield* this.expiry.take(this.expiredUpTo(), (slot) => {
      expired.push(table.keyOf(slot) as string, undefined, this.rows.values[slot]);
      table.remove(slot);
    });
    return output.concat(expired.finish());
  }

  /** Where the branches of a union have watermarks of their own, the slowest that has begun counts. */
  private expiredUpTo(): number {
    let slowest = NEVER;
    for (const clock of this.clocks) {
      const watermark = clock.reached();
      if (slowest === NEVER || (watermark !== NEVER && watermark < slowest)) slowest = watermark;
    }
    return slowest - 1;
  }

  private dueOf(key: string, row: Row): number | undefined {
    const { column, isAdded, duration } = this.spec;
    if (isAdded && !(column in row)) {
      const time = this.spec.estimate(key, Math.max(...this.clocks.map(({ latest }) => latest)));
      return time === undefined || time === NEVER ? undefined : time + duration;
    }
    const time = getField(row, column);
    return time === null ? undefined : eventTimeOf(time, this.zone) + duration;
  }

  private published(row: Row): Row {
    const { column, isAdded } = this.spec;
    if (!isAdded) return row;
    const rest: Record<string, Value> = {};
    for (const name of Object.keys(row)) if (name !== column) setField(rest, name, row[name]);
    return rest;
  }
}
