/** Queries whose sets, sorted values, partitions and timers have hundreds of entries, and the kinds that `format-cases.ts` lacks. */
import {
  type Changes,
  changes,
  type InputChange,
  incremental,
  type Options,
  type Query,
  query,
  resumable,
  type StateStore,
} from 'rxcube';
import * as F from 'rxcube/functions';
import { sql } from 'rxcube/sql';
import { from, type Observable, VirtualTimeScheduler } from 'rxjs';

type Row = Record<string, unknown>;

interface LargeCase {
  readonly query: Query<Row, unknown>;
  readonly options?: Options<Row>;
  /** Makes a row of a number. Kept rows are stored whole, so each case takes only the columns it needs. */
  readonly row: (id: number) => Row;
  readonly rowsPerTick?: number;
}

/** A function counts by its source text, which must not depend on the compiler that runs this file. */
const compiled = (...parts: string[]): never => new Function(...parts) as never;

const longest = F.defineAggregate({
  initialize: compiled('return { text: "" }'),
  update: compiled('kept', 'text', 'return text.length > kept.text.length ? { text } : kept'),
  merge: compiled('a', 'b', 'return b.text.length > a.text.length ? b : a'),
  evaluate: compiled('kept', 'return kept.text'),
}) as (column: string) => ReturnType<typeof F.max>;

const scattered = (id: number): number => (id * 7919) % 401;
const minute = (count: number): Date => new Date(count * 60_000);
const keyed = (id: number): Row => ({ k: id % 10 === 0 ? null : 'a', v: scattered(id) });
const RETRACTIONS = { retractions: true };

export const LARGE_CASES: Readonly<Record<string, LargeCase>> = {
  sets: {
    query: sql(
      `SELECT k, count(DISTINCT v), sum(DISTINCT v), count(DISTINCT s), median(v), percentile(v, 0.9), mode(v % 50), collect_set(v % 150)
      FROM t GROUP BY ROLLUP(k)`,
    ),
    row: (id: number) => ({ ...keyed(id), s: `${['~', 'ż', ':', '"'][id % 4]}${id % 270}` }),
  },
  sorted: {
    query: sql(
      `SELECT min(v), max(v), median(v), max_by(k, v), first(v), last(v), collect_list(v), approx_count_distinct(v), percentile_approx(v, 0.25)
      FROM t`,
    ),
    options: RETRACTIONS,
    row: keyed,
  },
  partitions: {
    query: sql(
      `SELECT * FROM (
        SELECT v, rank() OVER w AS r, lag(v) OVER w AS l, sum(v) OVER w AS s, avg(v) OVER (PARTITION BY k ORDER BY v ROWS 3 PRECEDING) AS a
        FROM t WINDOW w AS (PARTITION BY k ORDER BY v)
      ) WHERE v % 5 = 0`,
    ),
    row: keyed,
  },
  leaders: {
    query: sql('SELECT v FROM t ORDER BY v DESC LIMIT 5 OFFSET 2'),
    options: RETRACTIONS,
    row: (id: number) => ({ v: scattered(id) % 200 }),
  },
  timers: {
    query: sql(
      `SELECT window, count(*) AS n FROM t WATERMARK ts DELAY OF INTERVAL 150 MINUTES EMIT ON CLOSE
      GROUP BY window(ts, '1 minute') HAVING minute(window.start) % 5 = 0`,
    ),
    row: (id: number) => ({ ts: minute(id) }),
  },
  retained: {
    query: sql('SELECT count(*), min(v) FROM t'),
    options: { retention: { duration: '150 minutes', column: 'ts' } },
    row: (id: number) => ({ ts: minute(id), v: scattered(id) }),
  },
  idle: {
    query: sql('SELECT v, count(*) AS n FROM t GROUP BY v HAVING n > 1'),
    options: { idleTimeout: '1 day' },
    row: (id: number) => ({ v: id % 140 }),
    rowsPerTick: 15,
  },
  repeated: {
    query: sql('SELECT v, row_number() OVER (ORDER BY v) AS n FROM t'),
    options: { ...RETRACTIONS, verifyDeletes: true },
    row: (id: number) => ({ v: id % 11 === 0 ? 1 : 0 }),
    rowsPerTick: 20,
  },
  copies: { query: sql('SELECT v FROM t'), options: RETRACTIONS, row: (id: number) => ({ v: id % 3 }), rowsPerTick: 8 },
  sessions: {
    query: sql(
      "SELECT k, session_window, count(*), count(DISTINCT v), max(v) FROM t GROUP BY k, session_window(ts, '3 minutes')",
    ),
    options: RETRACTIONS,
    row: (id: number) => ({ k: id % 20 === 0 ? 'b' : 'a', v: id % 7, ts: minute(scattered(id) % 150) }),
    rowsPerTick: 15,
  },
  history: {
    query: sql(
      `SELECT k, sum(v) OVER (PARTITION BY k ORDER BY ts ROWS 2 PRECEDING) AS s
      FROM t WATERMARK ts DELAY OF INTERVAL 10 MINUTES`,
    ),
    row: (id: number) => ({ ...keyed(id), ts: minute(id) }),
    rowsPerTick: 4,
  },
  functions: {
    query: query<Row>()
      .where(compiled('row', 'return row.v % 7 !== 0'))
      .groupBy({ local: compiled('row', "return row.city === 'New York'") })
      .agg({ total: F.sum(compiled('row', 'return 2 * row.v')), city: longest('city') }),
    row: (id: number) => ({ city: ['New York', 'NewYork', 'Oslo'][id % 3], v: id }),
  },
} as never;

