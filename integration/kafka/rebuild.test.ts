import { Redis } from 'ioredis';
import kafkajs from 'kafkajs';
import { incremental, resumable, toRows } from 'rxcube';
import { kafkaSource, runKafka } from 'rxcube/kafka';
import { memoryStore } from 'rxcube/memory';
import { redisView } from 'rxcube/redis';
import { sql } from 'rxcube/sql';
import { lastValueFrom, toArray } from 'rxjs';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { Command } from '../command/rxcube.ts';
import { startKafka } from '../servers/kafka.ts';
import { startRedis } from '../servers/redis.ts';
import { killed } from '../servers/server-process.ts';
import { until } from '../until.ts';
import { folded, Topics } from './topics.ts';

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

let count = 0;
let name;
let input;
let output;
let warnings;
beforeEach(() => {
  name = `rebuild${count++}`;
  [input, output, warnings] = [`${name}-in`, `${name}-out`, []];
});

const REBUILD = { onMismatch: 'rebuild' };
const COUNTS = 'SELECT k, count(*) AS n FROM t GROUP BY k';
const SUMS = 'SELECT k, sum(v) AS s FROM t WHERE k > 0 GROUP BY k ORDER BY k';

function tables(text, more = {}) {
  const onWarning = (message) => warnings.push(message);
  const options = { kafka: topics.kafka, topics: [input], redis, name, untilCaughtUp: true, onWarning, ...more };
  return lastValueFrom(runKafka(sql(text), options).pipe(toRows(), toArray()));
}
const run = async (text, more) => (await tables(text, more)).at(-1);
const rowsOf = (length, from = 0) => Array.from({ length }, (_, i) => ({ k: (from + i) % 3, v: 1 }));

it('switches at the old offsets, and sends each bad record to the dead letters once', async () => {
  const published = { toTopic: output, deadLetterTopic: `${name}-dead` };
  await topics.create(input, 3);
  await topics.writeRows(input, rowsOf(30));
  await topics.write(input, [{ key: 'old', value: '{' }]);
  await run(COUNTS, published);
  const before = (await topics.read(output)).length;
  await topics.write(input, [{ key: 'new', value: '{' }]);
  await topics.writeRows(input, rowsOf(30));

  const [old, ...later] = await tables(SUMS, { ...published, ...REBUILD });
  expect(old).toEqual([0, 1, 2].map((k) => ({ k, n: 10 })));
  for (const rows of later) expect(rows.map(({ s }) => s >= 10)).toEqual([true, true]);
  const records = (await topics.read(output)).slice(before);
  expect(records.filter(([, value]) => value === null)).toEqual([['[0]', null]]);
  expect([...folded(records.filter(([, value]) => value))].sort()).toEqual(
    [1, 2].map((k) => [`[${k}]`, `{"k":${k},"s":20}`]),
  );
  expect((await topics.read(published.deadLetterTopic)).map(([key]) => key)).toEqual(['old', 'new']);
  expect(warnings.join('\n')).toMatch(/not sent to the dead-letter topic. The first is at offset 10/);
});

it('publishes a large result once, though it is killed or refused part of the way', { timeout: 180_000 }, async () => {
  const size = 30_000;
  await topics.create(input, 2, { 'max.message.bytes': '2000000' });
  await topics.create(output, 2, { 'max.message.bytes': '600000' });
  await topics.writeRows(
    input,
    Array.from({ length: size }, (_, k) => ({ k, v: k, text: k === 9999 ? 'x'.repeat(700_000) : '' })),
  );
  await run('SELECT k, count(*) AS n FROM t WHERE k < 3000 GROUP BY k', { toTopic: output, sessionTimeout: 1000 });
  const wide = 'SELECT k, sum(v) AS s, max(text) AS text FROM t WHERE k >= 1000 GROUP BY k';
  const flags = `--kafka ${topics.broker} --topic ${input} --to-topic ${output} --redis ${servers[1].url} --name ${name}`;
  const command = new Command(['run', wide, ...`${flags} --session-timeout 1000 --on-mismatch rebuild`.split(' ')]);
  onTestFinished(() => killed(command.process));
  await until('keys are listed for publishing', () => {
    expect(command.process.exitCode, command.stderr).toBeNull();
    return redis.exists(`rxcube:{${name}}:t:outbox-lists`);
  });
  await killed(command.process);
  const options = { toTopic: output, ...REBUILD };
  await expect(run(wide, options)).rejects.toMatchObject({ code: 'ROW_TOO_LARGE' });
  const configEntries = [{ name: 'max.message.bytes', value: '1000000' }];
  const resources = [{ type: kafkajs.ConfigResourceTypes.TOPIC, name: output, configEntries }];
  await topics.admin((admin) => admin.alterConfigs({ validateOnly: false, resources }));
  expect(await run(wide, options)).toHaveLength(size - 1000);

  const records = await topics.read(output);
  expect(records).toHaveLength(3000 + size);
  const rows = folded(records);
  expect(rows.size).toBe(size - 1000);
  expect([...rows].filter(([key, value]) => `[${JSON.parse(value).s}]` !== key)).toEqual([]);
  expect((await redis.keys(`rxcube:{${name}}:t:*`)).filter((key) => /next|lists/.test(key))).toEqual([]);
});

