import { taskName } from '@rxcube/state-redis/admin';
import { Redis } from 'ioredis';
import kafkajs from 'kafkajs';
import { aggregate, incremental, resumable, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { kafkaSink, kafkaSource, runKafka } from 'rxcube/kafka';
import { memoryStore } from 'rxcube/memory';
import { redisStore } from 'rxcube/redis';
import { sql } from 'rxcube/sql';
import { lastValueFrom, of } from 'rxjs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Client } from '../../connectors/kafka/src/client.ts';
import { boundOf } from '../../connectors/kafka/src/log/offsets.ts';
import { Command } from '../command/rxcube.ts';
import { copyKafka } from '../redis/kafka-copy.ts';
import { startLocalKafka } from '../servers/kafka.ts';
import { startRedis } from '../servers/redis.ts';
import { killed } from '../servers/server-process.ts';
import { until } from '../until.ts';
import { folded, Topics } from './topics.ts';

let servers;
let topics;
let redis;
let client;
beforeAll(async () => {
  const acls = {
    'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
    'allow.everyone.if.no.acl.found': 'true',
  };
  servers = await Promise.all([startLocalKafka((settings) => ({ ...settings, ...acls })), startRedis()]);
  topics = new Topics(servers[0].broker);
  redis = new Redis(servers[1].url);
  client = new Client({ kafka: topics.kafka });
}, 300_000);
afterAll(() => {
  redis.disconnect();
  client.close();
  return Promise.all(servers.map((server) => server.stop()));
});

const TOTAL = 'SELECT count(*) AS n, sum(v) AS s FROM t';
const SUMS = 'SELECT k, sum(v) AS s FROM t GROUP BY k';
const rowsOf = (length, v = 1) => Array.from({ length }, (_, k) => ({ k, v }));
const refusal = (code, text) => ({ code, message: expect.stringContaining(text) });
const partitionCount = async (topic) => (await client.partitionsOf(topic, true)).length;

async function fill(topic, rows, partitions = 1) {
  await topics.create(topic, partitions);
  await topics.writeRows(topic, rows);
}

async function remake(topic, rows, partitions = 1) {
  await topics.delete(topic);
  await fill(topic, rows, partitions);
}

async function recordsIn(topic) {
  const copy = await copyKafka(topics, [topic]);
  return copy.topics[topic].flatMap(({ records }) => records.map(([, , key, value]) => [key, value]));
}

/** The rows in a topic. Throws if one was published twice. */
const tableIn = async (topic) => Object.fromEntries(folded(await recordsIn(topic)));

let count = 0;

/** A job with names of its own, so that tests can run side by side. */
class Job {
  name = `job${count++}`;
  input = `${this.name}-in`;
  output = `${this.name}-out`;
  warnings = [];
  log = [];
  stops = [];

  constructor(tasks) {
    this.tasks = tasks;
  }

  options(more) {
    const { name, tasks, warnings, log } = this;
    const hooks = { onWarning: (message) => warnings.push(message), onLog: (entry) => log.push(entry) };
    return { kafka: topics.kafka, topics: [this.input], redis, name, tasks, ...hooks, ...more };
  }

  run(text, more) {
    return lastValueFrom(runKafka(sql(text), this.options({ untilCaughtUp: true, ...more })).pipe(toRows()));
  }

  live(text, more) {
    const stop = new AbortController();
    const seen = { rows: [], error: undefined };
    const ended = runKafka(sql(text), this.options({ discoverEvery: 200, signal: stop.signal, ...more }))
      .pipe(toRows())
      .forEach((rows) => void Object.assign(seen, { rows }))
      .catch((error) => Object.assign(seen, { error }));
    this.stops.push(() => {
      stop.abort();
      return ended;
    });
    const reaches = async (test) => {
      await until(`${test}`, () => seen.error ?? test(seen.rows));
      if (seen.error) throw seen.error;
    };
    return { reaches, failure: () => until('the run fails', () => seen.error).then(() => seen.error) };
  }

  stop() {
    return Promise.all(this.stops.splice(0).map((stop) => stop()));
  }

  events(event) {
    return this.log.filter((entry) => entry.event === event);
  }
}

function jobTest(title, tasks, body) {
  it.concurrent(title, { timeout: 180_000 }, async () => {
    const job = new Job(tasks);
    await body(job).finally(() => job.stop());
  });
}

describe.each([1, 2])('with %i tasks', (tasks) => {
  const test = (title, body) => jobTest(title, tasks, body);

  test('refuses an input that was made again while it was stopped', async (job) => {
    await fill(job.input, rowsOf(4), 2);
    await job.run(TOTAL);
    await remake(job.input, rowsOf(10), 2);
    await expect(job.run(TOTAL)).rejects.toMatchObject(refusal('TOPIC_RECREATED', job.input));
    // With its first records gone, only the topic's id tells.
    for (const partition of [0, 1]) await client.deleteRecords(job.input, partition, 2);
    await expect(job.run(TOTAL)).rejects.toMatchObject(refusal('TOPIC_RECREATED', job.input));
  });

  test('refuses an input that is made again while it runs', async (job) => {
    await fill(job.input, rowsOf(4), 2);
    const live = job.live(TOTAL);
    await live.reaches(([row]) => row?.n === 4);
    await remake(job.input, rowsOf(10), 2);
    expect((await live.failure()).code).toMatch(/TOPIC_RECREATED|MISSING_TOPIC/);
    await expect(job.run(TOTAL)).rejects.toMatchObject(refusal('TOPIC_RECREATED', job.input));
  });

  test('publishes the whole result once into an output that is new to it', async (job) => {
    const toTopic = job.output;
    const expectWhole = async (topic, size) => {
      await job.run(SUMS, { toTopic: topic, deadLetterTopic: `${job.name}-dead` });
      expect(await recordsIn(topic)).toHaveLength(size);
      expect(Object.keys(await tableIn(topic))).toHaveLength(size);
    };
    await fill(job.input, rowsOf(20), 2);
    await job.run(SUMS);
    await topics.write(job.input, [{ value: '{' }]);
    await expectWhole(toTopic, 20);
    await topics.delete(toTopic);
    await topics.writeRows(job.input, [{ k: 20, v: 1 }]);
    await expectWhole(toTopic, 21);
    await remake(toTopic, [], 3);
    await expectWhole(toTopic, 21);
    await expectWhole(`${toTopic}2`, 21);
    const republished = job.events('republishing').length;
    expect(republished).toBe(4 * tasks);
    await expectWhole(`${toTopic}2`, 21);
    expect(job.events('republishing')).toHaveLength(republished);
    expect(await recordsIn(`${job.name}-dead`)).toHaveLength(1);
    await job.run(SUMS, { toTopic });
    expect(job.events('stale-output')).toHaveLength(tasks);
    // An edit stores a checkpoint of its own, before anything is read.
    await job.run('SELECT k, sum(v) AS total FROM t GROUP BY k', { toTopic: `${toTopic}3` });
    const renamed = Object.values(await tableIn(`${toTopic}3`)).map((row) => JSON.parse(row).total);
    expect(renamed).toEqual(Array(21).fill(1));
  });

  test('fills an output that is deleted while it runs, idle or busy', async (job) => {
    const toTopic = job.output;
    const isWhole = (size) =>
      until('the output is whole', async () => (await recordsIn(toTopic).catch(() => [])).length >= size);
    await fill(job.input, rowsOf(20), 2);
    await job.live(SUMS, { toTopic }).reaches((rows) => rows.length === 20);
    await topics.admin((admin) => admin.deleteTopics({ topics: [toTopic] }));
    await until('it is noticed', () => job.events('republishing').length === tasks);
    await isWhole(20);
    await job.stop();
    expect(Object.keys(await tableIn(toTopic))).toHaveLength(20);

    const live = job.live(SUMS, { toTopic, discoverEvery: 600_000 });
    await topics.writeRows(job.input, rowsOf(20));
    await live.reaches((rows) => rows.filter(({ s }) => s === 2).length === 20);
    await remake(toTopic, [], 2);
    await topics.writeRows(job.input, rowsOf(10));
    await live.reaches((rows) => rows.filter(({ s }) => s === 3).length === 10);
    await job.stop();
    const sums = Object.values(await tableIn(toTopic)).map((row) => JSON.parse(row).s);
    expect(sums.sort()).toEqual([...Array(10).fill(2), ...Array(10).fill(3)]);
  });

  test('starts at the end once, and reads a later partition from its beginning', async (job) => {
    const start = 'latest';
    await fill(job.input, rowsOf(6, 100), 2);
    expect(await job.run(TOTAL, { start })).toEqual([{ n: 0, s: null }]);
    await topics.admin((admin) => admin.createPartitions({ topicPartitions: [{ topic: job.input, count: 4 }] }));
    await until('the partitions are known', async () => (await partitionCount(job.input)) === 4);
    await topics.writeRows(job.input, rowsOf(8));
    expect(await job.run(TOTAL, { start })).toEqual([{ n: 8, s: 8 }]);
    expect(job.events('start-chosen')).toHaveLength(1);
    expect(
      job
        .events('partition-found')
        .map(({ partition }) => partition)
        .sort(),
    ).toEqual([2, 3]);
    if (tasks > 1) return;
    const rebuilt = await job.run('SELECT max(v) AS most, count(*) AS n FROM t', { onMismatch: 'rebuild' });
    expect(rebuilt).toEqual([{ most: 1, n: 8 }]);
  });

  test('starts at a time', async (job) => {
    const now = Date.now();
    const at = (ago, v, partition) => ({ value: JSON.stringify({ v }), timestamp: `${now - ago}`, partition });
    await topics.create(job.input, 2);
    await topics.write(job.input, [at(9000, 1, 0), at(5000, 2, 0), at(1000, 4, 0), at(8000, 8, 1)]);
    expect(await job.run(TOTAL, { start: new Date(now - 5000) })).toEqual([{ n: 2, s: 6 }]);
  });

  test('goes on after lost offsets only if told to, and says which they were', async (job) => {
    await fill(job.input, rowsOf(2));
    await job.run(TOTAL);
    await topics.writeRows(job.input, rowsOf(4, 10));
    await client.deleteRecords(job.input, 0, 5);
    await expect(job.run(TOTAL)).rejects.toMatchObject(refusal('OFFSETS_LOST', "onOffsetsLost: 'skip'"));
    expect(await job.run(TOTAL, { onOffsetsLost: 'skip' })).toEqual([{ n: 3, s: 12 }]);
    await topics.writeRows(job.input, rowsOf(1));
    await client.deleteRecords(job.input, 0, 7);
    expect(await job.run(TOTAL, { onOffsetsLost: 'skip' })).toEqual([{ n: 3, s: 12 }]);
    expect(await job.run(TOTAL)).toEqual([{ n: 3, s: 12 }]);
    expect(job.events('offsets-lost')).toMatchObject([
      { topic: job.input, partition: 0, first: 2, last: 4 },
      { first: 6, last: 6 },
    ]);
    expect(job.warnings[0]).toContain('Offsets 2 to 4');
  });

  test('follows a pattern as topics come and go, and never reads its own', async (job) => {
    const { name, output } = job;
    const options = {
      topics: [],
      topicPattern: `${name}[-.].*|__.*`,
      toTopic: output,
      deadLetterTopic: `${name}-dead`,
    };
    await fill(`${name}-a`, rowsOf(2), 2);
    await fill(`not-${name}-a`, rowsOf(2));
    await topics.write(`${name}-a`, [{ value: '{' }]);
    const live = job.live(TOTAL, options);
    await live.reaches(([row]) => row?.n === 2);
    await fill(`${name}-b`, rowsOf(4), 2);
    await live.reaches(([row]) => row.n === 6);
    await topics.delete(`${name}-a`);
    await topics.writeRows(`${name}-b`, rowsOf(2));
    await live.reaches(([row]) => row.n === 8);
    await until('the deletion is noticed', () => job.events('topic-deleted').length > 0);
    await job.stop();
    expect(job.events('topic-found')[0].topic).toBe(`${name}-b`);
    job.log.length = 0;
    await fill(`${name}-c`, rowsOf(1));
    expect(await job.run(TOTAL, options)).toEqual([{ n: 9, s: 9 }]);
    expect(await recordsIn(`${name}-dead`)).toHaveLength(1);
    expect(job.events('offsets-not-committed')).toEqual([]);
    await fill(`${name}-a`, rowsOf(8), 2);
    await expect(job.run(TOTAL, options)).rejects.toMatchObject(refusal('TOPIC_RECREATED', `${name}-a`));
  });

  test('has the headers as a column', async (job) => {
    await topics.create(job.input);
    await topics.write(job.input, [
      { value: '{}', headers: { trace: ['old', 'żółć'], 'trace-id': '7' } },
      { value: '{}', headers: { trace: Buffer.from([255]) } },
      { value: '{}' },
    ]);
    const text = "SELECT _headers.trace AS a, max(_headers['trace-id']) AS b FROM t GROUP BY 1";
    expect(new Set(await job.run(text))).toEqual(
      new Set([
        { a: 'żółć', b: '7' },
        { a: Uint8Array.of(255), b: null },
        { a: null, b: null },
      ]),
    );
  });

  test('gives subtotals, NULLs and tombstones their keys as objects', async (job) => {
    const options = {
      toTopic: job.output,
      outputKey: 'object',
      partitions: 3,
      replicationFactor: 1,
      compression: 'gzip',
    };
    const text = 'SELECT b AS year, a AS city, count(*) AS n FROM t GROUP BY ROLLUP(a, b) HAVING count(*) <> 2';
    await fill(job.input, [{ a: 'x', b: null }]);
    await job.run(text, options);
    expect(Object.keys(await tableIn(job.output)).sort()).toEqual(['{"city":"x","year":null}', '{"city":"x"}', '{}']);
    await topics.writeRows(job.input, [{ a: 'x', b: 1 }]);
    await job.run(text, options);
    expect(Object.keys(await tableIn(job.output)).sort()).toEqual([
      '{"city":"x","year":1}',
      '{"city":"x","year":null}',
    ]);
    expect(await partitionCount(job.output)).toBe(3);
  });
});

jobTest('finishes filling an output exactly once after a kill', 2, async (job) => {
  const { name, input, output } = job;
  const size = 12_000;
  await fill(input, rowsOf(size), 2);
  await job.run(SUMS, { toTopic: output, sessionTimeout: 2000 });
  await topics.delete(output);
  await topics.create(output);
  const flags = ['--kafka', topics.broker, '--topic', input, '--to-topic', output, '--redis', servers[1].url];
  const command = new Command(['run', SUMS, ...flags, '--name', name, '--tasks', '2', '--session-timeout', '2000']);
  try {
    while ((await boundOf(client, output, 0, 'end')) === 0) expect(command.process.exitCode, command.stderr).toBeNull();
  } finally {
    await killed(command.process);
  }
  await job.run(SUMS, { toTopic: output });
  expect(folded(await topics.read(output)).size).toBe(size);
});

jobTest('knows the output of an earlier release by its rows, when Kafka has forgotten its number', 2, async (job) => {
  const { name, output: toTopic } = job;
  const asEarlier = async () => {
    for (const task of [0, 1]) {
      const owner = { accept: () => {}, warn: () => {}, abandoned: () => false };
      const session = await redisStore(redis, taskName(name, task)).open(
        { format: 2, fingerprint: '', query: '' },
        owner,
      );
      await session.commit({ sequence: session.sequence + 1, header: undefined, drops: ['outbox'], writes: [] });
      await session.close();
    }
    await topics.admin((admin) => admin.deleteGroups([`${name}.owner-0`, `${name}.owner-1`]));
  };
  await fill(job.input, rowsOf(20));
  await job.run(SUMS, { toTopic });
  await asEarlier();
  await expect(job.run(SUMS, { toTopic, outputKey: 'plain' })).rejects.toMatchObject({ code: 'OUTPUT_KEY_CHANGED' });
  await job.run(SUMS, { toTopic });
  expect(await recordsIn(toTopic)).toHaveLength(20);
  await topics.writeRows(job.input, rowsOf(20));
  await job.run(SUMS, { toTopic });
  await asEarlier();
  await topics.delete(toTopic);
  await job.run(SUMS, { toTopic });
  expect(await recordsIn(toTopic)).toHaveLength(20);
});

jobTest('compresses and purges the repartition topic, and refuses to go on without it', 2, async (job) => {
  const topic = `${job.name}.repartition`;
  const text = 'SELECT k, count(*) OVER (PARTITION BY k) AS n, max(length(v)) OVER (PARTITION BY k) AS m FROM t';
  await fill(job.input, rowsOf(100, 'x'.repeat(5000)), 2);
  // Uncompressed, a batch would be refused.
  await topics.create(topic, 2, { 'max.message.bytes': '50000' });
  await job.run(text);
  const starts = () => Promise.all([0, 1].map((partition) => boundOf(client, topic, partition, 'start')));
  expect(await starts()).toEqual([0, 0]);
  job.live(text, { purgeAfter: 0 });
  await until('only the last records are left', async () => (await recordsIn(topic).catch(() => [])).length === 2);
  await job.stop();
  await topics.writeRows(job.input, rowsOf(1));
  expect(await job.run(text)).toHaveLength(101);
  await topics.delete(topic);
  await expect(job.run(text)).rejects.toMatchObject(refusal('MISSING_TOPIC', 'another name'));
  await topics.create(topic, 2);
  await expect(job.run(text)).rejects.toMatchObject(refusal('TOPIC_RECREATED', topic));
});

jobTest('does not build a dropped state from what is left of a purged repartition topic', 2, async (job) => {
  await fill(job.input, rowsOf(4), 2);
  job.live(TOTAL, { purgeAfter: 0 });
  await until('it is purged', () => boundOf(client, `${job.name}.repartition`, 0, 'start').catch(() => 0));
  await job.stop();
  await redisStore(redis, job.name).drop();
  await expect(job.run(TOTAL)).rejects.toMatchObject(refusal('OFFSETS_LOST', 'repartition'));
});

jobTest('goes on with a warning if it may not purge', 2, async (job) => {
  const { AclOperationTypes, AclPermissionTypes, AclResourceTypes, ResourcePatternTypes } = kafkajs;
  const topic = `${job.name}.repartition`;
  const acl = [AclOperationTypes.READ, AclOperationTypes.WRITE, AclOperationTypes.CREATE].map((operation) => ({
    resourceType: AclResourceTypes.TOPIC,
    resourceName: topic,
    resourcePatternType: ResourcePatternTypes.LITERAL,
    principal: 'User:ANONYMOUS',
    host: '*',
    operation,
    permissionType: AclPermissionTypes.ALLOW,
  }));
  await topics.admin((admin) => admin.createAcls({ acl }));
  await fill(job.input, rowsOf(4), 2);
  const live = job.live(TOTAL, { purgeAfter: 0 });
  await until('purging fails', () => job.events('purge-failed').length > 0);
  await topics.writeRows(job.input, rowsOf(4));
  await live.reaches(([row]) => row.n === 8);
  expect(job.warnings).toEqual([expect.stringContaining('Delete right')]);
});

jobTest('partitions plain keys as Java does, and refuses to mix two forms in a topic', 1, async (job) => {
  const { output: toTopic } = job;
  const plain = { outputKey: 'plain', partitions: 5 };
  await fill(
    job.input,
    ['Kraków', 'null', null, 1, '1'].map((k) => ({ k, j: 0, v: 1 })),
  );
  const both = 'SELECT j, k, sum(v) AS s FROM t GROUP BY j, k';
  await job.run(both, { toTopic });
  const rebuild = { ...plain, onMismatch: 'rebuild' };
  await expect(job.run(SUMS, { toTopic, ...rebuild })).rejects.toMatchObject(refusal('OUTPUT_KEY_CHANGED', toTopic));
  await job.run(SUMS, { toTopic: `${toTopic}2`, ...rebuild });
  const copy = (await copyKafka(topics, [`${toTopic}2`])).topics[`${toTopic}2`];
  const placed = copy.flatMap(({ records }, partition) => records.map(([, , key]) => [key, partition]));
  const partitionMetadata = copy.map((_, partitionId) => ({ partitionId }));
  const inJava = (key) => kafkajs.Partitioners.JavaCompatiblePartitioner()({ partitionMetadata, message: { key } });
  expect(placed.sort()).toEqual(['Kraków', '"null"', 'null', '1', '"1"'].map((key) => [key, inJava(key)]).sort());
  await job.run(SUMS, { toTopic, ...plain, redis: undefined, name: undefined });
  expect(job.warnings.at(-1)).toContain('keys of another form');
});

jobTest('keys upserts by their record key', 1, async (job) => {
  const options = { toTopic: job.output, records: 'upsert', outputKey: 'plain' };
  const text = 'SELECT _key AS id, rank() OVER (ORDER BY v) AS place FROM t';
  await topics.create(job.input);
  await topics.write(
    job.input,
    ['a', 'b'].map((key, v) => ({ key, value: `{"v":${v}}` })),
  );
  await job.run(text, options);
  await topics.write(job.input, [{ key: 'a', value: null }]);
  await job.run(text, options);
  expect(await tableIn(job.output)).toEqual({ b: '{"id":"b","place":1}' });
});

jobTest('gives a source and a sink the same options', 1, async ({ name, input, output }) => {
  const { kafka } = topics;
  const store = memoryStore();
  const options = {
    kafka,
    topics: [],
    topicPattern: new RegExp(`${name}-IN`, 'gi'),
    start: 'latest',
    untilCaughtUp: true,
  };
  const source = resumable(store, (position) => kafkaSource({ ...options, position, columns: ['_headers'] }));
  const pipeline = source.pipe(
    aggregate(['k'], { trace: F.max('_headers.trace') }, { store }),
    kafkaSink({ kafka, topic: output, outputKey: 'plain', partitions: 2, compression: 'snappy' }),
  );
  await fill(input, [{ k: 'old' }]);
  await pipeline.forEach(() => {});
  await topics.write(input, [{ value: '{"k":"new"}', headers: { trace: 't' } }]);
  await pipeline.forEach(() => {});
  expect(await topics.read(output)).toEqual([['new', '{"k":"new","trace":"t"}']]);
  const rebuild = source.pipe(incremental(sql(TOTAL), { store, onMismatch: 'rebuild', onWarning: () => {} }));
  await expect(lastValueFrom(rebuild)).rejects.toThrow("A rebuild from start: 'latest'");
  const keyless = of({ v: 1 }).pipe(incremental(sql(TOTAL)), kafkaSink({ kafka, topic: output, outputKey: 'plain' }));
  await expect(lastValueFrom(keyless)).rejects.toThrow('it has 0 key columns');
});

it.each([
  [{ start: 'newest' }, "start must be 'earliest', 'latest' or a Date"],
  [{ start: new Date('never') }, 'an invalid Date'],
  [{ onOffsetsLost: 'ignore' }, 'onOffsetsLost must be one of fail, skip'],
  [{ topicPattern: '*' }, 'topicPattern must be a regular expression'],
  [{ topics: [] }, 'topics must list'],
  [{ outputKey: 'plain' }, 'there is no toTopic'],
  [{ compression: 'zstd' }, 'compression must be one of'],
  [{ partitions: 0 }, 'partitions must be a whole number'],
  [{ replicationFactor: 1.5 }, 'replicationFactor must be a whole number'],
])('refuses the options %j', (options, message) => {
  expect(() => runKafka(sql(SUMS), new Job(1).options(options))).toThrow(message);
});
