import { incremental, inserts, query, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { memoryStore } from 'rxcube/memory';
import { sql } from 'rxcube/sql';
import { EMPTY, lastValueFrom, of, Subject } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { until } from '../until.ts';
import { resultOf, rowsAfter } from './runs.ts';

const at = (minute) => new Date(minute * 60_000);
const EARLY = [
  { id: 1, k: 'a', j: 'p', v: 1, w: 5, ts: at(1) },
  { id: 2, k: 'a', j: 'q', v: 3, w: 6, ts: at(2) },
  { id: 3, k: 'b', j: 'p', v: 5, w: 7, ts: at(25) },
];
const LATER = [
  { id: 4, k: 'a', j: 'p', v: 10, w: 8, ts: at(26) },
  { id: 5, k: 'a', j: 'p', v: 20, w: 9, ts: at(27) },
];
const SUM = 'SELECT k, sum(v) AS s FROM t GROUP BY k';
const WINDOWS = "FROM t GROUP BY window(ts, '10 minutes')";
const pivot = (values) => `SELECT * FROM (SELECT k, j, v FROM t) PIVOT (sum(v) FOR j IN (${values}))`;
const watermark = { column: 'ts', delay: '1 minute' };
const planned = (text, schema) => (typeof text === 'string' ? sql(text, { schema }) : text);

/** A store that holds the state of a query over the early rows, and a way to run others on it. */
async function stored(first, { schema, ...options } = {}) {
  const [store, warnings] = [memoryStore(), []];
  const run = (text, rows = [], { schema, ...more } = {}) =>
    rowsAfter(planned(text, schema), rows, { store, onWarning: (message) => warnings.push(message), ...more });
  await run(first, EARLY, { schema, ...options });
  return { store, warnings, run };
}

describe('an edit that needs history', () => {
  const keyed = { primaryKey: ['id'] };
  const top = (count) => `SELECT id FROM t ORDER BY v LIMIT ${count}`;
  it.each([
    ['the aggregate max(v) is new', SUM, 'SELECT k, sum(v), max(v) FROM t GROUP BY k'],
    ['the aggregate stddev(v) is new', SUM, 'SELECT k, avg(v), stddev(v) FROM t GROUP BY k'],
    ['the aggregate sum(w) is new', SUM, 'SELECT k, sum(w) AS s FROM t GROUP BY k', keyed, keyed],
    ['the key j is new', SUM, 'SELECT k, sum(v) FROM t GROUP BY k, j'],
    ['the key was k, and is now j', SUM, 'SELECT j AS k, sum(v) AS s FROM t GROUP BY j'],
    ['the grouping sets (k), () is new', SUM, 'SELECT k, sum(v) FROM t GROUP BY ROLLUP(k)'],
    ['the filter (v > 1) is new', SUM, 'SELECT k, sum(v) FROM t WHERE v > 1 GROUP BY k'],
    ['the filter (v > 1) is gone', 'SELECT id FROM t WHERE v > 1', 'SELECT id FROM t'],
    ['the filter (v > 1) is new', 'SELECT id, v FROM t', 'SELECT id, v FROM t WHERE v > 1', keyed, keyed],
    ['the column w cannot be computed from the stored result', 'SELECT id FROM t', 'SELECT id, w FROM t'],
    ['the column w was not kept in the rows by primary key', 'SELECT id FROM t', 'SELECT id, w FROM t', keyed, keyed],
    ['the column w was not kept in the limit', top(2), 'SELECT id, w FROM t ORDER BY v LIMIT 2'],
    ['only the top 1 by row_number were kept', top(1), top(2)],
    ['nothing is stored for the groups by k', 'SELECT k, v FROM t', SUM],
    [
      'the time zone was',
      'SELECT max(CAST(k AS TIMESTAMP)) FROM t',
      'SELECT max(CAST(k AS TIMESTAMP)) FROM t',
      { schema: 'k STRING', onBadRow() {} },
      { schema: 'k STRING', timeZone: '+01:00' },
    ],
    ['the key was j among array(p), and is now j among array(p, q)', pivot("'p'"), pivot("'p', 'q'")],
    ['the columns had no types, and now do', SUM, SUM, {}, { schema: 'k STRING, v INT' }],
    ['the option `primaryKey` id is new', SUM, SUM, {}, keyed],
    ['the option `retractions` is new', SUM, SUM, {}, { retractions: true }],
    ['(see `verifyDeletes`)', SUM, SUM, { retractions: true }, { retractions: true, verifyDeletes: true }],
    ['`retention` was 1 hour, and is now 2 days', SUM, SUM, { retention: '60 minutes' }, { retention: '2 days' }],
    ['the idleTimeout 1 hour is new', SUM, SUM, {}, { idleTimeout: '1 hour' }],
    [
      'the column `v` was INT, and is now DOUBLE',
      SUM,
      SUM,
      { schema: 'k STRING, v INT' },
      { schema: 'k STRING, v DOUBLE' },
    ],
    [
      'the time zone was UTC, and is now Asia/Tokyo',
      'SELECT hour(ts), count(*) FROM t GROUP BY 1',
      'SELECT hour(ts), count(*) FROM t GROUP BY 1',
      {},
      { timeZone: 'Asia/Tokyo' },
    ],
    [
      'the watermark was on ts with a delay of 1 minute, and is now on ts with a delay of 1 hour',
      `SELECT sum(v) ${WINDOWS}`,
      `SELECT sum(v) ${WINDOWS}`,
      { watermark },
      { watermark: { column: 'ts', delay: '1 hour' } },
    ],
    [
      'the filter (sum(v) > 4) is gone',
      `SELECT sum(v) ${WINDOWS} HAVING sum(v) > 4`,
      `SELECT sum(v) ${WINDOWS}`,
      { watermark },
      { watermark },
    ],
    [
      'the schema column w is gone',
      'SELECT k, first(v) FROM t GROUP BY k',
      'SELECT k, first(v) FROM t GROUP BY k',
      { schema: 'k STRING, v INT, w INT', retractions: true },
      { schema: 'k STRING, v INT', retractions: true },
    ],
  ])('is refused because %s', async (difference, before, after, options = {}, edited = {}) => {
    const { run } = await stored(before, options);
    const expected = await run(before, [], options);
    const error = await run(after, LATER, edited).catch((error) => error);
    expect(error).toMatchObject({ code: 'QUERY_MISMATCH', message: expect.stringContaining(difference) });
    expect(error.message).toContain("onMismatch: 'rebuild'");
    expect(await run(before, [], options)).toEqual(expected);
  });

  it('leaves the owner running', async () => {
    const [store, source] = [memoryStore(), new Subject()];
    let rows = [];
    const ended = source.pipe(incremental(sql(SUM), { store }), toRows()).forEach((all) => {
      rows = all;
    });
    source.next(inserts(EARLY));
    await until('the rows are stored', () => rows.length > 0);
    await expect(rowsAfter(sql('SELECT max(v) FROM t GROUP BY k'), [], { store })).rejects.toThrow(/max\(v\) is new/);
    source.next(inserts(LATER));
    source.complete();
    await ended;
    expect(rows).toContainEqual({ k: 'a', s: 34 });
  });

  it('is what a buffer needs once it has been dropped', async () => {
    const both = 'SELECT k, sum(v), stddev(v), max(v) FROM t GROUP BY k';
    const { run } = await stored(both);
    await run(SUM, LATER);
    await expect(run(both)).rejects.toThrow(/stddev\(v\) is new\n- the aggregate max\(v\) is new/);
  });
});

describe('counting from now', () => {
  const fromNow = { onMismatch: 'from-now' };
  const more = 'SELECT k, sum(v) AS s, var_pop(v) AS spread, count(DISTINCT w) AS n FROM t GROUP BY k';

  it('keeps a new buffer apart from one with history, over restarts and further edits', async () => {
    const { run, warnings } = await stored(SUM);
    await expect(run(more)).rejects.toThrow("pass onMismatch: 'from-now'");
    expect((await run(more, [], fromNow))[0]).toEqual({ k: 'a', s: 4, spread: null, n: 0 });
    expect(warnings).toEqual([expect.stringMatching(/from now on: var_pop\(v\), count\(DISTINCT w\)/)]);
    expect((await run(more, LATER))[0]).toEqual({ k: 'a', s: 34, spread: 25, n: 2 });
    const renamed = 'SELECT var_pop(v) AS x, avg(v) AS y FROM t GROUP BY k';
    expect((await run(renamed))[0]).toEqual({ x: 25, y: 8.5 });
    const again = 'SELECT var_pop(v) AS x, avg(v) AS y, stddev_pop(v) AS z FROM t GROUP BY k';
    await expect(run(again)).rejects.toThrow('stddev_pop(v) is new');
    expect((await run(again, [{ k: 'a', v: 15 }], fromNow))[0]).toEqual({ x: 50 / 3, y: 9.8, z: 0 });
  });

  it.each([
    ["window(ts, '10 minutes')", { watermark }],
    ["session_window(ts, '5 minutes')", { watermark }],
    ["window(ts, '10 minutes', '5 minutes')", { watermark: { ...watermark, emit: 'close' } }],
  ])('works by %s', async (key, options) => {
    const { run } = await stored(`SELECT sum(v) AS s FROM t GROUP BY ${key}`, options);
    const edited = `SELECT sum(v) AS s, min(v) AS m FROM t GROUP BY ${key}`;
    await run(edited, LATER, { ...options, ...fromNow });
    const rows = await run(edited, [{ v: 0, ts: at(100) }], options);
    expect(rows).toEqual(
      expect.arrayContaining([
        { s: 4, m: null },
        { s: 35, m: 10 },
      ]),
    );
  });

  it.each([
    [more, { retractions: true }, 'could not take back one that it never saw'],
    [more, { retention: '1 day' }, 'could not take back one that it never saw'],
    ['SELECT max(v) FROM t GROUP BY j', {}, 'under the same keys and filters'],
    ['SELECT max(v) FROM t WHERE v > 0 GROUP BY k', {}, 'under the same keys and filters'],
  ])('is refused for %s with %j', async (edited, options, reason) => {
    const { run } = await stored(SUM, options);
    const message = expect.stringMatching(new RegExp(`It cannot count from now: .*${reason}`));
    await expect(run(edited, [], { ...options, ...fromNow })).rejects.toMatchObject({
      code: 'QUERY_MISMATCH',
      message,
    });
  });
});

describe('an edit that resumes', () => {
  const typed = 'id INT, k STRING, v INT, w INT';
  const ranks = 'SELECT *, rank() OVER (PARTITION BY k ORDER BY v)';
  it.each([
    ['SELECT DISTINCT k, j FROM t', 'SELECT DISTINCT j, k AS key FROM t'],
    ['SELECT k, j, median(v) FROM t GROUP BY CUBE(k, j)', 'SELECT j, k FROM t GROUP BY CUBE(k, j) ORDER BY median(v)'],
    ['SELECT * FROM t', 'SELECT *, v + w AS total FROM t ORDER BY w'],
    ['SELECT * FROM t', 'SELECT w, id AS key FROM t'],
    [`${ranks} AS r FROM t`, `${ranks} AS place, lag(w) OVER (ORDER BY id) AS before FROM t`],
    [`${ranks} AS r FROM t`, 'SELECT id, w FROM t'],
    ['SELECT id, v FROM t ORDER BY v DESC LIMIT 3', 'SELECT v * 2 AS twice FROM t ORDER BY v DESC LIMIT 2'],
    [SUM, `SELECT max(s) AS most, count(*) AS n FROM (${SUM})`],
    [SUM, `${SUM} ORDER BY s LIMIT 1`],
    [SUM, 'SELECT key, sum(x) AS s FROM (SELECT k AS key, v AS x FROM t) GROUP BY key'],
    ['SELECT sum(v) FROM t WHERE v > 1 AND w > 1', 'SELECT avg(v) FROM (SELECT * FROM t WHERE w > 1) WHERE v > 1'],
    [
      `SELECT window, sum(v) AS s ${WINDOWS}`,
      `SELECT sum(v) AS s ${WINDOWS} ORDER BY s DESC LIMIT 1`,
      { watermark },
      { watermark },
    ],
    [SUM, SUM, { retractions: true, verifyDeletes: true }, {}],
    [pivot("'p', 'q'"), pivot("'q' AS second, 'p'")],
    [pivot("'q', 'p'"), pivot("'p'")],
    [SUM, SUM, { schema: typed }, { schema: 'v INT, k STRING', timeZone: 'Asia/Tokyo' }],
    [
      'SELECT min(v) FROM t',
      'SELECT max(v), median(v) FROM t',
      { schema: typed, retractions: true },
      { schema: typed },
    ],
    ['SELECT hour(ts) FROM t', 'SELECT hour(ts) FROM t', { timeZone: 'US/Eastern' }, { timeZone: 'America/New_York' }],
    ['SELECT hour(ts) FROM t', 'SELECT hour(ts) FROM t', { timeZone: 'Etc/GMT-2' }, { timeZone: 'GMT+2' }],
    ['SELECT * FROM VALUES (1), (2) AS t(a)', 'SELECT a + 1 AS b FROM VALUES (1), (2) AS t(a)'],
  ])('goes from %s to %s', async (before, after, options = {}, { schema, ...edited } = {}) => {
    const { run } = await stored(before, options);
    const fresh = (rows) => rowsAfter(planned(after, schema), rows, edited);
    expect(await run(after, [], { schema, ...edited })).toEqual(await fresh(EARLY));
    expect(await run(after, LATER, { schema, ...edited })).toEqual(await fresh([...EARLY, ...LATER]));
  });

  it('carries the columns of closed windows over, and says which it cannot', async () => {
    const { run, warnings } = await stored(`SELECT sum(v) AS s, count(*) AS n ${WINDOWS}`, { watermark });
    expect(
      await run(`SELECT sum(v) / count(*) AS ratio, avg(v) AS mean, sum(v) AS total ${WINDOWS}`, [], { watermark }),
    ).toEqual([
      { ratio: 5, mean: 5, total: 5 },
      { ratio: 2, mean: null, total: 4 },
    ]);
    expect(warnings).toEqual([expect.stringContaining('NULL for avg(v)')]);
  });

  it.each([`SELECT window, sum(v) AS s ${WINDOWS}`, `SELECT sum(v) AS s ${WINDOWS}`])(
    'turns the options of time on, to another length and off, for %s',
    async (text) => {
      const { run } = await stored(text, { watermark });
      const sums = async (minute, options) =>
        (await run(text, [{ v: minute, ts: at(minute) }], { watermark, ...options }))
          .map(({ s }) => s)
          .sort((a, b) => a - b);
      expect(await sums(35, { resultRetention: '1 day', advanceWhenQuiet: '1 hour' })).toEqual([4, 5, 35]);
      expect(await sums(45, { resultRetention: '30 minutes', advanceWhenQuiet: '2 hours' })).toEqual([5, 35, 45]);
      expect(await sums(500, {})).toEqual([5, 35, 45, 500]);
      expect(await sums(600, { resultRetention: '2 hours' })).toEqual([500, 600]);
    },
  );

  it('keeps the columns of a pivot that only closed windows have', async () => {
    const spread = (name) =>
      query()
        .groupBy({ [name]: F.window('ts', '10 minutes') })
        .pivot('j')
        .agg({ [name]: F.sum('v') });
    const { run } = await stored(spread('a'), { watermark });
    const all = await rowsAfter(spread('b'), [...EARLY, ...LATER], { watermark });
    expect(await run(spread('b'), LATER, { watermark })).toEqual(all);
  });

  it('gives a result its timers when another edit comes with the retention', async () => {
    const { run } = await stored(`SELECT sum(v) AS s, count(*) AS n ${WINDOWS}`, { watermark });
    const options = { watermark, resultRetention: '1 hour' };
    expect(await run(`SELECT sum(v) AS total ${WINDOWS}`, [{ v: 7, ts: at(75) }], options)).toEqual([
      { total: 5 },
      { total: 7 },
    ]);
  });

  it('follows retractions that only an operator upstream declares', async () => {
    const store = memoryStore();
    const run = (text, source) => lastValueFrom(source.pipe(incremental(sql(text), { store }), toRows()));
    await run('SELECT min(s) FROM t', of(inserts(EARLY)).pipe(incremental(sql(SUM))));
    expect(await run('SELECT max(s) AS most FROM t', EMPTY)).toEqual([{ most: 5 }]);
  });

  it('takes back, after the schema has grown, a row from before', async () => {
    const first = 'SELECT first(v) AS f FROM t';
    const options = { retractions: true };
    const { store } = await stored(first, { schema: 'v INT', ...options });
    const edited = sql(first, { schema: 'id INT, v INT' });
    const rows = await resultOf(edited, [[{ op: 'delete', row: EARLY[0] }]], { store, ...options });
    expect([...rows.values()]).toEqual([{ f: 3 }]);
  });
});

describe('a JS function', () => {
  const inCity = (test, schema) => query({ schema }).where(test).groupBy('k').count();

  it('is another if a string in it is, and the same if only its layout differs', async () => {
    const { run } = await stored(inCity(new Function('r', "return r.j !== 'New York'")));
    await expect(run(inCity(new Function('r', "return r.j !== 'NewYork'")))).rejects.toThrow(/code of a JS function/);
    expect(await run(inCity(new Function('r', "\n\t\treturn r.j!=='New York'")))).toHaveLength(2);
  });

  it('lets the schema grow, but not change what it reads', async () => {
    const test = (row) => row.v > 0;
    const { run } = await stored(inCity(test, 'k STRING, v INT'));
    expect(await run(inCity(test, 'k STRING, v INT, w INT'))).toHaveLength(2);
    await expect(run(inCity(test, 'k STRING, v STRING, w INT'))).rejects.toThrow('`v` was INT, and is now STRING');
  });

  it('is told from another closure of the same code by its column', async () => {
    const above = (least) => F.sum((row) => Number(row.v > least));
    const { run } = await stored(query().agg({ low: above(0), high: above(4) }));
    expect(await run(query().agg({ high: above(4), low: above(0) }))).toEqual([{ high: 1, low: 3 }]);
    await expect(run(query().agg({ mid: above(2), high: above(4), low: above(0) }))).rejects.toThrow(/another query/);
    expect(await run(query().agg({ high: above(4) }))).toEqual([{ high: 1 }]);
  });

  it('can be a custom aggregate that moves, or a new column over the groups', async () => {
    const product = () =>
      F.defineAggregate({ initialize: () => 1, update: (a, v) => a * v, merge: (a, b) => a * b, evaluate: (a) => a })(
        'v',
      );
    const { run } = await stored(query().agg({ s: F.sum('v'), p: product() }));
    const edited = query()
      .agg({ q: product() })
      .withColumn('half', (row) => row.q / 2);
    expect(await run(edited, LATER)).toEqual([{ q: 3000, half: 1500 }]);
  });
});
