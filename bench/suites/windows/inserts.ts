import { type Changes, changes, incremental, inserts, query, Window } from 'rxcube';
import * as F from 'rxcube/functions';
import { type Observable, Subject } from 'rxjs';
import { firstDifference } from '../../answers.ts';
import type { Answer, Run } from '../../suite.ts';

type Point = { x: number; v: number };
type Result = Point & { result: number | null };

/** After each batch its rows are deleted, untimed, so the partition stays within 5% of its size. */
const batchSize = 500;
const batchCount = 40;

const point = (x: number): Point => ({ x, v: 1 + (Math.floor(x * 7919) % 1009) });
const total = (points: Point[]): number => points.reduce((sum, { v }) => sum + v, 0);
const ascending = (a: Point, b: Point): number => a.x - b.x;

interface Scenario {
  run(points$: Observable<Changes<Point>>): Observable<Changes<Result>>;
  readonly appends?: boolean;
  /** Some results after a batch, given the loaded rows, which lie at 0, 1, 2 and so on. */
  expected(loaded: Point[], batch: Point[]): [x: number, result: number][];
}

const byX = Window.orderBy('x');
const options = { retractions: true };

const scenarios = {
  movingAverage: {
    run: incremental(query<Point>().over(byX.rowsBetween(-6, 0), { result: F.avg('v') }), options),
    expected: (loaded, batch) =>
      batch.map(({ x }) => {
        const nearby = [
          ...loaded.slice(Math.max(0, Math.floor(x) - 6), Math.floor(x) + 1),
          ...batch.filter((other) => other.x <= x && other.x > x - 7),
        ];
        const frame = nearby.sort(ascending).slice(-7);
        return [x, total(frame) / frame.length];
      }),
  },
  top: {
    run: incremental(query<Point>().over(byX, { result: F.rank() }).where(F.col('result').lte(10)), options),
    expected: (loaded, batch) =>
      [...loaded.slice(0, 10), ...batch]
        .sort(ascending)
        .slice(0, 10)
        .map(({ x }, i) => [x, i + 1]),
  },
  runningTotal: {
    run: incremental(
      query<Point>().over(byX.rowsBetween(Window.unboundedPreceding, 0), { result: F.sum('v') }),
      options,
    ),
    appends: true,
    expected(loaded, batch) {
      const before = total(loaded);
      return batch.map(({ x }, i) => [x, before + total(batch.slice(0, i + 1))]);
    },
  },
} satisfies Record<string, Scenario>;

export type InsertQuery = keyof typeof scenarios;

function batchesOf(size: number, appends = false): Point[][] {
  let state = 42;
  // Park and Miller's "minimal standard" generator.
  const random = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return Array.from({ length: batchCount }, () =>
    Array.from({ length: batchSize }, (_, i) => point(appends ? size + i : random() * size)),
  );
}

/** Loads one partition of `size` rows. Each pass then inserts rows into it, one a tick, and leaves it as it was. */
export function prepareInserts(name: InsertQuery, size: number): Run {
  const scenario: Scenario = scenarios[name];
  const loaded = Array.from({ length: size }, (_, x) => point(x));
  const batches = batchesOf(size, scenario.appends);
  const points$ = new Subject<Changes<Point>>();
  let table: Answer | undefined = new Map();
  let checksum = 0;
  scenario.run(points$).subscribe((emitted) => {
    for (const { op, row } of emitted) {
      checksum += row.result ?? 0;
      // Of the loaded rows, only the top ten are ever checked.
      if (!table || (Number.isInteger(row.x) && row.x >= 10 && row.x < size)) continue;
      if (op === 'delete') table.delete(String(row.x));
      else table.set(String(row.x), [row.result ?? Number.NaN]);
    }
  });
  for (let start = 0; start < size; start += 1000) points$.next(inserts(loaded.slice(start, start + 1000)));
  const checked = table;

  const check = (batch: Point[], answer: Answer): void => {
    const expected: Answer = new Map(scenario.expected(loaded, batch).map(([x, result]) => [String(x), [result]]));
    const actual: Answer = new Map([...checked].filter(([x]) => expected.has(x)));
    const difference = firstDifference(expected, actual);
    if (difference) throw new Error(`Recomputing ${name} and rxcube disagree ${difference}.`);
    for (const [x, result] of actual) answer.set(x, result);
  };

  return (answer) => {
    table = answer && checked;
    checksum = 0;
    let milliseconds = 0;
    for (const batch of batches) {
      const start = performance.now();
      for (const row of batch) points$.next(inserts([row]));
      milliseconds += performance.now() - start;
      if (answer) check(batch, answer);
      points$.next(changes(batch.map((row) => ({ op: 'delete', row }))));
    }
    return { rows: batchSize * batchCount, seconds: milliseconds / 1000, checksum, close() {} };
  };
}
