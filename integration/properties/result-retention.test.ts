import { incremental, inserts, query, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { memoryStore } from 'rxcube/memory';
import { sql } from 'rxcube/sql';
import { from, lastValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { Random } from '../random.ts';
import { Live } from './live.ts';
import { Replica } from './replica.ts';

const MINUTE = 60_000;
const DELAY = 2 * MINUTE;
const KEPT = 15 * MINUTE;
const resultRetention = '15 minutes';
const clicks = 'clicks WATERMARK ts DELAY OF INTERVAL 2 MINUTES';
const closing = `${clicks} EMIT ON CLOSE`;
const tumbling = "window(ts, '5 minutes')";
const sliding = "window(ts, '10 minutes', '2 minutes')";
const session = "session_window(ts, '1 minute')";
const counts = `(SELECT window AS w, page, count(*) AS n FROM ${clicks} GROUP BY ${tumbling}, page)`;

/** `{expression}` marks where a query can select its rows' time. Each is run with that column and without. */
const QUERIES = {
  tumbling: `SELECT page, count(*) AS n {window} FROM ${clicks} GROUP BY ${tumbling}, page`,
  'only the start': `SELECT window.start, sum(ms) AS ms {window} FROM ${closing} GROUP BY ${tumbling}`,
  'a formatted time, sorted by what is not selected': `SELECT date_format(window.end, 'HH:mm') AS till {window} FROM ${clicks} GROUP BY ${tumbling} HAVING count(*) > 2 ORDER BY sum(ms)`,
  sliding: `SELECT page, max(ms) AS ms {window} FROM ${clicks} GROUP BY ${sliding}, page`,
  panes: `SELECT page, max(ms) AS ms {window} FROM ${closing} GROUP BY ${sliding}, page`,
  sessions: `SELECT page, count(*) AS n {session_window} FROM ${clicks} GROUP BY ${session}, page`,
  'sessions on closing': `SELECT page, count(*) AS n {session_window} FROM ${closing} GROUP BY ${session}, page`,
  subtotals: `SELECT page, count(*) AS n {window} FROM ${closing} GROUP BY CUBE(${tumbling}, page)`,
  'a pivot': `SELECT a, b {w} FROM (SELECT ${tumbling} AS w, page, ms FROM ${clicks}) PIVOT (sum(ms) FOR page IN ('a', 'b'))`,
  'a rank by window': `SELECT page, rank() OVER (PARTITION BY window ORDER BY count(*)) AS r {window} FROM ${clicks} GROUP BY ${tumbling}, page`,
  'a top by window': `SELECT page, n {w} FROM (SELECT *, row_number() OVER (PARTITION BY w ORDER BY n DESC, page) AS r FROM ${counts}) WHERE r = 1`,
  'a running total of windows': `SELECT sum(n) OVER (PARTITION BY page ORDER BY w.start) AS total {w} FROM ${counts}`,
  'windows of windows': `SELECT sum(n) AS n {window} FROM ${counts} GROUP BY window(w, '10 minutes')`,
  lag: `SELECT lag(ms) OVER (PARTITION BY page ORDER BY ts) AS before {ts} FROM ${clicks}`,
  'a running total': `SELECT sum(ms) OVER (PARTITION BY page ORDER BY ts) AS total {ts} FROM ${clicks}`,
  'rows that pass through': `SELECT page, ms {ts} FROM ${clicks} WHERE ms > 20`,
  'a union with a branch that has no time': `SELECT page, count(*) AS n {window_time(window)} FROM ${clicks} GROUP BY ${tumbling}, page
    UNION ALL SELECT page, ms {ts} FROM ${clicks}
    UNION ALL SELECT 'all', count(*) {CAST(NULL AS TIMESTAMP)} FROM clicks ORDER BY 2`,
};
const withTime = (text) => sql(text.replace(/ \{(.*?)\}/g, (_, time) => `, ${time} AS time`));
const withoutTime = (text) => sql(text.replace(/ \{.*?\}/g, ''));
const start = (built, options = {}) => new Live((all) => incremental(built, all), options);

function ticksOf(seed, count) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, minute) =>
    random.several(1, 4, () => ({
      ts: new Date(minute * MINUTE - random.below(3 * MINUTE)),
      page: random.pick(['a', 'b', 'c']),
      ms: random.below(100),
    })),
  );
}

const watermarkOf = (ticks) => Math.max(...ticks.flat().map(({ ts }) => ts.getTime())) - DELAY;
const isKept = (time, watermark) => time === null || (time.end ? time.end - 1 : +time) + KEPT >= watermark;

/** Runs some ticks, and gives the rows by key, with those that a restart replayed. */
async function run(built, ticks, options = {}) {
  const replica = new Replica();
  await from(ticks.map((rows) => inserts(rows)))
    .pipe(incremental(built, { onWarning: () => {}, closeOnComplete: false, ...options }))
    .forEach((output) => {
      // A change to a sort key that is not selected shows nothing.
      if (output.length > 0) replica.apply(output);
    });
  return replica.rows;
}

/** The rows of a run that has no retention, less those that are too old. */
async function expected(text, build, ticks) {
  const [times, rows] = [await run(withTime(text), ticks), await run(build(text), ticks)];
  const kept = new Map([...rows].filter(([key]) => isKept(times.get(key).time, watermarkOf(ticks))));
  return { kept, all: rows };
}

