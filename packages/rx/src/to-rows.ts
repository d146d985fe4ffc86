import { type Batch, keyText, type Ordering, type Row, type Value, visiblePart } from '@rxcube/core';
import { defaultIfEmpty, defer, map, type OperatorFunction } from 'rxjs';
import type { Changes } from './changes.ts';

interface Line {
  row: Row | undefined;
  sortKeys: Value[];
}

/** A result table, kept up from its changes. */
class Rows {
  /** In the order last given, so that sorting again has little to do. A deleted line has no row. */
  private lines: Line[] = [];
  private readonly byKey = new Map<string, Line[]>();

  apply({ rows, previous, keys }: Batch, ordering: Ordering | undefined, hasHidden: boolean): void {
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const old = previous?.[i];
      // Changes made by hand have no keys, and their rows go by value.
      const line = (old && this.take(keys?.[i] ?? keyText(old))) ?? this.append();
      line.row = row && hasHidden ? visiblePart(row) : row;
      if (row === undefined) continue;
      if (ordering) line.sortKeys = ordering.keysOf(row);
      const key = keys?.[i] ?? keyText(row);
      if (this.byKey.get(key)?.push(line) === undefined) this.byKey.set(key, [line]);
    }
    this.lines = this.lines.filter((line) => line.row !== undefined);
    if (ordering) this.lines.sort((a, b) => ordering.compare(a.sortKeys, b.sortKeys));
  }

  toArray(): Row[] {
    return this.lines.map((line) => line.row as Row);
  }

  private append(): Line {
    const line: Line = { row: undefined, sortKeys: [] };
    this.lines.push(line);
    return line;
  }

  private take(key: string): Line | undefined {
    const lines = this.byKey.get(key);
    if (lines?.length === 1) this.byKey.delete(key);
    return lines?.shift();
  }
}

/**
 * Emits the whole table after each tick, as a new array: in the query's order if it has one, and otherwise in the order
 * the rows first appeared. A source that completes with no change gives one empty table. A tick costs the size of the
 * table, so on a large one read the changes instead, or set `emitInterval`.
 *
 * @example
 * sales$.pipe(rollup(['city'], { total: F.sum('amount') }), toRows()).subscribe(console.table);
 */
export function toRows<T>(): OperatorFunction<Changes<T>, T[]> {
  return (source) =>
    defer(() => {
      const table = new Rows();
      return source.pipe(
        map(({ batch, provenance }) => {
          table.apply(provenance?.full ?? batch, provenance?.ordering, provenance?.hasHidden ?? false);
          return table.toArray() as T[];
        }),
        defaultIfEmpty([] as T[]),
      );
    });
}
