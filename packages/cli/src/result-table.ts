import { CHECK_EVERY, needHeap, type Ordering, type Row, type Value, withinHeap } from '@rxcube/core';
import type { Changes } from 'rxcube';
import type { RedisView } from 'rxcube/redis';

interface Line {
  readonly key: string;
  /** The key as a number, or 0. A row that is passed through is named by its number. */
  readonly number: number;
  readonly row: Row;
  readonly sortKeys: Value[];
}

const NO_KEYS: Value[] = [];

/** About what it takes to sort one row. */
const BYTES_TO_SORT = 160;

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
    for await (const { key, row } of view.rows()) {
      withinHeap(() => table.set(key, { ...own.byKey.get(key), ...(row as Row) }), table.explain);
    }
    return table;
  }

  get size(): number {
    return this.byKey.size;
  }

  apply({ batch, provenance }: Changes<unknown>): void {
    const { rows, keys = [] } = provenance?.full ?? batch;
    this.ordering = provenance?.ordering;

    withinHeap(() => {
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i];
        if (row === undefined) this.byKey.delete(keys[i]);
        else this.set(keys[i], row);
      }
    }, this.explain);
  }

  rows(): Row[] {
    const sorts = this.ordering !== undefined || this.tiesByKey;
    if (this.size >= CHECK_EVERY) withinHeap(() => needHeap(this.size * (sorts ? BYTES_TO_SORT : 8)), this.explain);
    if (!sorts) return [...this.byKey.values()];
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

  private set(key: string, row: Row): void {
    const { size } = this.byKey;
    if (size > 0 && size % CHECK_EVERY === 0 && !this.byKey.has(key)) needHeap(0, size);
    this.byKey.set(key, row);
  }

  private readonly explain = (): [string, string] => [
    `The result, with ${this.size.toLocaleString('en-US')} rows,`,
    'You can pass --changes, which keeps no table, or delete old windows with --result-retention.',
  ];

  private *lines(): Iterable<Line> {
    for (const [key, row] of this.byKey)
      yield { key, number: Number(key) || 0, row, sortKeys: this.ordering?.keysOf(row) ?? NO_KEYS };
  }

  private readonly compare = (a: Line, b: Line): number =>
    this.ordering?.compare(a.sortKeys, b.sortKeys) || (this.tiesByKey ? compareKeys(a, b) : 0);
}

function compareKeys(a: Line, b: Line): number {
  return a.number - b.number || (a.key < b.key ? -1 : 1);
}
