/** Queries that between them store every kind of buffer and table. A release must open what an earlier one stored of them. */
import {
  type Changes,
  changes,
  type InputChange,
  incremental,
  type Options,
  type Query,
  query,
  type StateStore,
  Window,
} from 'rxcube';
import * as F from 'rxcube/functions';
import { sql } from 'rxcube/sql';
import { from, type Observable, VirtualTimeScheduler } from 'rxjs';

type Row = Record<string, unknown>;

const product = F.defineAggregate({
  name: 'product',
  initialize: () => ({ value: 1n }),
  update: ({ value }, factor: number) => ({ value: value * BigInt(factor + 1) }),
  merge: (a, b) => ({ value: a.value * b.value }),
  evaluate: ({ value }) => value,
});

const EVERY_AGGREGATE = sql(
  `SELECT k, count(*), count(DISTINCT k, i), count_if(i > 1), bool_and(i > 0), sum(v), sum(big), avg(DISTINCT i), stddev(i), kurtosis(id),
    corr(i, id), regr_slope(i, id), min(ts), max(nested), min_by(v, i), first(v), last(v, true), collect_list(i), collect_set(k), median(i),
    percentile_approx(id / 7, 0.5, 16), mode(i), approx_count_distinct(id, 0.3), bit_xor(id), product(i)
  FROM t GROUP BY ROLLUP(k)`,
  { aggregates: { product } },
);
const TIMED = 't WATERMARK ts DELAY OF INTERVAL 2 MINUTES';

export const FORMAT_CASES: Readonly<Record<string, readonly [Query<Row, unknown>, Options<Row>]>> = {
  appended: [EVERY_AGGREGATE, {}],
  retracted: [EVERY_AGGREGATE, { retractions: true }],
  pivot: [query().groupBy('k').pivot('i').agg({ n: F.count() }), { primaryKey: ['id'] }],
  frames: [
    query()
      .select('id', 'k', 'i')
      .over(Window.partitionBy('k').orderBy('i').rowsBetween(-1, 0), { s: F.sum('id'), all: F.collectList('i') }),
    { retractions: true },
  ],
  top: [sql('SELECT i, count(*) AS n FROM t GROUP BY i ORDER BY n DESC, i LIMIT 2'), {}],
  windows: [
    sql(`SELECT window, count(*) FROM ${TIMED} EMIT ON CLOSE GROUP BY window(ts, '4 minutes', '2 minutes')`),
    {},
  ],
  sessions: [sql(`SELECT i, session_window, sum(id) FROM ${TIMED} GROUP BY i, session_window(ts, '6 minutes')`), {}],
  retention: [sql('SELECT count(*), max(i) FROM t'), { retention: { duration: '5 minutes', column: 'ts' } }],
  union: [sql('SELECT DISTINCT i FROM t UNION ALL VALUES (9)'), { idleTimeout: '1 day' }],
} as never;

function rowOf(id: number): Row {
  const v = [0.1, 1e16, Number.NaN, null, -0, 3e-20][id % 6];
  return {
    id,
    k: ['a', null, '~b'][id % 3],
    i: (id * id) % 5,
    v,
    big: 2n ** 60n + BigInt(id),
    ts: new Date(id * 60_000),
    nested: [{ at: new Date(id % 4) }],
  };
}

/** The ticks that the stored state has had. */
export const STORED_TICKS = 20;

export function runCase(name: string, start: number, end: number, store?: StateStore): Observable<Changes<object>> {
  const [planned, options] = FORMAT_CASES[name];
  const tickOf = (id: number): InputChange<Row>[] => {
    const deletes = (options.retractions || options.primaryKey) && id % 4 === 3 && id > 10;
    return [{ op: 'insert', row: rowOf(id) }, ...(deletes ? [{ op: 'delete' as const, row: rowOf(id - 9) }] : [])];
  };
  const ticks = Array.from({ length: end - start }, (_, i) => changes(tickOf(start + i)));
  const scheduler = options.idleTimeout ? new VirtualTimeScheduler() : undefined;
  return from(ticks).pipe(
    incremental(planned as Query<Row, object>, {
      ...options,
      store,
      scheduler,
      closeOnComplete: false,
      checkpointInterval: 0,
    }),
  );
}
