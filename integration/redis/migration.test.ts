import { fileURLToPath } from 'node:url';
import { decodeHeader, STATE_FORMAT } from '@rxcube/core';
import { Redis } from 'ioredis';
import { redisStore } from 'rxcube/redis';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { startRedis } from '../servers/redis.ts';
import { killed, spawnOwned } from '../servers/server-process.ts';
import { until } from '../until.ts';
import { dumpHashes, restoreFixture, tableOf } from './fixtures.ts';
import { haltingClient } from './halting-client.ts';
import { JOURNAL_CASE, LARGE_CASES, runLarge, STORED_LARGE_TICKS } from './large-cases.ts';

const END = STORED_LARGE_TICKS + 2;

let server;
let redis;
beforeAll(async () => {
  server = await startRedis();
  redis = new Redis(server.url);
});
afterAll(() => {
  redis.disconnect();
  return server.stop();
});

/** What format 1 keeps of the query's state, but for the journal and the counters that go with it. */
async function oldState() {
  return (await dumpHashes(redis)).flatMap(([key, hash]) => {
    if (/:(journal|t:migrated\..*)$/.test(key)) return [];
    const { format, fingerprint, query, header, manifest } = hash;
    return [[key, key.endsWith(':meta') ? { format, fingerprint, query, header, manifest } : hash]];
  });
}

/** The release that wrote format 1 reads only parts in JSON, and checks the size of every table on record. */
async function expectOldReleaseToOpen(name) {
  const meta = await redis.hgetall(`rxcube:{${name}}:meta`);
  const parts = Number(meta.parts) > 0 ? await redis.hvals(`rxcube:{${name}}:journal`) : [];
  expect(parts.map((part) => Object.keys(JSON.parse(part)))).toEqual(
    Array(Number(meta.parts)).fill(['keys', 'tables', 'args']),
  );
  for (const [field, size] of Object.entries(meta).filter(([field]) => field.startsWith('size:')))
    expect(await redis.hlen(`rxcube:{${name}}:t:${field.slice(5)}`)).toBe(Number(size));
}

async function expectFinished(one, name, expected) {
  expect(await tableOf(runLarge(one, END, redisStore(redis, name)))).toEqual(expected);
  const meta = await redis.hgetall(`rxcube:{${name}}:meta`);
  const tables = Object.entries(decodeHeader(meta.header).sizes).flatMap(([table, size]) =>
    size > 0 ? `t:${table}` : [],
  );
  expect((await redis.keys('*')).sort()).toEqual(['meta', ...tables].map((key) => `rxcube:{${name}}:${key}`).sort());
  expect(Object.keys(meta).filter((field) => /migrated|sweep|pieces/.test(field))).toEqual([]);
  expect(meta.format).toBe(`${STATE_FORMAT}`);
}

it.each([
  ['large', 'sets', LARGE_CASES.sets, 16],
  ['large', 'repeated', LARGE_CASES.repeated, 4],
  ['large', 'sessions', LARGE_CASES.sessions, 4],
  ['journal', 'committed', JOURNAL_CASE, 5],
])('migrates the %s fixture %s, at whichever command it is killed', async (kind, name, one, chunkSize) => {
  const expected = await tableOf(runLarge(one, END));
  await restoreFixture(redis, 1, kind, name);
  const before = await oldState();
  const formats = [];
  for (let nth = 0, done = false; !done; nth++) {
    await restoreFixture(redis, 1, kind, name);
    let left = nth;
    const client = haltingClient(server.url, () => left-- <= 0);
    done = await tableOf(runLarge(one, 0, redisStore(client, name, { chunkSize }))).then(
      () => true,
      (error) => expect(error.code).toBe('UNAVAILABLE') && false,
    );
    client.disconnect();
    formats.push(await redis.hget(`rxcube:{${name}}:meta`, 'format'));
    if (formats.at(-1) === '1') {
      await expectOldReleaseToOpen(name);
      if (kind !== 'journal') expect(await oldState()).toEqual(before);
    }
    await expectFinished(one, name, expected);
  }
  expect(formats.join('')).toMatch(/^1{10,}[^1]{3,}$/);
});

it.each([
  ['some tables are converted', () => redis.exists('rxcube:{sets}:t:migrated.groups1')],
  ['the new tables are in place', () => redis.hexists('rxcube:{sets}:meta', 'sweep')],
])('migrates after a SIGKILL when %s', async (what, reached) => {
  await restoreFixture(redis, 1, 'large', 'sets');
  const script = fileURLToPath(new URL('migrator.ts', import.meta.url));
  const child = spawnOwned(process.execPath, ['--import', 'tsx', script, server.url, 'sets']);
  onTestFinished(() => killed(child));
  // It sends a command for each line that it gets, and says when it is waiting for one.
  let waiting = 0;
  child.stdout.on('data', (text) => {
    waiting += text.length;
  });
  for (let sent = 0; !((await until('it waits', () => waiting > sent)) && (await reached())); sent++)
    child.stdin.write('\n');
  await killed(child);
  expect(child.signalCode, what).toBe('SIGKILL');
  await expectFinished(LARGE_CASES.sets, 'sets', await tableOf(runLarge(LARGE_CASES.sets, END)));
});
