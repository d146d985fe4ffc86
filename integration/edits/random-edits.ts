/** Random queries, and edits of them that need no history. */
import { query } from 'rxcube';
import * as F from 'rxcube/functions';
import { sql } from 'rxcube/sql';
import type { Random } from '../random.ts';

interface Shape {
  /** The columns that every version has. */
  readonly keys: readonly string[];
  readonly pool: readonly (readonly string[])[];
  /** @param number May differ from one version to the next. */
  text(list: string, number: number): string;
  /** Makes the query with the builder, in place of the text. */
  build?(columns: readonly (readonly [name: string, text: string])[], schema: string | undefined): unknown;
  readonly options?: object;
  /** Whether closed rows get NULL for a new column. */
  readonly closes?: boolean;
}

/** Each column, and the buffers that it needs. `x2` is the sums of squares, which hold the sums `x1` too. */
const AGGREGATES = [
  ['count(*)'],
  ['sum(x)', 'x1'],
  ['avg(x)', 'x1'],
  ['count(x)', 'x0'],
  ['sum(x) / count(*)', 'x1'],
  ['stddev(x)', 'x2', 'x1'],
  ['var_pop(x) + 1', 'x2', 'x1'],
  ['median(y)', 'sorted'],
  ['percentile(y, 0.25)', 'sorted'],
  ['count(DISTINCT y)', 'distinct'],
  ['max(x)', 'max'],
  ['max(x) - sum(x)', 'max', 'x1'],
  ['sum(y) FILTER (WHERE x > 3)', 'filtered'],
  ['first(y)', 'first'],
  ['collect_list(y)', 'list'],
];

const OVER = 'PARTITION BY a ORDER BY x, id';
const FUNCTIONS = [
  ['x'],
  ['x + id'],
  ['y', 'y'],
  [`rank() OVER (${OVER})`],
  [`sum(x) OVER (${OVER} ROWS UNBOUNDED PRECEDING)`],
  [`avg(x) OVER (${OVER} ROWS 2 PRECEDING)`],
  [`lag(y) OVER (${OVER})`, 'y'],
  ['count(*) OVER (PARTITION BY b)', 'b'],
];

const TIMED_FUNCTIONS = [
  ['x', 'x'],
  ['sum(x) OVER (PARTITION BY a ORDER BY ts ROWS 2 PRECEDING)', 'sum'],
  ['lag(y) OVER (PARTITION BY a ORDER BY ts)', 'lag'],
];

const PLAIN = [['x', 'x'], ['y', 'y'], ['id * 2']];

const grouped = (keys: string[], groupBy: string, more: Partial<Shape> = {}): Shape => ({
  keys,
  pool: AGGREGATES,
  text: (list) => `SELECT ${list} FROM t GROUP BY ${groupBy}`,
  ...more,
});
const TUMBLING = "window(ts, '10 minutes')";
const SLIDING = "window(ts, '10 minutes', '5 minutes')";
const SESSION = "session_window(ts, '3 minutes')";
const watermark = (emit: string): object => ({ watermark: { column: 'ts', delay: '4 minutes', emit } });
const pivot =
  (values?: string[]): Shape['build'] =>
  (columns, schema) =>
    query({ schema })
      .groupBy('a')
      .pivot('b', values)
      .agg(Object.fromEntries(columns.map(([name, text]) => [name, F.expr(text)])));

