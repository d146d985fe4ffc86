import { compareValues, getField, isHidden, type Ordering, type Row, type Value } from '@rxcube/core';
import type { Changes } from 'rxcube';
import { type Description, leftOutOf } from '../wire.ts';

export interface Entry {
  readonly key: string;
  row: Row;
  readonly leftOut: readonly boolean[];
  isGone: boolean;
  /** What the last sort went by. */
  sortKey: Value;
}

export interface Sort {
  readonly column: string;
  readonly descending: boolean;
}

/** A view's rows. An update changes an entry in place, so a cell on the screen needs no new layout to show it. */
export class Model {
  readonly entries = new Map<string, Entry>();
  /** Whether rows have come or gone since it was last reset. */
  reshaped = false;
  private ordering: Ordering | undefined;
  private list: Entry[] = [];

  constructor(public view: Description) {}

  get columns(): readonly string[] {
    if (this.view.columns) return this.view.columns;
    const names = new Set(this.list.slice(0, 500).flatMap(({ row }) => Object.keys(row)));
    const keys = this.view.shape.keys.filter((name) => name !== null && names.delete(name)) as string[];
    return [...keys, ...[...names].filter((name) => !isHidden(name))];
  }

  get isOrdered(): boolean {
    return this.ordering !== undefined;
  }

  apply({ batch, provenance }: Changes<unknown>): void {
    const { rows, keys = [] } = provenance?.full ?? batch;
    this.ordering = provenance?.ordering;
    for (const [i, row] of rows.entries()) {
      const entry = this.entries.get(keys[i]);
      if (entry && row) {
        entry.row = row;
        continue;
      }
      this.reshaped = true;
      if (entry) entry.isGone = this.entries.delete(keys[i]);
      if (!row) continue;
      const added: Entry = { key: keys[i], row, leftOut: leftOutOf(keys[i]), isGone: false, sortKey: null };
      this.entries.set(keys[i], added);
      this.list.push(added);
    }
    if (this.list.length > 2 * this.entries.size) this.list = this.list.filter(({ isGone }) => !isGone);
  }

  /** By a column, or else in the query's order, or else by these columns. It starts from the last order, which is nearly right. */
  sorted(sort: Sort | undefined, otherwise: readonly string[] = []): readonly Entry[] {
    const { ordering } = this;
    this.list = this.list.filter(({ isGone }) => !isGone);
    if (!sort && !ordering && otherwise.length === 0) return this.list;
    for (const entry of this.list) {
      const { row } = entry;
      entry.sortKey = sort
        ? getField(row, sort.column)
        : (ordering?.keysOf(row) ?? otherwise.map((name) => getField(row, name)));
    }
    if (sort) return this.list.sort((a, b) => compareCells(a.sortKey, b.sortKey, sort.descending));
    const compare = ordering?.compare ?? compareValues;
    return this.list.sort((a, b) => compare(a.sortKey as Value[], b.sortKey as Value[]));
  }
}

/** NULL comes last either way. */
export function compareCells(a: Value, b: Value, descending: boolean): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return descending ? compareValues(b, a) : compareValues(a, b);
}