/** Its checkpoints set and delete both records and their entries. */
export const JOURNAL_CASE: LargeCase = {
  query: sql('SELECT k, count(DISTINCT v), min(v) FROM t GROUP BY ROLLUP(k)'),
  options: RETRACTIONS,
  row: (id: number) => ({ k: id % 2 === 0 ? id : -1, v: scattered(id) }),
  rowsPerTick: 16,
};

/** The ticks that the stored state has had, and that the tests go on to. */
export const STORED_LARGE_TICKS = 10;
export const ALL_LARGE_TICKS = 18;

/** Runs a case from wherever the store stands, up to the tick `end`. */
export function runLarge(
  { query: planned, options = {}, row, rowsPerTick = 30 }: LargeCase,
  end: number,
  store?: StateStore,
  tuning: Options<Row> = {},
): Observable<Changes<object>> {
  function* ticks(start = 0): Generator<Changes<Row>> {
    for (let tick = start; tick < end; tick++) {
      const list: InputChange<Row>[] = [];
      for (let id = tick * rowsPerTick; id < (tick + 1) * rowsPerTick; id++) {
        list.push({ op: 'insert', row: row(id) });
        if (options.retractions && id % 4 === 0 && id >= 40) list.push({ op: 'delete', row: row(id - 40) });
      }
      yield changes(list, { position: tick + 1 });
    }
  }
  const scheduler = options.idleTimeout ? new VirtualTimeScheduler() : undefined;
  return (store ? resumable(store, ticks) : from(ticks())).pipe(
    incremental(planned as Query<Row, object>, {
      ...options,
      store,
      scheduler,
      closeOnComplete: false,
      checkpointInterval: 0,
      ...tuning,
    }),
  );
}

/** A run of the command over a file, which grows between the recording and the test. */
export const FILE_CASE = {
  query: 'SELECT city, count(*) AS n, sum(amount) AS total, count(DISTINCT day) AS days FROM t GROUP BY ROLLUP(city)',
  storedLines: 60,
  text(lines: number): string {
    const line = (id: number): string =>
      `${['Oslo', '"Łódź, PL"', ''][id % 3]},${scattered(id) / 4},2024-01-${10 + (id % 19)}\n`;
    return `city,amount,day\n${Array.from({ length: lines }, (_, id) => line(id)).join('')}`;
  },
};
