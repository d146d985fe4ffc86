import { changes, incremental, inserts, resumable, toRows } from 'rxcube';
import { memoryStore } from 'rxcube/memory';
import { sql } from 'rxcube/sql';
import { from, lastValueFrom, of, toArray } from 'rxjs';
import { expect, test } from 'vitest';

const ROWS = Array.from({ length: 120 }, (_, i) => ({
  a: `a${(i * 7) % 5}`,
  b: `b${(i * 11) % 13}`,
  v: (i * 37) % 23,
  time: new Date(1000 * i),
}));
const OLD = sql('SELECT a, count(*) AS n FROM t GROUP BY ROLLUP(a) ORDER BY sum(v)');
const NEW = sql('SELECT b, median(v) AS m, count(DISTINCT a) AS n FROM t GROUP BY b ORDER BY max(time) DESC');
const THIRD = sql('SELECT v, collect_set(b) AS bs FROM t GROUP BY v ORDER BY v');
const REBUILD = { onMismatch: 'rebuild' };

const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const batch = (query, rows = ROWS, options = {}) =>
  lastValueFrom(of(inserts(rows)).pipe(incremental(query, options), toRows()));

/** Runs a query over the rows from the stored position on, in ticks that each get a checkpoint. */
function run(store, query, { rows = ROWS, size = 10, starts = [], warnings = [], ...options } = {}) {
  const source$ = resumable(store, async function* (start = 0) {
    starts.push(start);
    for (let at = start; at < rows.length; at += size) {
      yield inserts(rows.slice(at, at + size), { position: Math.min(rows.length, at + size) });
      await new Promise(setImmediate);
    }
  });
  const onWarning = (message) => warnings.push(message);
  return source$.pipe(incremental(query, { store, checkpointInterval: 0, onWarning, ...options }));
}

const tablesOf = (run$) => lastValueFrom(run$.pipe(toRows(), toArray()));
const resultOf = (run$) => lastValueFrom(run$.pipe(toRows()));

async function storeOf(query, options) {
  const store = memoryStore();
  await resultOf(run(store, query, options));
  return store;
}

async function storedTables(store) {
  const session = await store.open({ format: 1, fingerprint: '', query: '' }, { accept() {} });
  return session.tables.toSorted();
}

/** A store whose commit number `doomed` fails, before or after it has taken effect. */
function failing(store, doomed, isApplied) {
  let commits = 0;
  return {
    async open(...args) {
      const session = await store.open(...args);
      const commit = async (checkpoint) => {
        const fails = ++commits === doomed;
        if (!fails || isApplied) await session.commit(checkpoint);
        if (fails) throw new Error('crash');
      };
      return Object.assign(Object.create(session), { commit });
    },
  };
}

test('serves the old result, and then the new one whole', async () => {
  const store = await storeOf(OLD, { rows: ROWS.slice(0, 100) });
  const warnings = [];
  const [first, ...rest] = await tablesOf(run(store, NEW, { ...REBUILD, warnings }));
  expect(sorted(first)).toEqual(sorted(await batch(OLD, ROWS.slice(0, 100))));
  expect(rest).toEqual(await Promise.all([100, 110, 120].map((end) => batch(NEW, ROWS.slice(0, end)))));
  expect(warnings).toEqual([expect.stringMatching(/being rebuilt.* 100 rows/), expect.stringMatching(/caught up/)]);
  expect(await storedTables(store)).toEqual(await storedTables(await storeOf(NEW)));
  expect(await resultOf(run(store, NEW))).toEqual(await batch(NEW));
  await expect(resultOf(run(store, OLD))).rejects.toMatchObject({ code: 'QUERY_MISMATCH' });
});

test('rebuilds nothing if the query is the same', async () => {
  const [store, starts, warnings] = [await storeOf(NEW, { rows: ROWS.slice(0, 50) }), [], []];
  expect(await resultOf(run(store, NEW, { ...REBUILD, starts, warnings }))).toEqual(await batch(NEW));
  expect([starts, warnings]).toEqual([[50], []]);
});

