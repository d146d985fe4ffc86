import { setTimeout as sleep } from 'node:timers/promises';
import { runKafka } from 'rxcube/kafka';
import { sql } from 'rxcube/sql';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { startLocalKafka } from '../servers/kafka.ts';
import { startRedis } from '../servers/redis.ts';
import { until } from '../until.ts';
import { Topics } from './topics.ts';

let kafka;
let redis;
let topics;
beforeAll(async () => {
  [kafka, redis] = await Promise.all([startLocalKafka(), startRedis()]);
  topics = new Topics(kafka.broker);
}, 300_000);
afterAll(() => Promise.all([kafka.stop(), redis.stop()]));

const countsBy = (length) =>
  sql(
    `SELECT k, count(*) AS n FROM t WATERMARK ts DELAY OF INTERVAL 0 SECONDS EMIT ON CLOSE GROUP BY k, window(ts, '${length}')`,
  );

/** Runs until the test ends, and gives the changes so far. */
function live(built, name, more) {
  const stop = new AbortController();
  const seen = { changes: [], rowsIn: 0 };
  const ended = runKafka(built, {
    kafka: topics.kafka,
    topics: [`${name}-in`],
    redis: redis.url,
    name,
    signal: stop.signal,
    advanceWhenQuiet: '500 milliseconds',
    idlePartitionAfter: 500,
    onStats: ({ rowsIn }) => Object.assign(seen, { rowsIn }),
    ...more,
  }).forEach((output) => {
    for (const { op, row } of output) seen.changes.push(`${op} ${row.k} ${row.n}`);
  });
  onTestFinished(() => {
    stop.abort();
    return ended;
  });
  return seen;
}

it.each([1, 3])('closes and then deletes the last windows of a quiet topic, with %s tasks', async (tasks) => {
  const name = `quiet${tasks}`;
  const keys = ['a', 'b', 'c', 'd', 'e'];
  await topics.create(`${name}-in`, 2);
  await topics.writeRows(
    `${name}-in`,
    [0, 100].flatMap((ts) => keys.map((k) => ({ ts, k }))),
  );
  const seen = live(countsBy('3 seconds'), name, { tasks, resultRetention: '2 seconds', toTopic: `${name}-out` });
  await until('the rows are deleted', () => seen.changes.length === 10);
  expect(seen.changes.sort()).toEqual(['delete', 'insert'].flatMap((op) => keys.map((k) => `${op} ${k} 2`)));
  const records = await topics.read(`${name}-out`);
  expect([records.length, ...new Map(records).values()]).toEqual([10, ...keys.map(() => null)]);
});

it('does not take a broker that does not answer for a quiet one', async () => {
  await topics.create('away-in');
  await topics.writeRows('away-in', [{ ts: 0, k: 'a' }]);
  const seen = live(countsBy('5 seconds'), 'away', { advanceWhenQuiet: '3 seconds' });
  await until('the row is read', () => seen.rowsIn === 1);
  await sleep(1000);
  process.kill(kafka.process.pid, 'SIGSTOP');
  await sleep(5500);
  process.kill(kafka.process.pid, 'SIGCONT');
  await topics.writeRows('away-in', [{ ts: 1, k: 'a' }]);
  await until('the window closes', () => seen.changes.length > 0);
  expect(seen.changes).toEqual(['insert a 2']);
});
