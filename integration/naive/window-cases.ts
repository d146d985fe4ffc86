import { type Span, sessioned, windowed } from './event-time.ts';
import { asc, desc, type Frame, type NaiveFunction, over, type SortKey } from './frames.ts';
import { partition, type Row } from './values.ts';
import * as W from './window-functions.ts';

/** A doubtful rule: SQL that gives one text for each row, and the naive evaluator's texts. Neither is in any order. */
export interface WindowCase {
  readonly sql: string;
  naive(): string[];
}

const keys = [2, null, Number.NaN, 1, Infinity, 2, -Infinity, null, 4.5, Number.NaN, 3];
const rows: Row[] = keys.map((k, i) => ({ i, k, v: i % 3 === 1 ? null : 10 * i }));
const table = `VALUES ${rows.map(({ i, k, v }) => `(${i}, double(${k === null ? k : `'${k}'`}), ${v})`).join(', ')} t(i, k, v)`;

const orderText = ({ column, descending, nullsFirst }: SortKey): string =>
  `${column} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;

function boundText(offset: number): string {
  if (offset === 0) return 'CURRENT ROW';
  return `${Number.isFinite(offset) ? Math.abs(offset) : 'UNBOUNDED'} ${offset < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
}

function overCase(call: string, result: NaiveFunction, orderBy: SortKey[], frame?: Frame): WindowCase {
  const between = frame ? ` ${frame[0]} BETWEEN ${boundText(frame[1])} AND ${boundText(frame[2])}` : '';
  const window = `OVER (ORDER BY ${orderBy.map(orderText).join(', ')}${between})`;
  const value = call.startsWith('collect') ? `sort_array(${call} ${window})` : `${call} ${window}`;
  return {
    sql: `SELECT concat(i, ' ', coalesce(replace(string(${value}), ' '), 'null')) FROM ${table}`,
    naive: () =>
      over(rows, { partitionBy: [], orderBy, frame }, { result }).map(
        (row) => `${row.i} ${JSON.stringify(row.result)}`,
      ),
  };
}

const members = W.framed((frame) => frame.map(({ i }) => Number(i)).sort((a, b) => a - b));
const ranges: Frame[] = [
  ['range', -1, 1],
  ['range', 1, 2],
  ['range', -2, -1],
  ['range', -Infinity, -1],
  ['range', 1, Infinity],
];
const byPosition = [asc('i')];

const times = [-7000, -5000, -1, 0, 2000, 4001, 9000];
const events: Row[] = times.map((t) => ({ t }));

function timeCase(key: string, name: string, expand: () => Row[]): WindowCase {
  const source = `(SELECT timestamp_millis(ms) AS t FROM VALUES ${times.join(', ')} e(ms))`;
  return {
    sql: `SELECT concat_ws(' ', unix_millis(${name}.start), unix_millis(${name}.end), count(*)) FROM ${source} GROUP BY ${key}`,
    naive: () =>
      partition(expand(), (row) => row[name]).map((group) => {
        const { start, end } = group[0][name] as Span;
        return `${Number(start)} ${Number(end)} ${group.length}`;
      }),
  };
}

export const windowCases: WindowCase[] = [
  ...[asc('k'), asc('k', false), desc('k'), desc('k', true)].flatMap((key) =>
    [undefined, ...ranges].map((frame) => overCase('collect_list(i)', members, [key], frame)),
  ),
  overCase('collect_list(i)', members, byPosition, ['rows', 2, 3]),
  overCase(
    'count(*)',
    W.framed((frame) => frame.length),
    byPosition,
    ['rows', -3, -2],
  ),
  overCase('rank()', W.rank, [desc('k')]),
  overCase('dense_rank()', W.denseRank, [asc('k')]),
  ...[1, 3, 4, 20].map((tiles) => overCase(`ntile(${tiles})`, W.ntile(tiles), byPosition)),
  ...[-2, 0, 1, 2].flatMap((offset) => [
    overCase(`lag(v, ${offset}, -1)`, W.lag('v', offset, -1), byPosition),
    overCase(`lag(v, ${offset}, -1) IGNORE NULLS`, W.lag('v', offset, -1, true), byPosition),
    overCase(`lead(v, ${offset}, -1) IGNORE NULLS`, W.lead('v', offset, -1, true), byPosition),
  ]),
  overCase('nth_value(v, 2)', W.nthValue('v', 2), byPosition, ['rows', -1, 1]),
  overCase('nth_value(v, 2) IGNORE NULLS', W.nthValue('v', 2, true), byPosition),
  timeCase(`window(t, '3 seconds')`, 'window', () => windowed(events, 3000)),
  timeCase(`window(t, '5 seconds', '2 seconds', '1 second')`, 'window', () => windowed(events, 5000, 2000, 1000)),
  timeCase(`session_window(t, '2 seconds')`, 'session_window', () => sessioned(events, [], 2000)),
];