export const SHAPES: Record<string, Shape> = {
  groups: grouped(['a', 'b'], 'a, b'),
  'groups by all': grouped(['a', 'b'], 'ALL'),
  total: { keys: [], pool: AGGREGATES, text: (list) => `SELECT ${list} FROM t WHERE y > 1` },
  rollup: grouped(['a', 'b', 'grouping_id()'], 'ROLLUP(a, b)'),
  having: {
    keys: ['a', 'b'],
    pool: AGGREGATES,
    text: (list, n) => `SELECT ${list} FROM t GROUP BY a, b HAVING count(*) > ${n}`,
  },
  limit: {
    keys: ['a', 'b'],
    pool: AGGREGATES,
    text: (list, n) =>
      `SELECT * FROM (SELECT ${list} FROM t GROUP BY a, b ORDER BY count(*) DESC, a, b LIMIT ${n + 1})`,
  },
  'rank of groups': grouped(['a', 'b', 'rank() OVER (PARTITION BY a ORDER BY count(*))'], 'a, b'),
  'groups of groups': {
    keys: ['a'],
    pool: [['sum(n)'], ['max(n)'], ['count(*)'], ['median(s)'], ['count(DISTINCT n)']],
    text: (list) =>
      `SELECT ${list} FROM (SELECT a, b, count(*) n, sum(x) s FROM t GROUP BY a, b) WHERE s > -1 GROUP BY a`,
  },
  union: {
    keys: [],
    pool: AGGREGATES,
    text: (list) => `SELECT ${list} FROM t GROUP BY a UNION ALL SELECT ${list} FROM t GROUP BY b`,
  },
  pivot: { keys: [], pool: AGGREGATES, text: (list) => list, build: pivot(['p', 'q']) },
  'pivot that follows the data': { keys: [], pool: AGGREGATES, text: (list) => list, build: pivot() },
  tumbling: grouped(['a', 'window'], `a, ${TUMBLING}`, { options: watermark('changes'), closes: true }),
  'rollup of windows': grouped(['a', 'window'], `ROLLUP(${TUMBLING}, a)`, {
    options: watermark('close'),
    closes: true,
  }),
  sliding: grouped(['a', 'window.start'], `a, ${SLIDING}`, { options: watermark('changes'), closes: true }),
  panes: grouped(['a', 'window'], `a, ${SLIDING}`, { options: watermark('close'), closes: true }),
  'windows with a retention': grouped(['a', 'window.end'], `a, ${TUMBLING}`, {
    options: { ...watermark('changes'), resultRetention: '15 minutes' },
    closes: true,
  }),
  'rank in each window': grouped(
    ['a', 'window', 'rank() OVER (PARTITION BY window ORDER BY count(*))'],
    `a, ${TUMBLING}`,
    {
      options: watermark('changes'),
      closes: true,
    },
  ),
  'limit across windows': {
    keys: ['a', 'window'],
    pool: AGGREGATES,
    text: (list) =>
      `SELECT * FROM (SELECT ${list} FROM t GROUP BY a, ${TUMBLING} ORDER BY count(*) DESC, a, window LIMIT 5)`,
    options: watermark('changes'),
    closes: true,
  },
  'the window before': grouped(
    ['a', 'window', 'lag(count(*)) OVER (PARTITION BY a ORDER BY window_time(window))'],
    `a, ${TUMBLING}`,
    {
      options: watermark('changes'),
      closes: true,
    },
  ),
  'running total of windows': grouped(['window', 'sum(count(*)) OVER (ORDER BY window)'], TUMBLING, {
    options: watermark('close'),
    closes: true,
  }),
  sessions: grouped(['a', 'session_window'], `a, ${SESSION}`),
  'sessions that close': grouped(['a', 'session_window'], `ROLLUP(a, ${SESSION})`, {
    options: watermark('changes'),
    closes: true,
  }),
  'window functions': {
    keys: ['id', 'a', `row_number() OVER (${OVER})`],
    pool: FUNCTIONS,
    text: (list) => `SELECT ${list} FROM t`,
  },
  'top-N': {
    keys: ['id'],
    pool: FUNCTIONS.slice(0, 7),
    text: (list) => `SELECT * FROM (SELECT ${list}, row_number() OVER (${OVER}) AS place FROM t) WHERE place <= 3`,
  },
  'window functions in time': {
    keys: ['id', 'max(x) OVER (PARTITION BY a ORDER BY ts ROWS 1 PRECEDING)'],
    pool: TIMED_FUNCTIONS,
    text: (list) => `SELECT ${list} FROM t`,
    options: watermark('changes'),
  },
  'plain rows': { keys: ['id'], pool: PLAIN, text: (list) => `SELECT ${list} FROM t WHERE a <> 'k0'` },
};

export const INPUTS = {
  appended: {},
  retracted: { retractions: true },
  verified: { retractions: true, verifyDeletes: true },
  upserted: { primaryKey: ['id'] },
  retained: { retention: { duration: '40 minutes', column: 'ts' } },
};

const SCHEMA = 'id INT, a STRING, b STRING, x DOUBLE, y INT, ts TIMESTAMP';

function shuffled<T>(random: Random, items: readonly T[]): T[] {
  return items
    .map((item) => [random.fraction(), item] as const)
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** Versions of one query. Each needs no buffer that the one before it lacks. */
export function versionsOf(
  random: Random,
  shape: Shape,
  count: number,
  typed = random.chance(0.6),
): { text: string; query: unknown; timeZone: string }[] {
  let pool = shape.pool;
  let schema = SCHEMA;
  return Array.from({ length: count }, (_, version) => {
    const chosen = shuffled(random, pool).slice(0, 1 + random.below(version === 0 ? 8 : 5));
    const held = chosen.flatMap(([, ...needs]) => needs);
    if (held.includes('x1')) held.push('x0');
    pool = shape.pool.filter(([, ...needs]) => needs.every((need) => held.includes(need)));
    const items = shuffled(random, [...shape.keys, ...chosen.map(([text]) => text)]);
    const names = shuffled(
      random,
      items.map((_, i) => `c${i}`),
    );
    const text = shape.text(items.map((item, i) => `${item} AS ${names[i]}`).join(', '), random.below(4));
    const sorted = random.chance(0.3) ? `${text} ORDER BY c0 DESC` : text;
    if (version > 0 && random.chance(0.4)) schema = `unused${version} STRING, ${schema}`;
    const timeZone = random.pick(['UTC', 'Etc/UTC', '+00:00']);
    const declared = typed ? schema : undefined;
    const built = shape.build?.(
      items.map((item, i) => [names[i], item]),
      declared,
    );
    return { text: sorted, query: built ?? sql(sorted, { schema: declared }), timeZone };
  });
}

/** Ticks whose times rise slowly. Only recent rows are taken back, so that few changes are late. */
export function ticksOf(random: Random, count: number, retracts: boolean): { op: string; row: object }[][] {
  const alive: object[] = [];
  let id = 0;
  return Array.from({ length: count }, () =>
    random.several(4, 12, () => {
      if (retracts && alive.length > 3 && random.chance(0.25))
        return { op: 'delete', row: alive.splice(alive.length - 1 - random.below(Math.min(12, alive.length)), 1)[0] };
      const row = {
        id: ++id,
        a: `k${random.below(3)}`,
        b: random.pick(['p', 'q', 'r']),
        x: random.chance(0.1) ? null : random.below(9),
        y: random.below(12),
        ts: new Date((id * 50 + random.below(100)) * 1000),
        ...Object.fromEntries([1, 2, 3].map((version) => [`unused${version}`, `u${id}`])),
      };
      alive.push(row);
      return { op: 'insert', row };
    }),
  );
}
