import { incremental, query } from 'rxcube';
import * as F from 'rxcube/functions';
import { sessioned, windowed } from '../naive/event-time.ts';
import * as G from '../naive/groupings.ts';
import type { Row } from '../naive/values.ts';
import type { Family } from './family.ts';
import { aggsOf, kinds, type Measure, readsOf, rowCount, summaryOf } from './measures.ts';

const measures = {
  rowCount,
  sum: kinds.sums.sum,
  max: kinds.extremes.maxText,
  list: kinds['aggregates by arrival'].collectList,
};
const summary = summaryOf(measures);

/** Event times are whole seconds on both sides of 1970. */
const timed: Measure['column'] = query().withColumn('t', F.coalesce('small', 0).multiply(1000));

function family(name: string, grouped: Measure['column'], expected: (rows: Row[]) => Row[]): Family {
  return {
    name,
    reads: readsOf(measures, 'c', 'small'),
    operator: (options) => incremental(grouped.agg(aggsOf(measures)), options),
    expected: (rows) => expected(rows.map((row) => ({ ...row, t: Number(row.small ?? 0) * 1000 }))),
  };
}

const sliding = F.window('t', '5 seconds', '2 seconds', '1 second');
const slid = (rows: Row[]): Row[] => windowed(rows, 5000, 2000, 1000);
const sessions = (rows: Row[], keys: string[], gap: number): Row[] =>
  G.groupBy(sessioned(rows, keys, gap), [...keys, 'session_window'], summary);

/** Event-time keys with no watermark, so that rows may come and go at any time. */
export const timeFamilies: Family[] = [
  family('tumbling windows', timed.groupBy('c', F.window('t', '2 seconds')), (rows) =>
    G.groupBy(windowed(rows, 2000), ['c', 'window'], summary),
  ),
  family('sliding windows', timed.groupBy(sliding), (rows) => G.groupBy(slid(rows), ['window'], summary)),
  family('sliding windows in a cube', timed.cube('c', sliding), (rows) => G.cube(slid(rows), ['c', 'window'], summary)),
  family('sessions', timed.groupBy('c', F.sessionWindow('t', '2 seconds')), (rows) => sessions(rows, ['c'], 2000)),
  family('sessions in a rollup', timed.rollup(F.sessionWindow('t', '1 second'), 'c'), (rows) => [
    ...sessions(rows, ['c'], 1000),
    ...sessions(rows, [], 1000).map((row) => ({ ...row, c: null })),
    ...G.groupingSets(rows, [[]], summary).map((row) => ({ ...row, c: null, session_window: null })),
  ]),
];
