import { setImmediate as nextTask } from 'node:timers/promises';
import { incremental, inserts, paced } from 'rxcube';
import { memoryStore } from 'rxcube/memory';
import { sql } from 'rxcube/sql';
import { Subject, VirtualTimeScheduler } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { Live } from './live.ts';

const MINUTE = 60_000;
/** Event time is far from the scheduler's, as in a replay. */
const EPOCH = Date.UTC(2020, 0, 1);
const click = (minute) => ({ ts: new Date(EPOCH + minute * MINUTE), page: 'a' });
const clicks = 'clicks WATERMARK ts DELAY OF INTERVAL 1 MINUTE EMIT ON CLOSE';
const countBy = (key) => sql(`SELECT count(*) AS n FROM ${clicks} GROUP BY ${key}`);
const tumbling = countBy("window(ts, '10 minutes')");
const advanceWhenQuiet = '2 minutes';

/** A run on virtual time, in which `emitted` has each change with the minute at which it came. */
function start(built, options = {}, scheduler = new VirtualTimeScheduler(), source = new Subject()) {
  const emitted = [];
  const ended = source
    .pipe(incremental(built, { advanceWhenQuiet, scheduler, checkpointInterval: 0, onWarning() {}, ...options }))
    .forEach((output) => {
      for (const { op, row } of output) emitted.push([scheduler.now() / MINUTE, op, row.n]);
    });
  return { emitted, source, scheduler, ended };
}

/** Lets virtual time pass, and the store answer every half minute of it. */
async function pass(scheduler, minutes) {
  for (let step = 0; step <= 2 * minutes; step++) {
    scheduler.maxFrames = scheduler.frame + (step === 0 ? 0 : MINUTE / 2);
    scheduler.flush();
    scheduler.frame = scheduler.maxFrames;
    for (let i = 0; i < 3; i++) await nextTask();
  }
}

describe.each([
  ['with no store', () => ({})],
  ['with a store', () => ({ store: memoryStore(), cacheLimit: 0 })],
])('%s', (_, options) => {
  it.each([
    ['a tumbling window', tumbling, [8]],
    ['a session', countBy("session_window(ts, '5 minutes')"), [6]],
    ['each sliding window', countBy("window(ts, '15 minutes', '5 minutes')"), [3, 8, 13]],
    ['sliding windows that have no panes', countBy("window(ts, '12 minutes', '5 minutes')"), [5, 10]],
    ['a window that is due sooner than the source is quiet', countBy("window(ts, '30 seconds')"), [2]],
    [
      'a pivot',
      sql(
        `SELECT a AS n FROM (SELECT window(ts, '10 minutes') AS w, page FROM ${clicks}) PIVOT (count(*) FOR page IN ('a'))`,
      ),
      [8],
    ],
  ])('closes %s on time, and then sets no timer', async (_, built, minutes) => {
    const { emitted, source, scheduler } = start(built, options());
    source.next(inserts([click(3)]));
    await pass(scheduler, 15);
    expect(emitted).toEqual(minutes.map((minute) => [minute, 'insert', 1]));
    expect(scheduler.actions).toEqual([]);
  });

  it('expires results', async () => {
    const { emitted, source, scheduler } = start(tumbling, { ...options(), resultRetention: '20 minutes' });
    source.next(inserts([click(3)]));
    await pass(scheduler, 30);
    expect(emitted).toEqual([
      [8, 'insert', 1],
      [28, 'delete', 1],
    ]);
    expect(scheduler.actions).toEqual([]);
  });

  it('leaves event time alone while rows come, however slowly it moves', async () => {
    const { emitted, source, scheduler } = start(tumbling, options());
    for (let i = 0; i < 20; i++) {
      source.next(inserts([click(9)]));
      await pass(scheduler, 1.5);
    }
    expect(emitted).toEqual([]);
    await pass(scheduler, 1);
    expect(emitted).toEqual([[30.5, 'insert', 20]]);
  });
});

it('takes a few ticks for a long wait', () => {
  let ticks = 0;
  const { source, scheduler, emitted } = start(tumbling, { resultRetention: '20 days', onStats: () => ticks++ });
  source.next(inserts([click(3)]));
  scheduler.flush();
  expect([emitted.length, ticks]).toEqual([2, 4]);
});

it('counts a row for a window that the clock has closed as late, and follows the rows again after that', () => {
  const live = new Live((all) => incremental(tumbling, all), { advanceWhenQuiet });
  live.insert(click(3));
  expect(live.advanceTo(60 * MINUTE)).toHaveLength(1);
  live.insert(click(4), click(12));
  expect(live.stats.lateRows).toBe(1);
  expect(live.advanceTo(69 * MINUTE - 1)).toEqual([]);
  expect(live.advanceTo(69 * MINUTE)).toHaveLength(1);
});

it('does not count the time that it was down', async () => {
  const store = memoryStore();
  const first = start(tumbling, { store });
  first.source.next(inserts([click(3)]));
  first.source.complete();
  await first.ended;
  const scheduler = new VirtualTimeScheduler();
  scheduler.frame = 1000 * MINUTE;
  const { emitted } = start(tumbling, { store }, scheduler);
  await pass(scheduler, 0);
  await pass(scheduler, 10);
  expect(emitted).toEqual([[1008, 'insert', 1]]);
});

it.each([1, 1.5, 2, 30])('does not take a source for quiet that its store held up for %s minutes', async (minutes) => {
  const [inner, scheduler] = [memoryStore(), new VirtualTimeScheduler()];
  let held = false;
  const store = Object.create(inner);
  store.open = async (...args) => {
    const session = await inner.open(...args);
    const commit = session.commit.bind(session);
    session.commit = async (checkpoint) => {
      if (!held) await pass(scheduler, minutes).then(() => (held = true));
      return commit(checkpoint);
    };
    return session;
  };
  async function* batches() {
    for (let i = 0; i < 3; i++) {
      yield inserts(Array(3000).fill(click(9.9)));
      await nextTask();
    }
  }
  const options = { store, cacheLimit: 0, closeOnComplete: true };
  const { emitted, ended } = start(tumbling, options, scheduler, paced(batches()));
  await ended;
  expect(emitted).toEqual([[minutes, 'insert', 9000]]);
});

it('gives the source the whole period again after the process was paused', async () => {
  const { emitted, source, scheduler } = start(tumbling, { idleTimeout: '1 hour' });
  source.next(inserts([click(3)]));
  scheduler.frame = 30 * MINUTE;
  source.next(inserts([click(4)]));
  source.complete();
  expect(emitted).toEqual([[30, 'insert', 2]]);
});

it('needs a watermark, and a length of time', () => {
  expect(() => incremental(sql('SELECT count(*) FROM clicks'), { advanceWhenQuiet })).toThrow(/this query has none/);
  expect(() => incremental(tumbling, { advanceWhenQuiet: '0 seconds' })).toThrow(/advanceWhenQuiet must be positive/);
});
