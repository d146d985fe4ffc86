import { incremental, inserts } from 'rxcube';
import { memoryStore } from 'rxcube/memory';
import { sql } from 'rxcube/sql';
import { from, VirtualTimeScheduler } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { Live } from './live.ts';

const MINUTE = 60_000;
const clicks = 'clicks WATERMARK ts DELAY OF INTERVAL 0 SECONDS EMIT ON CLOSE';
const windows = `(SELECT window(ts, '5 minutes') AS w, page FROM ${clicks})`;
const click = (minute) => ({ ts: new Date(minute * MINUTE), page: 'a' });
const idleTimeout = '10 seconds';

describe.each([
  ['groups', `SELECT count(*) AS n FROM ${clicks} GROUP BY window(ts, '5 minutes'), page`, 1],
  ['sliding windows', `SELECT count(*) AS n FROM ${clicks} GROUP BY window(ts, '10 minutes', '5 minutes')`, 2],
  ['sessions', `SELECT count(*) AS n FROM ${clicks} GROUP BY session_window(ts, '5 minutes'), page`, 1],
  ['a pivot', `SELECT a AS n FROM ${windows} PIVOT (count(*) FOR page IN ('a'))`, 1],
  [
    'groups of ranked rows',
    `SELECT count(r) AS n FROM (SELECT w, rank() OVER (PARTITION BY w ORDER BY page) AS r FROM ${windows}) GROUP BY w`,
    1,
  ],
])("%s with an idle timeout and emit 'close'", (_, text, count) => {
  const whole = Array(count).fill({ op: 'insert', row: { n: 2 } });

  it('are emitted once, and whole', () => {
    const live = new Live((all) => incremental(sql(text), all), { idleTimeout });
    const early = [live.insert(click(1)), live.advanceTo(MINUTE), live.insert(click(2)), live.advanceTo(2 * MINUTE)];
    expect(early.flat()).toEqual([]);
    expect(live.insert(click(60))).toMatchObject(whole);
    expect(live.advanceTo(60 * MINUTE)).toEqual([]);
  });

  it('are so across restarts', async () => {
    const [store, scheduler, emitted] = [memoryStore(), new VirtualTimeScheduler(), []];
    for (const minute of [1, 2, 60]) {
      scheduler.frame = minute * MINUTE;
      await from([inserts([click(minute)])])
        .pipe(incremental(sql(text), { idleTimeout, store, scheduler, cacheLimit: 0 }))
        .forEach((output) => {
          emitted.push(...output);
        });
    }
    expect(emitted).toMatchObject(whole);
  });
});

it('still deletes an idle subtotal across time', () => {
  const text = `SELECT page, window, count(*) AS n FROM ${clicks} GROUP BY GROUPING SETS ((page, window(ts, '5 minutes')), (page))`;
  const live = new Live((all) => incremental(sql(text), all), { idleTimeout });
  live.insert(click(1));
  expect(live.advanceTo(MINUTE)).toMatchObject([{ op: 'delete', row: { window: null, n: 1 } }]);
  expect(live.complete()).toMatchObject([{ op: 'insert', row: { window: { start: new Date(0) }, n: 1 } }]);
});