describe.each(Object.entries(QUERIES))('%s', (_, text) => {
  const ticks = ticksOf(text.length, 60);

  it.each([
    ['selected', withTime],
    ['not selected', withoutTime],
  ])('keeps just the recent rows, with the time %s', async (_, build) => {
    for (const length of [5, 31, 60]) {
      const { kept } = await expected(text, build, ticks.slice(0, length));
      expect(await run(build(text), ticks.slice(0, length), { resultRetention })).toEqual(kept);
    }
    const { kept, all } = await expected(text, build, ticks);
    expect(kept.size).toBeGreaterThan(0);
    expect(kept.size).toBeLessThan(all.size);
    const stored = { resultRetention, store: memoryStore(), cacheLimit: 0, checkpointInterval: 0 };
    for (let at = 0; at < ticks.length; at += 20) await run(build(text), ticks.slice(at, at + 20), stored);
    expect(await run(build(text), [], stored)).toEqual(kept);
  });

  it('starts on state that was stored with no retention, and deletes no row too soon', async () => {
    const built = withoutTime(text);
    const store = memoryStore();
    await run(built, ticks.slice(0, 30), { store });
    const { kept } = await expected(text, withoutTime, ticks.slice(0, 31));
    const atFirst = await run(built, ticks.slice(30, 31), { store, resultRetention });
    expect([...kept.keys()].filter((key) => !atFirst.has(key))).toEqual([]);
    const atLast = await run(built, ticks.slice(31), { store, resultRetention });
    expect(atLast).toEqual((await expected(text, withoutTime, ticks)).kept);
  });
});

it('deletes a window when the watermark is the retention past its end, and not before', () => {
  const live = start(withoutTime(QUERIES['only the start']), { resultRetention });
  const at = (time) => live.insert({ ts: new Date(time), ms: 1 }).map(({ op, row }) => [op, +row.start / MINUTE]);
  expect(at(0)).toEqual([]);
  expect(at(22 * MINUTE - 1)).toEqual([['insert', 0]]);
  expect(at(22 * MINUTE)).toEqual([['delete', 0]]);
});

it('does not expire the windows that the end of the input closes', () => {
  const text = `SELECT count(*) AS n FROM ${closing} GROUP BY window(ts, '1 day', '1 hour')`;
  const live = start(sql(text), { resultRetention });
  live.insert({ ts: new Date(0) });
  expect(live.complete()).toHaveLength(24);
});

it('lets the next operator take its deletes', async () => {
  const rows = from(ticksOf(1, 60).map((tick) => inserts(tick))).pipe(
    incremental(withoutTime(QUERIES['only the start']), { resultRetention, closeOnComplete: false, onLateRow() {} }),
    incremental(query().agg({ windows: F.count() })),
    toRows(),
  );
  expect(await lastValueFrom(rows)).toEqual([{ windows: 3 }]);
});

it('brings back an expired row that is updated to a recent time, and ignores the delete of one', () => {
  const live = start(sql(`SELECT id FROM ${clicks}`), { resultRetention, primaryKey: ['id'] });
  const row = (id, minute) => ({ id, ts: new Date(minute * MINUTE) });
  live.insert(row(1, 0), row(2, 0));
  live.insert(row(3, 60));
  expect(live.rows).toEqual([{ id: 3 }]);
  expect(live.send({ op: 'delete', row: row(1, 0) })).toEqual([]);
  expect(live.insert(row(2, 61))).toMatchObject([{ op: 'insert', row: { id: 2 } }]);
});

it('keeps the state, the stored view and the replay flat for a year', async () => {
  const built = sql(`SELECT page, count(*) AS n FROM ${closing} GROUP BY window(ts, '1 day'), page`);
  const options = { resultRetention: '7 days', store: memoryStore(), checkpointInterval: 0 };
  const day = (number) => ['a', 'b', 'c'].map((page) => ({ ts: new Date((number + 0.5) * 1440 * MINUTE), page }));
  const sizes = [];
  for (let first = 0; first < 365; first += 73) {
    let cached;
    const days = Array.from({ length: 73 }, (_, i) => day(first + i));
    await run(built, days, options);
    await run(built, [...Array(first).keys()].map(day).concat(days), {
      resultRetention: '7 days',
      onStats: (stats) => (cached = stats.cachedState),
    });
    sizes.push({ replayed: (await run(built, [], options)).size, cached });
  }
  expect(sizes).toEqual(Array(5).fill({ replayed: 21, cached: sizes[0].cached }));
});

it.each([
  ['SELECT page, count(*) FROM clicks GROUP BY page', /this query has none/],
  [`SELECT page, count(*) FROM ${clicks} GROUP BY page`, /nothing to delete/],
  [`SELECT sum(n) FROM ${counts}`, /nothing to delete/],
  [`SELECT * FROM ${counts} ORDER BY n LIMIT 3`, /nothing to delete/],
  [`SELECT w, rank() OVER (ORDER BY n) FROM ${counts}`, /nothing to delete/],
  [`SELECT ts, row_number() OVER (ORDER BY ts DESC) FROM ${clicks}`, /nothing to delete/],
])('refuses %s', (text, message) => {
  expect(() => incremental(sql(text), { resultRetention })).toThrow(message);
});

it.each(['0 seconds', '1 month', 'soon'])('refuses a retention of %s', (interval) => {
  expect(() => incremental(withTime(QUERIES.tumbling), { resultRetention: interval })).toThrow(interval);
});
