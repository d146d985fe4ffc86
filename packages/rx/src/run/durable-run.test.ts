import { aggregate, incremental, inserts, paced, query, resumable, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { memoryStore } from 'rxcube/memory';
import { asyncScheduler, EMPTY, firstValueFrom, from, lastValueFrom, map, of, Subject } from 'rxjs';
import { expect, test } from 'vitest';

const totals = query()
  .groupBy('k')
  .agg({ total: F.sum('v') });
const table = (source$, options, steps = totals) => lastValueFrom(source$.pipe(incremental(steps, options), toRows()));
const pause = () => new Promise((resolve) => setTimeout(resolve, 1));

/** A memory store whose commits first pass through `before`. */
function watchedStore(before) {
  const store = memoryStore();
  return {
    async open(...args) {
      const session = await store.open(...args);
      return {
        ...session,
        async commit(checkpoint) {
          await before(checkpoint);
          await session.commit(checkpoint);
        },
      };
    },
  };
}

test('output waits for its checkpoint, while later ticks are computed and merged', async () => {
  const gates = [];
  const store = watchedStore(() => new Promise((resolve) => gates.push(resolve)));
  const source = new Subject();
  const seen = [];
  let rowsIn = 0;
  const onStats = (stats) => ({ rowsIn } = stats);
  source
    .pipe(incremental(totals, { store, checkpointInterval: 0, onStats }))
    .subscribe(([{ row }]) => seen.push(row.total));
  for (const v of [1, 2, 4]) source.next(inserts([{ k: 'a', v }]));
  await pause();
  expect([seen, rowsIn, gates.length]).toEqual([[], 3, 1]);
  gates[0]();
  await pause();
  gates[1]();
  await pause();
  expect(seen).toEqual([1, 7]);
});

test('rows taken in before an unsubscribe are stored', async () => {
  const store = memoryStore();
  const source = new Subject();
  const subscription = source.pipe(incremental(totals, { store })).subscribe();
  source.next({ k: 'a', v: 1 });
  subscription.unsubscribe();
  expect(await table(of({ k: 'a', v: 2 }), { store })).toEqual([{ k: 'a', total: 3 }]);
});

test('a tick that fails is not stored, and the ticks before it are', async () => {
  const store = memoryStore();
  const ticks = [[1], [2], [4], [8, 'x']].map((values) => inserts(values.map((v) => ({ k: 'a', v }))));
  await expect(table(from(ticks), { store })).rejects.toMatchObject({ code: 'WRONG_TYPE', rowNumber: 5 });
  expect(await table(EMPTY, { store })).toEqual([{ k: 'a', total: 7 }]);
});

test('a resumable source counts each row once, whichever commit fails', async () => {
  let commits = 0;
  const store = watchedStore(() => {
    if (++commits % 3 === 0) throw new Error('lost');
  });
  const source$ = resumable(store, async function* (next = 0) {
    for (let i = next; i < 20; i++) yield inserts([{ k: 'a', v: 2 ** i }], { position: i + 1 });
  });
  let rows = null;
  while (!rows)
    rows = await table(source$, { store, cacheLimit: 0 }).catch((error) => void expect(error.message).toBe('lost'));
  expect(commits).toBeGreaterThan(6);
  expect(rows).toEqual([{ k: 'a', total: 2 ** 20 - 1 }]);
});

test('a paced source waits for a slow store, and a pushing one is refused beyond the queue', async () => {
  let sent = 0;
  let lead = 0;
  function* batches() {
    for (; sent < 5000; sent += 100) yield Array.from({ length: 100 }, (_, i) => ({ k: sent + i, v: 1 }));
  }
  const onStats = ({ rowsIn }) => (lead = Math.max(lead, sent - rowsIn));
  const options = { cacheLimit: 10, queueLimit: 300 };
  expect(
    await table(paced(batches()).pipe(map((rows) => inserts(rows))), {
      ...options,
      store: watchedStore(pause),
      onStats,
    }),
  ).toHaveLength(5000);
  expect(lead).toBeLessThanOrEqual(400);
  sent = 0;
  const pushed = table(from(batches()).pipe(map((rows) => inserts(rows))), { ...options, store: watchedStore(pause) });
  await expect(pushed).rejects.toMatchObject({ code: 'QUEUE_FULL' });
});

test('a checkpoint writes the pages that changed, not the whole set', async () => {
  let last = null;
  const store = watchedStore((checkpoint) => (last = checkpoint));
  const distinct = query().agg({ n: F.countDistinct('v') });
  await table(from(Array.from({ length: 5000 }, (_, v) => ({ v }))), { store }, distinct);
  expect(await table(of({ v: -1 }, { v: 7 }), { store }, distinct)).toEqual([{ n: 5001 }]);
  // Of some 190 pages: the first leaf, and the branch above it.
  expect(last.writes.find(({ table }) => table === 'groups1.2').records).toHaveLength(2);
});

test('another query is refused, and a replaced owner is fenced', async () => {
  const store = memoryStore();
  const source = new Subject();
  const old = table(source, { store });
  source.next({ k: 'a', v: 1 });
  await pause();
  await expect(table(EMPTY, { store }, query().groupBy('v').count())).rejects.toMatchObject({ code: 'QUERY_MISMATCH' });
  await expect(table(EMPTY, { store, primaryKey: ['k'] })).rejects.toThrow(/the option `primaryKey` k is new/);
  expect(await table(EMPTY, { store })).toEqual([{ k: 'a', total: 1 }]);
  source.next({ k: 'a', v: 1 });
  await expect(old).rejects.toMatchObject({ code: 'FENCED' });
});

test('restored rows are not counted again by a second store downstream', async () => {
  const [first, second] = [memoryStore(), memoryStore()];
  const chain$ = of({ k: 'a', v: 1 }).pipe(
    incremental(totals, { store: first }),
    aggregate([], { all: F.sum('total') }, { store: second }),
    toRows(),
  );
  expect(await lastValueFrom(chain$)).toEqual([{ all: 1 }]);
  await expect(lastValueFrom(chain$)).rejects.toThrow(/count them twice/);
  await expect(firstValueFrom(resumable(memoryStore(), () => []))).rejects.toThrow(/same store/);
});

/** A clock that runs fast, so that every checkpoint seems costly and the next ticks are held back to be merged. */
function hurriedScheduler() {
  let now = 0;
  return {
    now: () => (now += 20),
    schedule: (work) => asyncScheduler.schedule(work, 1),
  };
}

test('ticks that wait for a costly checkpoint are run as one', async () => {
  const ticks = Array.from({ length: 200 }, (_, i) => inserts([{ k: i % 2, v: i }]));
  const seen = new Set();
  const options = { store: memoryStore(), scheduler: hurriedScheduler(), onStats: ({ rowsIn }) => seen.add(rowsIn) };
  expect(await table(paced(ticks), options)).toEqual([
    { k: 0, total: 9900 },
    { k: 1, total: 10_000 },
  ]);
  expect(seen.size).toBeLessThan(50);
});

test('a bad tick among merged ones fails alone, and those before it are stored', async () => {
  const store = memoryStore();
  const ticks = Array.from({ length: 200 }, (_, i) => inserts([{ k: 'a', v: i === 150 ? 'x' : 1 }]));
  await expect(table(from(ticks), { store, scheduler: hurriedScheduler() })).rejects.toMatchObject({ rowNumber: 151 });
  expect(await table(EMPTY, { store })).toEqual([{ k: 'a', total: 150 }]);
});

test('the cache keeps to memoryLimit, and a small tick reads a few pages of a large set', async () => {
  const store = memoryStore();
  const distinct = query().agg({ n: F.countDistinct('v'), middle: F.median('v') });
  const tickOf = (start, length) => inserts(Array.from({ length }, (_, i) => ({ v: ((start + i) * 7919) % 60_013 })));
  let cached = 0;
  const options = { memoryLimit: '2MB', onStats: ({ cachedState }) => (cached = Math.max(cached, cachedState)) };
  await table(of(tickOf(0, 60_000)), { store }, distinct);
  let characters = 0;
  const counting = {
    async open(...args) {
      const session = await store.open(...args);
      const load = async (...wanted) => {
        const records = await session.load(...wanted);
        for (const { head } of records) characters += head.length;
        return records;
      };
      return { ...session, load };
    },
  };
  const [{ n }] = await table(of(tickOf(60_000, 10)), { ...options, store: counting }, distinct);
  expect(n).toBe(60_010);
  expect(characters).toBeLessThan(20_000);
  const repeats = Array.from({ length: 50 }, (_, i) => tickOf(20 * i, 20));
  expect(await table(paced(repeats), { ...options, store }, distinct)).toMatchObject([{ n: 60_010 }]);
  expect(cached).toBeLessThan(12_000);
});

test('a key that was never stored is not asked for', async () => {
  const store = memoryStore();
  const asked = [];
  const watching = {
    async open(...args) {
      const session = await store.open(...args);
      return { ...session, load: (name, keys) => session.load(name, keys).finally(() => asked.push(...keys)) };
    },
  };
  const ticks = [...Array.from({ length: 100 }, (_, k) => k), 7].map((k) => inserts([{ k, v: 1 }]));
  expect(await table(paced(ticks), { store: watching, memoryLimit: 0 })).toContainEqual({ k: 7, total: 2 });
  expect(asked).toEqual(['[7]']);
});
