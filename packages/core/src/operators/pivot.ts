import { DerivedCells, ValueCells } from '../cells/cells.ts';
import { Maps } from '../cells/maps.ts';
import { checkLimit, type Limits } from '../plan/limits.ts';
import { bytesOfRow } from '../state/footprint.ts';
import { KeyedTable } from '../state/keyed-table.ts';
import type { Load } from '../state/loading.ts';
import type { Variable } from '../state/state.ts';
import { compareValues } from '../values/compare.ts';
import { keyText } from '../values/key.ts';
import { getField, type Row, setField, type Value } from '../values/value.ts';
import { type Batch, BatchBuilder } from './batch.ts';
import type { Context, Operator } from './operator.ts';
import { keyDeadline, Lifetime, type LifetimeSpec } from './time/lifetime.ts';

/** One pivot value, and the columns it makes: one for each aggregate. */
export interface PivotColumn {
  readonly field: string;
  readonly names: readonly string[];
}

/** The input has one row for each group and pivot value, already aggregated. */
export interface PivotSpec {
  readonly keyNames: readonly string[];
  readonly valueName: string;
  readonly resultNames: readonly string[];
  /** The results in a cell that has no rows. */
  readonly absent: readonly Value[];
  /** Without these, the columns follow the data. */
  readonly listed: readonly PivotColumn[] | undefined;
  readonly lifetime: LifetimeSpec;
  /** The columns for some values, in that order. */
  columnsFor(values: readonly Value[]): PivotColumn[];
}

/** A pivot value that is in use, and how many cells have it. */
type Use = [value: Value, cells: number];

/** Spreads the cells of each group over one row. When a column appears or vanishes, every row changes. */
export class PivotOperator implements Operator {
  private readonly records: KeyedTable;
  private readonly keyValues: ValueCells<Value[]>;
  private readonly cells: Maps<Value[]>;
  private readonly rows: DerivedCells<Row>;
  private readonly uses: Variable<Map<string, Use>>;
  private readonly limits: Limits;
  readonly conclude: Operator['conclude'];
  private columns: readonly PivotColumn[] | undefined;

  constructor(
    private readonly spec: PivotSpec,
    context: Context,
  ) {
    const { state, limits } = context;
    this.records = new KeyedTable(state, 'pivot', (slot) => {
      this.rows.values[slot] = this.rowOf(slot);
    });
    const { slots } = this.records.table;
    this.keyValues = slots.add(new ValueCells());
    this.cells = slots.add(new Maps(slots.meter));
    this.rows = slots.add(new DerivedCells());
    this.records.table.otherBytesOf = (slot) => bytesOfRow(this.rows.values[slot]);
    this.uses = state.variable('pivotValues', new Map());
    this.limits = limits;
    this.columns = spec.listed;
    const { records } = this;
    const deadlineOf = keyDeadline(spec.lifetime, context, (slot, key) => this.keyValues.values[slot]?.[key] ?? null);
    const lifetime = Lifetime.of(
      spec.lifetime,
      { records, deadlineOf, rowsOf: () => [], remove: (slot) => records.table.remove(slot) },
      context,
    );
    this.conclude = lifetime?.conclude.bind(lifetime);
  }

  check(): undefined {}

  prepare(input: Batch): Iterable<Load> {
    if (!this.records.isPartial) return [];
    if (this.isGlobal || this.reshapes(this.usesChangedBy(input))) return this.records.table.loadAll();
    return this.records.load(input.rows.map((row, i) => keyText(this.keysOf(row ?? (input.previous?.[i] as Row)))));
  }

  apply(input: Batch): Batch {
    const { table } = this.records;
    const touched = new Set<number>(this.isGlobal && table.size === 0 ? [this.open([])] : []);
    for (let i = 0; i < input.length; i++) {
      const row = input.rows[i];
      const cell = row ?? (input.previous?.[i] as Row);
      const slot = this.open(this.keysOf(cell));
      const results = row && this.spec.resultNames.map((name) => getField(row, name));
      this.cells.set(slot, keyText(cell[this.spec.valueName]), results);
      touched.add(slot);
    }
    const reshaped = this.updateUses(this.usesChangedBy(input));
    // In key order, so that the output does not depend on which rows happened to be in memory.
    const others = reshaped ? [...this.records.all()].filter((slot) => !touched.has(slot)) : [];
    others.sort((a, b) => compareValues(table.keyOf(a) as string, table.keyOf(b) as string));

    const output = new BatchBuilder();
    for (const slot of [...touched, ...others]) {
      const row = this.cells.entryCount(slot) > 0 || this.isGlobal ? this.rowOf(slot) : undefined;
      output.pushIfChanged(table.keyOf(slot) as string, row, this.rows.values[slot]);
      this.rows.values[slot] = row;
      if (row === undefined) table.remove(slot);
      else if (touched.has(slot)) table.changed(slot);
    }
    return output.finish();
  }

  private get isGlobal(): boolean {
    return this.spec.keyNames.length === 0;
  }

  private keysOf(row: Row): Value[] {
    return this.spec.keyNames.map((name) => getField(row, name));
  }

  private open(keyValues: Value[]): number {
    const slot = this.records.open(keyText(keyValues));
    this.keyValues.values[slot] ??= keyValues;
    return slot;
  }

  /** The new count of each pivot value whose cells come or go in this tick. */
  private usesChangedBy({ rows, previous }: Batch): Map<string, Use> {
    const changed = new Map<string, Use>();
    for (let i = 0; i < rows.length && this.spec.listed === undefined; i++) {
      if (rows[i] && previous?.[i]) continue;
      const value = getField(rows[i] ?? (previous?.[i] as Row), this.spec.valueName);
      const field = keyText(value);
      const cells = (changed.get(field) ?? this.uses.value.get(field))?.[1] ?? 0;
      changed.set(field, [value, cells + (rows[i] ? 1 : -1)]);
    }
    return changed;
  }

  private reshapes(changed: Map<string, Use>): boolean {
    return [...changed].some(([field, [, cells]]) => cells > 0 !== this.uses.value.has(field));
  }

  /** Returns whether the columns changed. */
  private updateUses(changed: Map<string, Use>): boolean {
    const reshaped = this.reshapes(changed);
    for (const [field, use] of changed) {
      if (use[1] > 0) this.uses.value.set(field, use);
      else this.uses.value.delete(field);
    }
    if (reshaped) {
      const count = this.uses.value.size * this.spec.resultNames.length;
      checkLimit(this.limits, 'pivotColumns', count, 'The data gives this pivot % columns');
      this.columns = undefined;
    }
    return reshaped;
  }

  private rowOf(slot: number): Row {
    this.columns ??= this.spec.columnsFor([...this.uses.value.values()].map(([value]) => value).sort(compareValues));
    const row: Record<string, Value> = {};
    const keyValues = this.keyValues.values[slot] as Value[];
    for (let i = 0; i < keyValues.length; i++) setField(row, this.spec.keyNames[i], keyValues[i]);
    for (const { field, names } of this.columns) {
      const results = this.cells.get(slot, field) ?? this.spec.absent;
      for (let i = 0; i < names.length; i++) setField(row, names[i], results[i]);
    }
    return row;
  }
}