test.each([
  { isApplied: false, options: {} },
  { isApplied: true, options: { cacheLimit: 0, pageSize: 4 } },
])('survives a failure at every commit: %j', async ({ isApplied, options }) => {
  const whole = await Promise.all([90, 105, 120].map((end) => batch(NEW, ROWS.slice(0, end))));
  const allowed = [await batch(OLD, ROWS.slice(0, 80)), ...whole].map(sorted);
  const expectedTables = await storedTables(await storeOf(NEW, options));
  const starts = [];
  for (let doomed = 1, failed = true; failed; doomed++) {
    const store = await storeOf(OLD, { rows: ROWS.slice(0, 80) });
    const seen = [];
    const attempt = (on) =>
      run(on, NEW, { ...REBUILD, ...options, size: 15, starts })
        .pipe(toRows())
        .forEach((rows) => void seen.push(rows));
    failed = await attempt(failing(store, doomed, isApplied)).then(
      () => false,
      (error) => expect(error.message).toBe('crash') ?? true,
    );
    await attempt(store);
    for (const rows of seen) expect(allowed).toContainEqual(sorted(rows));
    expect(seen.at(-1)).toEqual(whole[2]);
    expect(await storedTables(store)).toEqual(expectedTables);
  }
  expect(starts).toEqual(expect.arrayContaining([0, 15, 75, 90, 120]));
});

test('does not switch when the source stops early, and then goes on', async () => {
  const [store, starts, warnings] = [await storeOf(OLD), [], []];
  const stopped = await tablesOf(run(store, NEW, { ...REBUILD, rows: ROWS.slice(0, 40), warnings }));
  expect(stopped.map(sorted)).toEqual([sorted(await batch(OLD))]);
  expect(await resultOf(run(store, NEW, { ...REBUILD, starts, warnings }))).toEqual(await batch(NEW));
  expect(starts).toEqual([40]);
  expect(warnings.join('\n')).toMatch(/ended after 40 rows.*\n.*goes on after 40 of 120 rows/);
});

test('drops a draft when the old query, or yet another, comes instead', async () => {
  const [store, starts] = [await storeOf(OLD), []];
  const before = await storedTables(store);
  const begin = () => resultOf(run(store, NEW, { ...REBUILD, rows: ROWS.slice(0, 40) }));
  await begin();
  expect(sorted(await resultOf(run(store, OLD)))).toEqual(sorted(await batch(OLD)));
  expect(await storedTables(store)).toEqual(before);
  await begin();
  expect(await resultOf(run(store, THIRD, { ...REBUILD, starts }))).toEqual(await batch(THIRD));
  expect(starts).toEqual([0]);
});

test('refuses a source that cannot start again, and leaves the owner running', async () => {
  const store = await storeOf(OLD);
  const owner = await store.open({ format: 1, fingerprint: '', query: '' }, { accept() {} });
  await expect(resultOf(from(ROWS).pipe(incremental(NEW, { store, ...REBUILD })))).rejects.toMatchObject({
    code: 'QUERY_MISMATCH',
    message: expect.stringContaining('resumable(store, read)'),
  });
  expect(await owner.count(['view'])).toEqual([6]);
});

test('catches up by the position where the source now gives fewer rows', async () => {
  const store = await storeOf(OLD);
  const kept = (rows) => rows.filter(({ v }) => v > 5);
  const source$ = resumable(store, () =>
    [40, 80, 120].map((end) => inserts(kept(ROWS.slice(end - 40, end)), { position: end })),
  );
  const rebuilt = await resultOf(source$.pipe(incremental(NEW, { store, ...REBUILD, onWarning() {} })));
  expect(rebuilt).toEqual(await batch(NEW, kept(ROWS)));
});

test('switches from a state that has taken in no rows', async () => {
  const store = await storeOf(sql('SELECT count(*) AS n FROM t'), { rows: [] });
  expect(await tablesOf(run(store, NEW, { ...REBUILD, rows: [] }))).toEqual([[{ n: 0 }], []]);
  expect(await resultOf(run(store, NEW))).toEqual(await batch(NEW));
});

test('keeps a downstream operator right, though the new query never retracts', async () => {
  const store = await storeOf(OLD, { rows: ROWS.slice(0, 60) });
  const picked = sql('SELECT v AS n FROM t WHERE v > 10');
  const total = sql('SELECT count(*) AS rows, sum(n) AS n FROM t');
  const result = await resultOf(run(store, picked, { ...REBUILD, emitInterval: 5 }).pipe(incremental(total)));
  expect(result).toEqual(await batch(total, await batch(picked)));
});

