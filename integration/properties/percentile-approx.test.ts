import { changes, inserts, rollup, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { from, lastValueFrom } from 'rxjs';
import { expect, it } from 'vitest';

const fractions = [0, 0.01, 0.5, 0.99, 1];
const spread = (i) => ((i * 7919) % 20_011) / 20_011;
const exactly = (rows) => {
  const sorted = rows.map(({ v }) => v).sort((a, b) => a - b);
  return fractions.map((fraction) => sorted[Math.max(0, Math.ceil(sorted.length * fraction) - 1)]);
};

async function run(ticks, options) {
  let state = 0;
  const onStats = ({ cachedState }) => (state = Math.max(state, cachedState));
  const sketch = rollup(['k'], { p: F.percentileApprox('v', fractions, 500) }, { onStats, ...options });
  const rows = await lastValueFrom(from(ticks).pipe(sketch, toRows()));
  return { total: rows.find(({ k }) => k === null).p, state };
}

it.each([
  ['a wide range', (i) => Math.exp(10 * spread(i)), (value) => value / 16],
  ['a large mean', (i) => 1e9 + 1000 * spread(i), () => 4],
])('percentileApprox beyond its accuracy stays small and close, over %s', async (_, value, tolerance) => {
  const rows = Array.from({ length: 20_000 }, (_, i) => ({ k: i % 3, v: value(i) }));
  const check = ({ total, state }, alive) => {
    expect(state).toBeLessThanOrEqual(4 * 501);
    for (const [i, exact] of exactly(alive).entries())
      expect(Math.abs(total[i] - exact)).toBeLessThanOrEqual(tolerance(exact));
  };
  const merged = await run(rows);
  check(merged, rows);
  expect((await run([inserts(rows.toReversed())])).total).toEqual(merged.total);
  const deletes = changes(rows.slice(5000).map((row) => ({ op: 'delete', row })));
  check(await run([inserts(rows), deletes], { retractions: true }), rows.slice(0, 5000));
});
