/** The operators that give rows an identity: a key that names each, and a number that says when it arrived. */

import { type NumberCells, ValueCells } from '../cells/cells.ts';
import { SortedBags } from '../cells/sorted-bags.ts';
import { BadValue } from '../errors.ts';
import { KeyedTable } from '../state/keyed-table.ts';
import type { Load } from '../state/loading.ts';
import { retryEach } from '../state/page-faults.ts';
import { checkValue, copyValue, keyText } from '../values/key.ts';
import { getField, type Row, type Value } from '../values/value.ts';
import { Batch, BatchBuilder } from './batch.ts';
import { forEachGoodRow } from './good-rows.ts';
import type { Context, Operator, Reject } from './operator.ts';
import { faultIn, impossibleDelete, type Tick } from './tick.ts';

/** For append-only input, where a row's number in the stream is all the identity it needs. */
export class Numbering implements Operator {
  constructor(
    private readonly tick: Tick,
    private readonly named: boolean,
  ) {}

  check(row: Row): Row {
    return row;
  }

  apply(input: Batch): Batch {
    const arrivals = new Array<number>(input.length);
    for (let i = 0; i < arrivals.length; i++) arrivals[i] = this.tick.numberOf(input, i);
    return new Batch(input.rows, undefined, this.named ? arrivals.map(String) : undefined, arrivals, input.origins);
  }
}

/** Keeps a record for each live row of the source, and so knows every impossible delete. */
abstract class Ledger implements Operator {
  protected readonly records: KeyedTable;
  protected readonly arrivals: NumberCells;
  protected readonly tick: Tick;

  constructor(
    context: Context,
    private readonly reject: Reject,
  ) {
    this.records = new KeyedTable(context.state, 'rows');
    this.arrivals = this.records.table.slots.addNumber();
    this.tick = context.tick;
  }

  /** The key of a row's record. */
  protected abstract keyOf(row: Row): string;
  /** Applies change `i`, or throws before changing anything. */
  protected abstract change(input: Batch, i: number, output: BatchBuilder): void;

  check(row: Row): Row {
    this.keyOf(row);
    return row;
  }

  prepare({ rows, previous = [] }: Batch): Iterable<Load> {
    if (!this.records.isPartial) return [];
    const good = [...rows, ...previous].filter((row): row is Row => row !== undefined && !faultIn(row, this));
    return this.records.load(good.map((row) => this.keyOf(row)));
  }

  apply(input: Batch): Batch {
    const output = new BatchBuilder();
    for (let i = 0; i < input.length; i++) {
      try {
        this.change(input, i, output);
      } catch (error) {
        if (!this.reject(error, input, i)) break;
      }
    }
    return output.finish();
  }
}

function checkedField(row: Row, name: string): Value {
  try {
    return checkValue(getField(row, name));
  } catch (error) {
    (error as BadValue).column = name;
    throw error;
  }
}

/** Makes a row replace the earlier one with its primary key. A delete needs only the key. */
export class PrimaryKeyLedger extends Ledger {
  private readonly rows: ValueCells<Row> = this.records.table.slots.add(new ValueCells());

  constructor(
    context: Context,
    reject: Reject,
    private readonly columns: readonly string[],
    /** Whether rows are forgotten as they age, so that the delete of an unknown one is only late. */
    private readonly forgets: boolean,
  ) {
    super(context, reject);
  }

  override check(row: Row): Row {
    super.check(row);
    for (const name of Object.keys(row)) checkedField(row, name);
    return row;
  }

  *forget(keys: readonly string[]): Iterable<Load> {
    yield* this.records.load(keys);
    for (const key of keys) this.records.table.remove(this.records.slotOfKey(key));
  }

  protected keyOf(row: Row): string {
    const values = this.columns.map((name) => {
      const value = checkedField(row, name);
      if (value !== null) return value;
      throw Object.assign(new BadValue(null, 'cannot be a primary key', 'BAD_PRIMARY_KEY'), { column: name });
    });
    return keyText(values);
  }

