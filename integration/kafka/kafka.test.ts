import { Redis } from 'ioredis';
import { aggregate, incremental, resumable, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { kafkaSink, kafkaSource, runKafka } from 'rxcube/kafka';
import { memoryStore } from 'rxcube/memory';
import { redisStore, redisView } from 'rxcube/redis';
import { sql } from 'rxcube/sql';
import { from, lastValueFrom } from 'rxjs';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { Random } from '../random.ts';
import { startKafka } from '../servers/kafka.ts';
import { startRedis } from '../servers/redis.ts';
import { freePort } from '../servers/server-process.ts';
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
beforeEach(() => {
  name = `job${count++}`;
  [input, output] = [`${name}-in`, `${name}-out`];
});

const optionsOf = (more) => ({
  kafka: topics.kafka,
  topics: [input],
  redis,
  name,
  untilCaughtUp: true,
  onWarning: () => {},
  ...more,
});
const run = (text, more = {}) => lastValueFrom(runKafka(sql(text), optionsOf(more)).pipe(toRows()));
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
const total = 'SELECT count(*) AS n, sum(v) AS s FROM t';

async function filled(rows, partitions = 1) {
  await topics.create(input, partitions);
  await topics.writeRows(input, rows);
}

/** Runs until the test ends, and gives the rows as they stand. */
function live(text, more) {
  const stop = new AbortController();
  const seen = { rows: [], stats: undefined };
  const options = optionsOf({
    untilCaughtUp: false,
    signal: stop.signal,
    onStats: (stats) => Object.assign(seen, { stats }),
    ...more,
  });
  const ended = runKafka(sql(text), options)
    .pipe(toRows())
    .forEach((rows) => void Object.assign(seen, { rows }));
  onTestFinished(() => {
    stop.abort();
    return ended;
  });
  return seen;
}

it('publishes each change once, goes on where it stopped, and mirrors its offsets', async () => {
  await filled([{ v: 1 }, { v: 2 }], 2);
  expect(await run(total, { toTopic: output })).toEqual([{ n: 2, s: 3 }]);
  expect(await run(total, { toTopic: output })).toEqual([{ n: 2, s: 3 }]);
  await topics.writeRows(input, [{ v: 4 }]);
  expect(await run(total, { toTopic: output })).toEqual([{ n: 3, s: 7 }]);
  expect([...folded(await topics.read(output))]).toEqual([['[]', '{"n":3,"s":7}']]);
  const [{ partitions }] = await topics.admin((admin) => admin.fetchOffsets({ groupId: name }));
  expect(partitions.map(({ offset }) => offset).sort()).toEqual(['1', '2']);
});

it('reads every codec, and only committed records, however transactions overlap', async () => {
  await topics.create(input);
  const sends = (codec, v) =>
    Array.from({ length: 3000 }, (_, i) => `${codec} send 0 {"codec":"${codec}","v":${v},"text":"żółć ${i % 7}"}`);
  const codecs = ['none', 'gzip', 'snappy', 'lz4', 'zstd'];
  await topics.writeInJava(input, [
    ...codecs.flatMap((codec) => [`${codec} begin`, ...sends(codec, 1000)]),
    ...codecs
      .toReversed()
      .flatMap((codec) => [`${codec} abort`, `${codec} begin`, ...sends(codec, 1), `${codec} commit`]),
    ...['none begin', ...sends('none', 1000), 'none abort'],
  ]);
  const rows = await run('SELECT codec, sum(v) AS s, max(text) AS text FROM t GROUP BY codec', { redis: undefined });
  expect(sorted(rows)).toEqual(sorted(codecs.map((codec) => ({ codec, s: 3000, text: 'żółć 6' }))));
});

it("has the record's own columns, and takes a decoder that waits", async () => {
  await topics.create(input, 2);
  await topics.write(input, [{ key: 'k', value: '7', partition: 1 }]);
  const decode = async (bytes) => ({ v: Number(Buffer.from(bytes)) });
  const [row] = await run('SELECT v, _key, _topic, _partition, _offset, _timestamp FROM t', { decode });
  expect(row).toEqual({ v: 7, _key: 'k', _topic: input, _partition: 1, _offset: 0, _timestamp: expect.any(Date) });
});

const change = (op, before, after) => JSON.stringify({ payload: { op, before, after } });

it.each([
  [
    'upsert',
    [
      ['a', '{"v":1}'],
      ['b', '{"v":2}'],
      ['a', '{"v":5}'],
      ['b', null],
      ['never seen', null],
    ],
  ],
  [
    'debezium',
    [
      ['a', change('r', null, { v: 1 })],
      ['b', change('c', null, { v: 2 })],
      ['a', change('u', { v: 1 }, { v: 5 })],
      ['b', change('d', { v: 2 })],
      ['b', null],
    ],
  ],
  [
    'debezium-upsert',
    [
      ['a', change('c', null, { v: 1 })],
      ['b', change('c', null, { v: 2 })],
      ['a', change('u', null, { v: 5 })],
      ['b', change('d')],
      ['b', null],
    ],
  ],
])('reads %s records as changes', async (records, pairs) => {
  await topics.create(input);
  await topics.write(
    input,
    pairs.map(([key, value]) => ({ key, value })),
  );
  expect(await run(total, { records })).toEqual([{ n: 1, s: 5 }]);
});

it('works as a source and a sink around any operator', async () => {
  await filled([{ v: 1 }, { v: 2 }]);
  await topics.create(output);
  const store = memoryStore();
  const source = resumable(store, (position) =>
    kafkaSource({ kafka: topics.kafka, topics: [input], position, untilCaughtUp: true }),
  );
  const pipeline = source.pipe(
    aggregate([], { s: F.sum('v') }, { store }),
    kafkaSink({ kafka: topics.kafka, topic: output }),
  );
  await lastValueFrom(pipeline);
  await topics.writeRows(input, [{ v: 4 }]);
  await lastValueFrom(pipeline);
  expect((await topics.read(output)).at(-1)).toEqual(['[]', '{"s":7}']);
});

it('picks up a partition that is added', async () => {
  await filled([{ v: 1 }]);
  const seen = live(total, { discoverEvery: 100 });
  await until('the first row counts', () => seen.rows[0]?.n === 1);
  await topics.admin((admin) => admin.createPartitions({ topicPartitions: [{ topic: input, count: 2 }] }));
  await until(
    'the partition is known',
    async () =>
      (await topics.admin((admin) => admin.fetchTopicMetadata({ topics: [input] }))).topics[0].partitions.length === 2,
  );
  await topics.writeRows(input, [{ v: 2 }], 1);
  await until('the second row counts', () => seen.rows[0].n === 2);
  expect(seen.stats).toMatchObject({ rowsIn: 2, lag: 0 });
});

describe.each([1, 2])('with %i tasks', (tasks) => {
  it('holds the watermark for a slow partition, but not for an idle one', async () => {
    await topics.create(input, 3);
    const at = (minute, k) => ({ ts: minute * 60_000, k });
    await topics.writeRows(input, [at(1, 'a'), at(2, 'b'), at(59, 'a')], 0);
    await topics.writeRows(input, [at(3, 'a')], 1);
    const text =
      "SELECT k, minute(window.start) AS start, count(*) AS n FROM t WATERMARK ts DELAY OF INTERVAL 0 SECONDS EMIT ON CLOSE GROUP BY k, window(ts, '10 minutes')";
    const seen = live(text, { tasks, idlePartitionAfter: 4000 });
    await until('the first rows are read', () => seen.stats?.rowsIn === 4);
    await topics.writeRows(input, [at(4, 'b'), at(15, 'b')], 1);
    await until('the windows close', () => seen.rows.length === 3);
    expect(sorted(seen.rows)).toEqual(
      sorted([
        { k: 'a', start: 0, n: 2 },
        { k: 'b', start: 0, n: 2 },
        { k: 'b', start: 10, n: 1 },
      ]),
    );
  });

  it.each([
    ['aggregates', total],
    ['windows', 'SELECT max(s) AS s FROM (SELECT sum(v) OVER () AS s FROM t)'],
  ])('stops %s at a bad record, or sets it aside', async (_, text) => {
    await topics.create(input);
    await topics.write(
      input,
      ['{"v":1}', '{"v":"lots"}', Buffer.from('{oops'), '{"v":2}'].map((value) => ({ key: 'k', value })),
    );
    await expect(run(text, { tasks })).rejects.toMatchObject({
      code: 'BAD_RECORD',
      record: { topic: input, partition: 0, offset: 2 },
    });
    for (let time = 0; time < 2; time++)
      expect(await run(text, { tasks, deadLetterTopic: output })).toMatchObject([{ s: 3 }]);
    const letters = [];
    const decode = (value, { headers }) => ({
      n: letters.push([`${value}`, `${headers['rxcube.offset']}`, `${headers['rxcube.reason']}`]),
    });
    await lastValueFrom(kafkaSource({ kafka: topics.kafka, topics: [output], decode, untilCaughtUp: true }));
    expect(letters.sort()).toEqual([
      ['{"v":"lots"}', '1', expect.stringContaining('not a number')],
      ['{oops', '2', expect.stringContaining('JSON')],
    ]);
  });
});

describe('three tasks give the answer of one', () => {
  const random = new Random(3);
  const rows = Array.from({ length: 600 }, (_, id) => ({
    id,
    a: random.pick(['x', 'y', null]),
    b: random.below(9),
    v: random.below(4000) / 100,
    ts: random.below(7200) * 1000,
  }));

  it.each([
    'SELECT a, b, grouping_id() AS g, sum(v), stddev(v), count(DISTINCT b), median(v), approx_count_distinct(id), max_by(v, id), bit_or(id), sort_array(collect_set(b)) FROM t WHERE id > 5 GROUP BY CUBE(a, b) HAVING count(*) > 1',
    'SELECT count(*), corr(v, id), mode(b), percentile_approx(v, 0.5), min(a) FILTER (WHERE b > 3), grouping(a) FROM t GROUP BY GROUPING SETS ((a), ())',
    'SELECT b, sum(v) AS s, rank() OVER (ORDER BY sum(v)) FROM t GROUP BY b ORDER BY s DESC LIMIT 3',
    'SELECT id, rank() OVER (PARTITION BY b % 4 ORDER BY v), sum(v) OVER (PARTITION BY a, b % 4 ORDER BY id ROWS 2 PRECEDING) FROM t',
    "SELECT a, window, sum(v) FROM t GROUP BY ROLLUP(a, window(ts, '1 hour', '30 minutes'))",
    "SELECT b, session_window, count(*) FROM t GROUP BY b, session_window(ts, '3 minutes')",
    'SELECT DISTINCT a, b FROM t',
    "SELECT * FROM (SELECT a, b, v FROM t) PIVOT (sum(v) FOR a IN ('x', 'y'))",
  ])('%s', async (text) => {
    await filled(rows, 4);
    await run(text, { tasks: 3 });
    const stored = new Map();
    for await (const { key, row } of redisView(redis, name).rows()) stored.set(key, row);
    const expected = new Map();
    await from(rows)
      .pipe(incremental(sql(text), { tickSize: 1000 }))
      .forEach((tick) => {
        for (const { key, row } of tick) expected.set(key, row);
      });
    expect(sorted([...stored.values()])).toEqual(sorted([...expected.values()]));
    // Rows and sessions are numbered by each task for itself.
    if (!/SELECT id|session/.test(text)) expect([...stored.keys()].sort()).toEqual([...expected.keys()].sort());
    await redisStore(redis, name).drop();
    expect(await redis.keys(`rxcube:{${name}[%}]*`)).toEqual([]);
  });
});

describe('refuses', () => {
  const refusal = (code, text) => ({ code, message: expect.stringContaining(text) });

  it('a missing topic', () => expect(run(total)).rejects.toMatchObject(refusal('MISSING_TOPIC', input)));

  it('an unreachable broker', async () => {
    const broker = `127.0.0.1:${await freePort()}`;
    await expect(run(total, { kafka: { brokers: [broker] }, retryFor: 300 })).rejects.toMatchObject(
      refusal('UNAVAILABLE', broker),
    );
  });

  it('offsets that retention has taken, but not those that were read', async () => {
    const trim = (offset) =>
      topics.admin((admin) =>
        admin
          .fetchTopicOffsets(input)
          .then(() => admin.deleteTopicRecords({ topic: input, partitions: [{ partition: 0, offset }] })),
      );
    await filled([{ v: 1 }]);
    await run(total);
    await trim('1');
    await topics.writeRows(input, [{ v: 2 }]);
    expect(await run(total)).toEqual([{ n: 2, s: 3 }]);
    await topics.writeRows(input, [{ v: 3 }, { v: 4 }]);
    await trim('3');
    await expect(run(total)).rejects.toMatchObject(refusal('OFFSETS_LOST', 'Offsets 2 to 2'));
  });

  it.each([1, 2, 5])('a topic that was made again with %i records', async (length) => {
    await filled([{ v: 1 }, { v: 2 }]);
    await run(total);
    await topics.admin((admin) => admin.deleteTopics({ topics: [input] }));
    await until('the topic is gone', async () => !(await topics.admin((admin) => admin.listTopics())).includes(input));
    await filled(Array(length).fill({ v: 9 }));
    await expect(run(total)).rejects.toMatchObject(refusal('TOPIC_RECREATED', input));
  });

  it('a row that is too large, and publishes it once the topic allows', async () => {
    await filled([
      { k: 'small', v: 'x' },
      { k: 'large', v: 'x'.repeat(5000) },
    ]);
    await topics.create(output, 1, { 'max.message.bytes': '2000' });
    const text = 'SELECT k, max(v) FROM t GROUP BY k';
    await expect(run(text, { toTopic: output })).rejects.toMatchObject(refusal('ROW_TOO_LARGE', '["large"]'));
    const resources = [{ type: 2, name: output, configEntries: [{ name: 'max.message.bytes', value: '9000' }] }];
    await topics.admin((admin) => admin.alterConfigs({ validateOnly: false, resources }));
    await until('the row is taken', () => run(text, { toTopic: output }).catch(() => false));
    expect([...folded(await topics.read(output)).keys()].sort()).toEqual(['["large"]', '["small"]']);
  });

  it('a Redis that has gone back in time', async () => {
    await filled([{ v: 1 }]);
    await run(total, { toTopic: output });
    await redisStore(redis, name).drop();
    await expect(run(total, { toTopic: output })).rejects.toMatchObject(refusal('WENT_BACK', 'Redis has only 0'));
  });

  it('another number of tasks', async () => {
    await filled([{ v: 1 }]);
    await run(total);
    await expect(run(total, { tasks: 2 })).rejects.toMatchObject(refusal('TASKS_CHANGED', 'started with 1 task'));
  });
});
