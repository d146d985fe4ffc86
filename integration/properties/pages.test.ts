import { decodeHeader, keyText, limitsOf, splitPlan } from '@rxcube/core';
import { Query } from '@rxcube/rx/internal';
import fc from 'fast-check';
import { changes, incremental, inserts, toRows } from 'rxcube';
import { memoryStore } from 'rxcube/memory';
import { sql } from 'rxcube/sql';
import { from, lastValueFrom, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { draws } from './draws.ts';
import { settings } from './settings.ts';
import { CACHES } from './store-suite.ts';

const GROWING = `count(DISTINCT v), median(v), max(v), mode(w), collect_set(w), first(v), approx_count_distinct(v, 0.3),
  median(DISTINCT v), percentile_approx(w, 0.3, 50)`;
const TIMED = 't WATERMARK ts DELAY OF INTERVAL 100 SECONDS';
const over = (call, frame = '') => `SELECT k, v, ${call} OVER (PARTITION BY k ORDER BY v ${frame}) AS x FROM t`;

/** Each keeps a few hundred entries in a few records, so that a record has many pages and most are in the store only. */
const QUERIES = {
  rollup: `SELECT k, ${GROWING} FROM t GROUP BY ROLLUP(k)`,
  'a histogram that overflows': 'SELECT percentile_approx(v, 0.5, 40) FROM t',
  sessions: `SELECT k, session_window, ${GROWING} FROM t GROUP BY k, session_window(ts, '14 seconds')`,
  'one long session': `SELECT session_window, ${GROWING} FROM t GROUP BY session_window(ts, '1 hour')`,
  'sessions that close': `SELECT k, session_window, median(v) FROM ${TIMED} EMIT ON CLOSE GROUP BY k, session_window(ts, '9 seconds')`,
  'sliding windows': `SELECT window, ${GROWING} FROM ${TIMED} GROUP BY window(ts, '90 seconds', '30 seconds')`,
  panes: `SELECT window, ${GROWING} FROM ${TIMED} EMIT ON CLOSE GROUP BY window(ts, '90 seconds', '30 seconds')`,
  'many timers': `SELECT v, window, count(*) FROM ${TIMED} EMIT ON CLOSE GROUP BY v, window(ts, '1 minute')`,
  'running total': over('sum(w)'),
  'running median': over('percentile(w, 0.5)'),
  'median of a wide frame': over('percentile(w, 0.5)', 'ROWS BETWEEN 50 PRECEDING AND 10 FOLLOWING'),
  'maximum to the end': over('max(ts)', 'ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING'),
  'dense rank': over('dense_rank()'),
  'lag over NULLs': over('lag(nullif(w % 3, 1), 2) IGNORE NULLS'),
  'history behind a watermark': `SELECT k, ts, sum(v) OVER (PARTITION BY k ORDER BY ts ROWS 5 PRECEDING) FROM ${TIMED}`,
  'ranks in windows that close': `SELECT v, rank() OVER (PARTITION BY window(ts, '1 minute') ORDER BY v) FROM ${TIMED}`,
  'top with a total': `SELECT * FROM (SELECT v, rank() OVER w AS r, count(*) OVER (PARTITION BY k ORDER BY v ROWS BETWEEN UNBOUNDED PRECEDING
    AND UNBOUNDED FOLLOWING) AS n FROM t WINDOW w AS (PARTITION BY k ORDER BY v)) WHERE r <= 20`,
  'limit and offset': 'SELECT v FROM t ORDER BY v DESC LIMIT 15 OFFSET 10',
};

function ticksOf({ between, among }, { retractions }, rowOf) {
  const alive = [];
  return Array.from({ length: 36 }, (_, tick) =>
    changes(
      Array.from({ length: among(1, 3, 12, 30) }, () => {
        const op = retractions && alive.length > 0 ? among('insert', 'insert', 'insert', 'delete', 'update') : 'insert';
        const [previous] = op === 'insert' ? [] : alive.splice(between(0, alive.length - 1), 1);
        if (op === 'delete') return { op, row: previous };
        alive.push(rowOf(tick));
        return { op, row: alive.at(-1), ...(previous && { previous }) };
      }),
    ),
  );
}

async function tableOf(query, ticks, options) {
  const output = from(ticks).pipe(incremental(query, { ...options, closeOnComplete: false, onWarning() {} }), toRows());
  return (await lastValueFrom(output, { defaultValue: [] })).map(keyText).sort();
}

/** Runs the ticks with restarts, and compares the table before each restart with that of a run in memory. */
async function checkAgainstMemory(query, ticks, options, { between, among }) {
  const store = memoryStore();
  const pageSize = among(2, 3, 6);
  for (let start = 0; start < ticks.length; ) {
    const end = start + between(4, 14);
    const stored = { ...options, ...among(...CACHES), store, pageSize, checkpointInterval: 0 };
    const expected = await tableOf(query, ticks.slice(0, end), options);
    expect(await tableOf(query, ticks.slice(start, end), stored)).toEqual(expected);
    start = end;
  }
  return store;
}

const check = (name, test) => fc.assert(fc.asyncProperty(draws, test), { ...settings(name, 1), endOnFailure: true });

const randomRow =
  ({ between, among }) =>
  (tick) => ({
    k: among('a', 'a', 'b'),
    v: between(0, 400),
    w: between(0, 40),
    ts: new Date((tick * 10 + between(0, 60)) * 1000),
  });

describe.each([{}, { retractions: true }])('state that is read by page, with %o', (options) => {
  it.each(Object.keys(QUERIES))('gives the table that memory does: %s', (name) =>
    check(`${name} ${options.retractions}`, async (draw) => {
      await checkAgainstMemory(sql(QUERIES[name]), ticksOf(draw, options, randomRow(draw)), options, draw);
    }),
  );
});

it('keeps the order of a row that comes very many times', () =>
  check('repeats', async (draw) => {
    const options = { retractions: true };
    const ticks = ticksOf(draw, options, () => ({ v: draw.between(0, 2) }));
    await checkAgainstMemory(sql('SELECT collect_list(v) FROM t'), ticks, options, draw);
  }));

it('merges the partial buffers of other tasks into pages', () =>
  check('partial buffers', async (draw) => {
    const { plan } = sql(
      'SELECT k, count(DISTINCT v), median(v), mode(w), percentile_approx(v, 0.5, 40) FROM t GROUP BY k',
    );
    const limits = limitsOf(undefined);
    const { partial, merge } = splitPlan({ plan, meaning: { tasks: 2, records: 'append', timeZone: 'UTC' } }, limits);
    const partialOf = (tick) => lastValueFrom(of(tick).pipe(incremental(new Query(partial, limits)), toRows()));
    const ticks = await Promise.all(ticksOf(draw, {}, randomRow(draw)).map(partialOf));
    await checkAgainstMemory(
      new Query(merge, limits),
      ticks.map((rows) => inserts(rows)),
      {},
      draw,
    );
  }));

it.each(['sliding windows', 'ranks in windows that close'])('deletes the pages that it never loaded: %s', (name) =>
  check(`dropped ${name}`, async (draw) => {
    const query = sql(QUERIES[name]);
    const store = await checkAgainstMemory(query, ticksOf(draw, {}, randomRow(draw)), {}, draw);
    await tableOf(query, [inserts([{ k: 'a', v: 1, w: 1, ts: new Date(1e9) }])], { store });
    const session = await store.open({}, { accept() {} });
    const pageTables = Object.keys(decodeHeader(session.header).sizes).filter((table) => table.includes('.'));
    expect(pageTables).not.toEqual([]);
    expect(await session.count(pageTables)).toEqual(pageTables.map(() => 0));
  }),
);

it('keeps the closed row of a partition, when an update moves its source row to an open one', async () => {
  const query = sql(`SELECT v, rank() OVER (PARTITION BY window(ts, '1 minute') ORDER BY v) AS r FROM ${TIMED}`);
  const ticks = [1, 2].map((v) => inserts([{ id: v, v, ts: new Date((v - 1) * 600_000) }]));
  ticks.push(inserts([{ id: 1, v: 3, ts: new Date(600_000) }]));
  expect(await tableOf(query, ticks, { primaryKey: ['id'] })).toEqual([
    '{"r":1,"v":1}',
    '{"r":1,"v":2}',
    '{"r":2,"v":3}',
  ]);
});

it('orders the groups of a watermarked query by their window', async () => {
  const query = sql(
    `SELECT count(*) AS n, lag(count(*)) OVER (ORDER BY window) AS before FROM ${TIMED} GROUP BY window(ts, '1 minute')`,
  );
  const ticks = [0, 1, 600_000].map((time) => inserts([{ ts: new Date(time) }]));
  expect(await tableOf(query, ticks, {})).toEqual(['{"before":2,"n":1}', '{"n":2}']);
});