  protected change(input: Batch, i: number, output: BatchBuilder): void {
    const { table } = this.records;
    const origin = input.origins?.[i] ?? i;
    const row = input.rows[i];
    const previous = input.previous?.[i];
    const key = row && this.keyOf(row);
    const oldKey = previous && this.keyOf(previous);
    if (oldKey !== undefined && oldKey !== key) {
      const slot = this.records.slotOfKey(oldKey);
      if (slot >= 0) {
        output.push(oldKey, undefined, this.rows.values[slot], this.arrivals.get(slot), origin);
        table.remove(slot);
      } else if (this.forgets) {
        this.tick.late(input, i, true);
      } else if (!this.tick.hints?.compacted) {
        throw impossibleDelete(this.columns[0], getField(previous as Row, this.columns[0]));
      }
    }
    if (key === undefined) return;
    const slot = this.records.open(key);
    const replaced = this.rows.values[slot];
    if (replaced === undefined) this.arrivals.set(slot, this.tick.numberOf(input, i));
    // A copy, because a caller may well change the same object and send it again.
    this.rows.values[slot] = copyValue(row);
    table.changed(slot);
    output.push(key, this.rows.values[slot], replaced, this.arrivals.get(slot), origin);
  }
}

/** Finds a deleted row by its whole value. Of identical rows, the oldest goes first. */
export class ValueLedger extends Ledger {
  /** The arrivals of all but the oldest. */
  private readonly repeats: SortedBags<number> = this.records.table.slots.add(
    new SortedBags(this.records.table.slots.meter),
  );

  /** A row that has come very many times has pages of arrivals. A delete takes the oldest, and an insert is the newest. */
  override *prepare(input: Batch): Iterable<Load> {
    yield* super.prepare(input);
    const { records, repeats } = this;
    if (!records.table.lacksPages) return;
    const deletes = new Map<number, number>();
    const updated = new Set<number>();
    forEachGoodRow(input, (row, i, removing) => {
      const slot = records.slotOfKey(this.keyOf(row));
      if (slot < 0 || !repeats.isPartial(slot)) return;
      deletes.set(slot, (deletes.get(slot) ?? 0) + Number(removing));
      // An updated row keeps its arrival, which can belong anywhere among the others.
      if (!removing && input.previous?.[i] !== undefined) updated.add(slot);
    });
    yield* retryEach(deletes, ([slot, count]) => {
      const tree = repeats.open(slot);
      tree.require(0, updated.has(slot) ? tree.size : count + 1);
      tree.last();
    });
  }

  protected keyOf(row: Row): string {
    for (const name of Object.keys(row)) checkedField(row, name);
    return keyText(row);
  }

  protected change(input: Batch, i: number, output: BatchBuilder): void {
    const row = input.rows[i];
    const previous = input.previous?.[i];
    const key = row && this.keyOf(row);
    const arrival = previous ? this.takeOldest(this.keyOf(previous)) : this.tick.numberOf(input, i);
    if (key !== undefined) this.add(key, arrival);
    output.push(`${arrival}`, row, previous, arrival, input.origins?.[i] ?? i);
  }

  private add(key: string, arrival: number): void {
    const slot = this.records.open(key);
    const oldest = this.arrivals.get(slot);
    if (oldest !== 0) this.repeats.add(slot, Math.max(oldest, arrival), 1);
    if (oldest === 0 || arrival < oldest) this.arrivals.set(slot, arrival);
    this.records.table.changed(slot);
  }

  private takeOldest(key: string): number {
    const slot = this.records.slotOfKey(key);
    if (slot < 0) throw impossibleDelete();
    const oldest = this.arrivals.get(slot);
    const next = this.repeats.lowest(slot);
    if (next === undefined) {
      this.records.table.remove(slot);
    } else {
      this.repeats.add(slot, next, -1);
      this.arrivals.set(slot, next);
      this.records.table.changed(slot);
    }
    return oldest;
  }
}
