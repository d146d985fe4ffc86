// The part of `record-format.ts` that runs on the build. Its arguments are the build's command and a folder to work in.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { redisStore } from 'rxcube/redis';
import { Topics } from '../kafka/topics.ts';
import { startLocalKafka } from '../servers/kafka.ts';
import { startRedis } from '../servers/redis.ts';
import { until } from '../until.ts';
import { dumpHashes, type FixtureKind, fixtureUrl } from './fixtures.ts';
import { FORMAT_CASES, runCase, STORED_TICKS } from './format-cases.ts';
import { haltingClient } from './halting-client.ts';
import { INPUT_PARTITIONS, inputRecords, KAFKA_CASES, runKafkaCase, STORED_RECORDS } from './kafka-cases.ts';
import { copyKafka, type KafkaCopy } from './kafka-copy.ts';
import { FILE_CASE, JOURNAL_CASE, LARGE_CASES, runLarge, STORED_LARGE_TICKS } from './large-cases.ts';

const [command, folder] = process.argv.slice(2);
const server = await startRedis();
const redis = new Redis(server.url);
const ignore = (): void => {};

async function formatOfBuild(): Promise<number> {
  await runCase('top', 0, 1, redisStore(redis, 'probe')).forEach(ignore);
  return Number(await redis.hget('rxcube:{probe}:meta', 'format'));
}

function save(format: number, kind: FixtureKind, lines: readonly unknown[]): void {
  writeFileSync(fixtureUrl(format, kind), lines.map((line) => `${JSON.stringify(line)}\n`).join(''), { flag: 'wx' });
  console.log(`Recorded format ${format}: ${kind}.`);
}

async function buffers(): Promise<void> {
  for (const name of Object.keys(FORMAT_CASES))
    await runCase(name, 0, STORED_TICKS, redisStore(redis, name)).forEach(ignore);
}

async function large(): Promise<void> {
  for (const [name, one] of Object.entries(LARGE_CASES))
    await runLarge(one, STORED_LARGE_TICKS, redisStore(redis, name)).forEach(ignore);
}

/** Stops one run with some parts of a checkpoint staged, and another with the checkpoint committed and some applied. */
async function journal(): Promise<void> {
  for (const name of ['staged', 'committed']) {
    await runLarge(JOURNAL_CASE, 4, redisStore(redis, name)).forEach(ignore);
    let most = 0;
    const client = haltingClient(server.url, async () => {
      const parts = Number(await redis.hget(`rxcube:{${name}}:meta`, 'parts'));
      most = Math.max(most, parts);
      return name === 'staged' ? (await redis.hlen(`rxcube:{${name}}:journal`)) === 3 : parts > 1 && parts <= most / 2;
    });
    const output = runLarge(JOURNAL_CASE, STORED_LARGE_TICKS, redisStore(client, name, { chunkSize: 7 }));
    await assert.rejects(output.forEach(ignore), { code: 'UNAVAILABLE' });
  }
}

async function file(): Promise<void> {
  writeFileSync(join(folder, 'sales.csv'), FILE_CASE.text(FILE_CASE.storedLines));
  const args = [command, 'run', FILE_CASE.query, 'sales.csv', '--redis', server.url, '--name', 'file'];
  execFileSync(process.execPath, args, { cwd: folder });
}

/** Holds the owners back until the readers have sent all the input on, so that the repartition topic has unread records. */
async function forwardOnly(name: string, topics: Topics): Promise<void> {
  const forwarded = until('the readers have caught up', async () => {
    const headers = await Promise.all(
      (await redis.keys(`*{${name}%23reader*:meta`)).map((key) => redis.hget(key, 'header')),
    );
    const marks = headers.flatMap((header) => Object.values<number[]>(JSON.parse(header as string).position.marks));
    return marks.reduce((sum, [next]) => sum + next, 0) === STORED_RECORDS;
  });
  const client = new Redis(server.url);
  const call = client.call.bind(client) as (...args: unknown[]) => Promise<unknown>;
  client.call = (async (...args: unknown[]) => {
    if (`${args}`.includes(':t:outbox')) await forwarded;
    return call(...args);
  }) as never;
  await assert
    .rejects(runKafkaCase(name, topics, client), { code: 'ROW_TOO_LARGE' })
    .finally(() => client.disconnect());
}

/** To leave a checkpoint unpublished, the output topic is made to refuse every record, though not a transaction's marker. */
async function kafkaCase(name: string, topics: Topics): Promise<KafkaCopy> {
  const { tasks, published } = KAFKA_CASES[name];
  const [input, output] = [`${name}-in`, `${name}-out`];
  const third = STORED_RECORDS / 3;
  await topics.create(input, INPUT_PARTITIONS);
  await topics.create(output, 2);
  await topics.write(input, inputRecords(0, published ? STORED_RECORDS : third));
  await runKafkaCase(name, topics, redis);
  if (!published) {
    const configEntries = [{ name: 'max.message.bytes', value: '80' }];
    await topics.admin((admin) =>
      admin.alterConfigs({ validateOnly: false, resources: [{ type: 2, name: output, configEntries }] }),
    );
    await topics.admin((admin) =>
      until('the limit is set', async () => {
        const resources = [{ type: 2, name: output, configNames: ['max.message.bytes'] }];
        const described = await admin.describeConfigs({ includeSynonyms: false, resources });
        return described.resources[0].configEntries[0].configValue === '80';
      }),
    );
    await topics.write(input, inputRecords(third, 2 * third));
    await assert.rejects(runKafkaCase(name, topics, redis), { code: 'ROW_TOO_LARGE' });
    await topics.write(input, inputRecords(2 * third, STORED_RECORDS));
    if (tasks > 1) await forwardOnly(name, topics);
  }
  const groups = Array.from({ length: tasks }, (_, task) => [`${name}.owner-${task}`, `${name}.reader-${task}`]).flat();
  return copyKafka(topics, [input, output, `${name}-dead`, ...(tasks > 1 ? [`${name}.repartition`] : [])], groups);
}

async function kafka(format: number): Promise<void> {
  const broker = await startLocalKafka();
  try {
    const copies = [];
    for (const name of Object.keys(KAFKA_CASES)) copies.push([name, await kafkaCase(name, new Topics(broker.broker))]);
    save(format, 'topics', copies);
  } finally {
    await broker.stop();
  }
}

console.log(`Recording with ${import.meta.resolve('rxcube/redis')}.`);
try {
  const format = await formatOfBuild();
  for (const [kind, record] of Object.entries({ buffers, large, journal, file, kafka })) {
    if (existsSync(fixtureUrl(format, kind as FixtureKind))) continue;
    await redis.flushall();
    await record(format);
    save(format, kind as FixtureKind, await dumpHashes(redis));
  }
} finally {
  redis.disconnect();
  await server.stop();
}