test('serves old rows that the new order cannot place', async () => {
  const store = await storeOf(sql('SELECT a AS x FROM t GROUP BY a'));
  const ordered = sql('SELECT * FROM (SELECT v AS x FROM t GROUP BY v) ORDER BY -x');
  expect(await resultOf(run(store, ordered, REBUILD))).toEqual(await batch(ordered));
});

test('replays deletes', async () => {
  const store = memoryStore();
  const deletes = ROWS.slice(0, 50).map((row) => ({ op: 'delete', row }));
  const ticks = [inserts(ROWS, { position: 1 }), changes(deletes, { position: 2 })];
  const source$ = resumable(store, (start = 0) => ticks.slice(start));
  const options = { store, retractions: true, ...REBUILD, onWarning() {} };
  await resultOf(source$.pipe(incremental(OLD, options)));
  expect((await tablesOf(source$.pipe(incremental(NEW, options)))).slice(1)).toEqual([
    await batch(NEW, ROWS.slice(50)),
  ]);
});

const windows = (measure) =>
  sql(`SELECT window(time, '10 seconds') AS w, ${measure} AS n FROM t GROUP BY 1 ORDER BY 1`);
const watermark = { column: 'time', delay: '1 second', emit: 'close' };

test('closes no window when it is stopped early', async () => {
  const options = { watermark, closeOnComplete: true };
  const store = await storeOf(windows('count(*)'), options);
  await resultOf(run(store, windows('sum(v)'), { ...options, ...REBUILD, rows: ROWS.slice(0, 45) }));
  const rebuilt = await resultOf(run(store, windows('sum(v)'), { ...options, ...REBUILD }));
  expect(rebuilt).toEqual(await batch(windows('sum(v)'), ROWS, options));
});

test('reports each bad row and each late row once', async () => {
  const spoilt = { 31: { time: 'never' }, 42: { time: new Date(0) }, 63: { time: new Date(1) }, 64: { time: 'no' } };
  Object.assign(spoilt, { 66: { time: new Date(2) }, 67: { time: 'nay' }, 99: { time: new Date(3) } });
  const rows = ROWS.map((row, i) => ({ ...row, ...spoilt[i], i }));
  const [reported, warnings] = [[], []];
  const options = { watermark, onBadRow: ({ row }) => reported.push(row.i), onLateRow: ({ i }) => reported.push(i) };
  const store = await storeOf(windows('count(*)'), { ...options, rows: rows.slice(0, 65) });
  await resultOf(run(store, windows('sum(v)'), { ...options, ...REBUILD, rows: rows.slice(0, 40) }));
  await resultOf(run(store, windows('sum(v)'), { ...options, ...REBUILD, rows, warnings }));
  expect(reported.toSorted()).toEqual(Object.keys(spoilt).map(Number));
  expect(warnings).toContainEqual(expect.stringMatching(/not passed to onBadRow. Row 65 is bad/));
});

test('gives a large switch in parts, with the deletes last', async () => {
  const rows = Array.from({ length: 110_000 }, (_, v) => ({ v }));
  const store = await storeOf(sql('SELECT v FROM t WHERE v < 5000 GROUP BY v'), { rows, size: 55_000 });
  const moved = sql('SELECT -1 - v AS w FROM t GROUP BY 1');
  const [, ...ticks] = await lastValueFrom(run(store, moved, { ...REBUILD, rows, size: 55_000 }).pipe(toArray()));
  expect(ticks.map(({ length }) => length)).toEqual([100_000, 15_000]);
  expect([...ticks[1]].map(({ op }) => op).indexOf('delete')).toBe(10_000);
});

test('replays nothing for an edit that the state can serve, be that the old state or the draft', async () => {
  const [store, starts] = [await storeOf(OLD), []];
  const renamed = sql('SELECT a, count(*) AS total FROM t GROUP BY ROLLUP(a) ORDER BY sum(v)');
  expect(sorted(await resultOf(run(store, renamed, { ...REBUILD, starts })))).toEqual(sorted(await batch(renamed)));
  await resultOf(run(store, NEW, { ...REBUILD, starts, rows: ROWS.slice(0, 40) }));
  const narrowed = sql('SELECT b, count(DISTINCT a) AS kinds FROM t GROUP BY b ORDER BY b');
  expect(await resultOf(run(store, narrowed, { ...REBUILD, starts }))).toEqual(await batch(narrowed));
  expect(starts).toEqual([120, 0, 40]);
  expect(await resultOf(run(store, narrowed))).toEqual(await batch(narrowed));
});
