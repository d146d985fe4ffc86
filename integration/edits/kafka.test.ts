import { Redis } from 'ioredis';
import { toRows } from 'rxcube';
import { runKafka } from 'rxcube/kafka';
import { sql } from 'rxcube/sql';
import { lastValueFrom } from 'rxjs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { rxcube } from '../command/rxcube.ts';
import { folded, Topics } from '../kafka/topics.ts';
import { startKafka } from '../servers/kafka.ts';
import { startRedis } from '../servers/redis.ts';
import { rowsAfter } from './runs.ts';

let servers;
let topics;
let redis;
beforeAll(async () => {
  servers = await Promise.all([startKafka(), startRedis()]);
  topics = new Topics(servers[0].broker);
  redis = new Redis(servers[1].url);
}, 300_000);
afterAll(() => {
  redis.disconnect();
  return Promise.all(servers.map((server) => server.stop()));
});

const rows = Array.from({ length: 90 }, (_, i) => ({ k: `k${i % 7}`, j: i % 2, v: i, w: i % 5 }));
const sorted = (all) => all.map((row) => JSON.stringify(row)).sort();
const fresh = async (text, count) => sorted(await rowsAfter(sql(text), rows.slice(0, count)));

function jobNamed(name, options) {
  const given = { kafka: topics.kafka, topics: [name], redis, name, untilCaughtUp: true, onWarning() {}, ...options };
  return async (text, more) => sorted(await lastValueFrom(runKafka(sql(text), { ...given, ...more }).pipe(toRows())));
}

it('publishes the whole result again in its new form', async () => {
  const run = jobNamed('one', { toTopic: 'one-out' });
  await topics.create('one');
  await topics.writeRows('one', rows.slice(0, 30));
  await run('SELECT k, j, sum(v) s FROM t GROUP BY k, j');
  const edited = 'SELECT j, k, avg(v) mean FROM t GROUP BY j, k';
  await run(edited);
  expect([...folded(await topics.read('one-out')).values()].sort()).toEqual(await fresh(edited, 30));
});

it('reads the partial buffers that an earlier query left in flight', async () => {
  const run = jobNamed('several', { tasks: 2 });
  const before = 'SELECT k, max(v), sum(v), count(DISTINCT w) FROM t GROUP BY k';
  await topics.create('several', 2);
  await topics.writeRows('several', rows.slice(0, 30));
  await run(before);
  // The owners go back to this state, so that what the readers send next is still to be read.
  const ownKeys = async () => (await redis.keys('rxcube:{several*')).filter((key) => !key.includes('reader'));
  const dumps = await Promise.all((await ownKeys()).map(async (key) => [key, await redis.dumpBuffer(key)]));
  await topics.writeRows('several', rows.slice(30, 60));
  await run(before);
  await redis.del(await ownKeys());
  for (const [key, dump] of dumps) await redis.restore(key, 0, dump);

  const more = 'SELECT k, sum(v), min(v) FROM t GROUP BY k';
  await expect(run(more, { onMismatch: 'from-now' })).rejects.toThrow(/min\(v\) is new.*in flight/s);
  const check = (text) => rxcube(['state', 'check', text, '--redis', servers[1].url, '--name', 'several']);
  expect(await check(`${before} ORDER BY k LIMIT 3`)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('all to one task'),
  });

  await topics.writeRows('several', rows.slice(60));
  const edited = 'SELECT count(DISTINCT w) n, avg(v) mean, k AS name FROM t GROUP BY k';
  expect(await run(edited)).toEqual(await fresh(edited, 90));
});
