import type { NumberCells } from '../cells/cells.ts';
import { KeyedTable } from '../state/keyed-table.ts';
import type { Load } from '../state/loading.ts';
import type { Variable } from '../state/state.ts';
import type { Row } from '../values/value.ts';
import { Batch } from './batch.ts';
import type { Context, Operator } from './operator.ts';
import type { Deadline } from './time/late-filter.ts';
import { Lifetime } from './time/lifetime.ts';

/** Numbers the rows that an earlier operator has computed and named, in the order they first appear. */
export class ArrivalLedger implements Operator {
  private readonly records: KeyedTable;
  private readonly arrivals: NumberCells;
  private readonly count: Variable<number>;
  private readonly lifetime: Lifetime | undefined;
  private deadline: number | undefined;

  /** @param deadlineOf When the watermark makes a row final, so that it can be forgotten. */
  constructor(
    context: Context,
    private readonly deadlineOf: Deadline | undefined,
  ) {
    const records = new KeyedTable(context.state, 'arrivals');
    this.records = records;
    this.arrivals = records.table.slots.addNumber();
    this.count = context.state.variable('arrived', 0);
    const owner = {
      records,
      deadlineOf: () => this.deadline,
      rowsOf: () => [],
      remove: (slot: number) => records.table.remove(slot),
    };
    this.lifetime = deadlineOf && new Lifetime({ closing: { key: 0, span: 0, emitsOnClose: false } }, owner, context);
  }

  check(row: Row): Row {
    return row;
  }

  prepare({ keys = [], previous }: Batch): Iterable<Load> {
    return this.records.isPartial ? this.records.load(keys.filter((_, i) => previous?.[i] !== undefined)) : [];
  }

  apply({ rows, previous, keys = [] }: Batch): Batch {
    const arrivals = keys.map((key, i) => {
      const slot = this.records.open(key);
      const row = rows[i];
      const isNew = previous?.[i] === undefined;
      if (isNew) this.arrivals.set(slot, ++this.count.value);
      const arrival = this.arrivals.get(slot);
      this.deadline = (row && this.deadlineOf?.(row)) ?? undefined;
      if (row === undefined) this.records.table.remove(slot);
      else if (isNew || this.deadlineOf) this.records.table.changed(slot);
      return arrival;
    });
    return new Batch(rows, previous, keys, arrivals);
  }

  *conclude(output: Batch): Generator<Load, Batch> {
    return this.lifetime ? yield* this.lifetime.conclude(output) : output;
  }
}
