import {
  type Batch,
  CHECK_EVERY,
  keyText,
  needHeap,
  type Ordering,
  type Row,
  type Value,
  visiblePart,
  withinHeap,
} from '@rxcube/core';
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
      if (i % CHECK_EVERY === CHECK_EVERY - 1) needHeap();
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

  get size(): number {
    return this.lines.length;
  }

  toArray(): Row[] {
    return this.lines.map((line) => line.row as Row);
  }

  private append(): Line {
    const line: Line = { row: undefined, sortKeys: [] };
    // Each tick copies the list of lines, too.
    if (this.lines.push(line) % CHECK_EVERY === 0) needHeap(32 * this.lines.length, this.lines.length);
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
      const explain = (): [string, string] => [
        `The table that toRows keeps, with ${table.size.toLocaleString('en-US')} rows,`,
        'You can read the changes instead, or delete old windows with resultRetention.',
      ];
      return source.pipe(
        map(({ batch, provenance }) => {
          const { full = batch, ordering, hasHidden = false } = provenance ?? {};
          withinHeap(() => table.apply(full, ordering, hasHidden), explain);
          return table.toArray() as T[];
        }),
        defaultIfEmpty([] as T[]),
      );
    });
}
