import { type Changes, changes, type InputChange, incremental, type Query, type RunOptions, toRows } from 'rxcube';
import { from, tap } from 'rxjs';

type Row = Record<string, unknown>;

export interface Result {
  readonly rows: Row[];
  /** Each row's place in the query's order. Rows that tie share one. */
  readonly ranks: number[];
}

function ranksOf(ticks: readonly Changes<Row>[]): number[] {
  const alive = new Map<string, Changes<Row>['batch']['rows'][number]>();
  for (const { provenance } of ticks) {
    for (const [i, key] of provenance?.full.keys?.entries() ?? []) alive.set(key, provenance?.full.rows[i]);
  }
  const { keysOf = () => [], compare = () => 0 } = ticks[0]?.provenance?.ordering ?? {};
  const keys = [...alive.values()].flatMap((row) => (row ? [keysOf(row)] : [])).sort(compare);
  return keys.map((key) => keys.findIndex((other) => compare(key, other) === 0));
}

/** The last table of a query that gets each change as a tick of its own. Throws the stream's error. */
export function streamed(query: Query<Row, Row>, list: readonly InputChange<Row>[], options: RunOptions = {}): Result {
  let rows: Row[] = [];
  const ticks: Changes<Row>[] = [];
  const failures: unknown[] = [];
  from(list.map((change) => changes([change])))
    .pipe(
      incremental(query, { onWarning: () => {}, ...options }),
      tap((tick) => ticks.push(tick)),
      toRows(),
    )
    .subscribe({
      next: (table) => {
        rows = table;
      },
      error: (error) => failures.push(error),
    });
  if (failures.length > 0) throw failures[0];
  return { rows, ranks: ranksOf(ticks) };
}

export const inserted = (rows: readonly Row[]): InputChange<Row>[] => rows.map((row) => ({ op: 'insert', row }));

/** Whether two tables have the same rows in the same order, but for the order among ties. */
export function sameUpToTies<T>(
  ours: readonly T[],
  ranks: readonly number[],
  theirs: readonly T[],
  same: (a: T, b: T) => boolean,
): boolean {
  const paired = new Set<number>();
  for (const [i, row] of ours.entries()) {
    paired.add(theirs.findIndex((other, j) => ranks[j] === ranks[i] && !paired.has(j) && same(row, other)));
  }
  return ours.length === theirs.length && !paired.has(-1);
}
