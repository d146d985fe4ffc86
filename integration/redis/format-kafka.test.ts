import { Redis } from 'ioredis';
import { incremental, inserts } from 'rxcube';
import { redisView } from 'rxcube/redis';
import { sql } from 'rxcube/sql';
import { of } from 'rxjs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { folded, Topics } from '../kafka/topics.ts';
import { startKafka } from '../servers/kafka.ts';
import { startRedis } from '../servers/redis.ts';
import { FORMATS, readFixture, restoreFixture } from './fixtures.ts';
import { inputRecords, KAFKA_CASES, kafkaRowOf, runKafkaCase, STORED_RECORDS } from './kafka-cases.ts';
import { copyKafka, recreateKafka } from './kafka-copy.ts';
import { finalRows } from './workload.ts';

const recordsIn = (copy, topic) =>
  copy.topics[topic].flatMap(({ records }) => records.map(([, , key, value]) => [key, value]));

// The recordings of all formats use the same names, so each has its own servers.
describe.each(FORMATS)('a Kafka run in format %i', (format) => {
  let servers;
  let topics;
  let redis;
  beforeAll(async () => {
    servers = await Promise.all([startKafka(), startRedis()]);
    topics = new Topics(servers[0].broker);
    redis = new Redis(servers[1].url);
    await restoreFixture(redis, format, 'kafka');
  }, 300_000);
  afterAll(() => {
    redis.disconnect();
    return Promise.all(servers.map((server) => server.stop()));
  });

  it.each(readFixture(format, 'topics'))('goes on from %s, and publishes everything once', async (name, recorded) => {
    const { query, published } = KAFKA_CASES[name];
    const [output, dead] = [`${name}-out`, `${name}-dead`];
    const ids = (count) => Array.from({ length: count }, (_, id) => id);
    const answer = (count) =>
      finalRows(of(inserts(ids(count).flatMap((id) => kafkaRowOf(id) ?? []))).pipe(incremental(sql(query))));
    // `folded` throws if a row is published twice.
    const rowsIn = (copy) => [...folded(recordsIn(copy, output)).values()].sort();
    const expectPublished = async (count) => {
      await runKafkaCase(name, topics, redis);
      const copy = await copyKafka(topics, [output, dead]);
      expect(rowsIn(copy)).toEqual(await answer(count));
      const letters = recordsIn(copy, dead).map(([, value]) => value);
      expect(letters.sort()).toEqual(
        ids(count)
          .flatMap((id) => (kafkaRowOf(id) ? [] : `bad ${id}`))
          .sort(),
      );
      return recordsIn(copy, output);
    };

    expect(`${rowsIn(recorded)}` === `${await answer(STORED_RECORDS)}`).toBe(published === true);
    await recreateKafka(topics, recorded, (topic) => topic !== output && topic !== dead);
    const stored = [];
    for await (const { key, row } of redisView(redis, name).rows()) stored.push([key, JSON.stringify(row)]);
    // No step is skipped either: each row is published as it was stored, even if it changes again.
    expect(await expectPublished(STORED_RECORDS)).toEqual(expect.arrayContaining(stored));
    await topics.write(`${name}-in`, inputRecords(STORED_RECORDS, STORED_RECORDS + 12));
    await expectPublished(STORED_RECORDS + 12);
  });
});
