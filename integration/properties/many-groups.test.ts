// A large table keeps neither its groups' rows nor, if nothing else needs them, their keys.
import { incremental, inserts, query, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { memoryStore } from 'rxcube/memory';
import { lastValueFrom, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { Live } from './live.ts';

const GROUPS = 20_000;
const rowsAt = (minute) => Array.from({ length: GROUPS }, (_, id) => ({ id, t: new Date(minute * 60_000) }));
const n = { n: F.count() };

describe.each(['changes', 'close'])('with 20,000 groups in a window, emitting on %s', (emit) => {
  it.each([
    ['in memory', () => ({})],
    ['with a store', () => ({ store: memoryStore(), cacheLimit: 30_000, closeOnComplete: true })],
  ])('every group closes with its own count, %s', async (_, options) => {
    const counts = query().withWatermark('t', '1 minute', { emit }).rollup('id', F.window('t', '10 minutes')).agg(n);
    const ticks = of(...[1, 2, 15, 30].map((minute) => inserts(rowsAt(minute))));
    const rows = await lastValueFrom(ticks.pipe(incremental(counts, options()), toRows()));
    const groupsByCount = {};
    for (const row of rows) groupsByCount[row.n] = (groupsByCount[row.n] ?? 0) + 1;
    expect(groupsByCount).toEqual({ 1: 2 * GROUPS, 2: GROUPS, 4: GROUPS, [4 * GROUPS]: 1 });
  });
});

it('sliding windows of 20,000 groups are merged as they close', () => {
  const windows = F.window('t', '10 minutes', '5 minutes');
  const counts = query().withWatermark('t', '0 seconds', { emit: 'close' }).groupBy('id', windows).agg(n);
  const live = new Live((all) => incremental(counts, all));
  const closedBy = (minute) => live.insert(...rowsAt(minute)).map(({ row }) => row.n);
  expect(closedBy(1)).toEqual([]);
  expect(closedBy(6)).toEqual(Array(GROUPS).fill(1));
  expect(closedBy(11)).toEqual(Array(GROUPS).fill(2));
});

it('20,000 idle groups all expire', () => {
  const live = new Live((all) => incremental(query().groupBy('id').agg(n), all), { idleTimeout: '1 minute' });
  live.insert(...rowsAt(0));
  expect(live.rows).toHaveLength(GROUPS);
  live.advanceTo(120_000);
  expect(live.rows).toEqual([]);
});
