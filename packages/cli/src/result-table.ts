import type { Ordering, Row, Value } from '@rxcube/core';
import type { Changes } from 'rxcube';
import type { RedisView } from 'rxcube/redis';

interface Line {
  readonly key: string;
  readonly row: Row;
  readonly sortKeys: Value[];
}

/** A result, kept up from its changes at a cost that does not depend on its size, and sorted only when it is read. */
export class ResultTable {
  /** Rows still have their hidden columns, which the ordering reads. */
  private readonly byKey = new Map<string, Row>();
  private ordering: Ordering | undefined;

  /** @param tiesByKey A store gives rows back in no set order, so there the keys settle what ORDER BY leaves open. */
  constructor(private readonly tiesByKey: boolean) {}

  /** The rows in Redis. They lack any hidden sort keys, which `own` has for the rows that this process made. */
  static async stored(
    view: RedisView<unknown>,
    ordering: Ordering | undefined,
    own: ResultTable,
  ): Promise<ResultTable> {
    const table = new ResultTable(true);
    table.ordering = ordering;
    for await (const { key, row } of view.rows()) table.byKey.set(key, { ...own.byKey.get(key), ...(row as Row) });
    return table;
  }

  get size(): number {
    return this.byKey.size;
  }

  apply({ batch, provenance }: Changes<unknown>): void {
    const { rows, keys = [] } = provenance?.full ?? batch;
    this.ordering = provenance?.ordering;

    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (row === undefined) this.byKey.delete(keys[i]);
      else this.byKey.set(keys[i], row);
    }
  }

  rows(): Row[] {
    if (!this.ordering && !this.tiesByKey) return [...this.byKey.values()];
    return [...this.lines()].sort(this.compare).map(({ row }) => row);
  }

  /** The start of `rows()`, in one pass. */
  first(count: number): Row[] {
    const best: Line[] = [];
    for (const line of this.lines()) {
      if (best.length === count && !this.ordering && !this.tiesByKey) break;
      let at = best.length;
      while (at > 0 && this.compare(line, best[at - 1]) < 0) at--;
      if (at === count) continue;
      best.splice(at, 0, line);
      if (best.length > count) best.pop();
    }
    return best.map(({ row }) => row);
  }

  private *lines(): Iterable<Line> {
    for (const [key, row] of this.byKey) yield { key, row, sortKeys: this.ordering?.keysOf(row) ?? [] };
  }

  private readonly compare = (a: Line, b: Line): number =>
    this.ordering?.compare(a.sortKeys, b.sortKeys) || (this.tiesByKey ? compareKeys(a.key, b.key) : 0);
}

/** A row that is passed through is named by its number. */
function compareKeys(a: string, b: string): number {
  return Number(a) - Number(b) || (a < b ? -1 : 1);
}