it('does not switch when it is stopped', async () => {
  await topics.create(input);
  await topics.writeRows(input, rowsOf(12_000));
  await run(COUNTS, { toTopic: output });
  const stop = new AbortController();
  const onStats = ({ rowsIn }) => rowsIn > 0 && stop.abort();
  expect(await tables(SUMS, { toTopic: output, ...REBUILD, signal: stop.signal, onStats })).toHaveLength(1);
  expect(await redisView(redis, name).get([0])).toEqual({ k: 0, n: 4000 });
  expect(await run(SUMS, { toTopic: output, ...REBUILD })).toEqual([1, 2].map((k) => ({ k, s: 4000 })));
  expect(warnings.join('\n')).toMatch(/goes on after [48]000 of 12000 rows/);
});

it('catches up with a topic that has lost its first records, and warns of them', async () => {
  await topics.create(input, 2);
  await topics.writeRows(input, rowsOf(9), 0);
  await topics.writeRows(input, rowsOf(9), 1);
  await run(COUNTS);
  const store = memoryStore();
  const source$ = resumable(store, (position) =>
    kafkaSource({ kafka: topics.kafka, topics: [input], untilCaughtUp: true, position }),
  );
  const piped = (text) =>
    lastValueFrom(source$.pipe(incremental(sql(text), { store, ...REBUILD, onWarning() {} }), toRows()));
  await piped(COUNTS);
  const partitions = ['3', '9'].map((offset, partition) => ({ partition, offset }));
  await topics.admin(async (admin) => {
    // This loads the metadata that the deletion needs.
    await admin.fetchTopicOffsets(input);
    await admin.deleteTopicRecords({ topic: input, partitions });
  });
  expect(await run(SUMS, REBUILD)).toEqual([1, 2].map((k) => ({ k, s: 2 })));
  expect(await piped(SUMS)).toEqual([1, 2].map((k) => ({ k, s: 2 })));
  expect(warnings.filter((message) => /now starts at offset [39]\./.test(message))).toHaveLength(2);
});

it('has the same windows closed after the switch, and takes no row as late', async () => {
  const windows = (measure) =>
    `SELECT window(time, '10 seconds').start AS w, ${measure} AS n FROM t GROUP BY window(time, '10 seconds') ORDER BY w`;
  const options = { watermark: { column: 'time', delay: '1 second', emit: 'close' } };
  const at = (...seconds) => seconds.map((second) => ({ time: new Date(1000 * second), v: 2 }));
  await topics.create(input, 2);
  await topics.writeRows(input, at(1, 12, 25, 58), 0);
  await topics.writeRows(input, at(2, 22), 1);
  expect((await run(windows('count(*)'), options)).map(({ n }) => n)).toEqual([2, 1]);
  expect((await run(windows('sum(v)'), { ...options, ...REBUILD })).map(({ n }) => n)).toEqual([4, 2]);
  await topics.writeRows(input, at(59), 0);
  await topics.writeRows(input, at(23, 35), 1);
  expect((await run(windows('sum(v)'), options)).map(({ n }) => n)).toEqual([4, 2, 6]);
});

it('refuses several tasks, and leaves their state as it was', async () => {
  await topics.create(input, 2);
  await topics.writeRows(input, rowsOf(30));
  await run(COUNTS, { tasks: 2 });
  await topics.writeRows(input, rowsOf(30));
  await expect(run(SUMS, { tasks: 2, ...REBUILD })).rejects.toMatchObject({
    code: 'QUERY_MISMATCH',
    message: expect.stringMatching(/has 2 tasks.*under another name/),
  });
  expect((await run(COUNTS, { tasks: 2, ...REBUILD })).map(({ n }) => n)).toEqual([20, 20, 20]);
});

it.each([1, 2])('publishes the whole result once after a column is renamed, from %i task(s)', async (tasks) => {
  await topics.create(input, 2);
  await topics.writeRows(input, rowsOf(30));
  const options = { toTopic: output, tasks };
  await run(COUNTS, options);
  const renamed = COUNTS.replace('AS n', 'AS total');
  await run(renamed, options);
  await run(renamed, options);
  const values = (await topics.read(output)).map(([, value]) => value).filter((value) => !value?.includes('"n"'));
  expect(values.sort()).toEqual([0, 1, 2].map((k) => `{"k":${k},"total":10}`));
});
