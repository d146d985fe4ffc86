import { VIEW } from '@rxcube/core';
import { Redis } from 'ioredis';
import { redisStore } from 'rxcube/redis';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { startLocalRedis } from '../servers/redis.ts';
import { dumpHashes } from './fixtures.ts';
import { haltingClient } from './halting-client.ts';
import { HEADER, IDENTITY, keysThrough, keysUpTo, OWNER, openFilled, rowsWrite } from './sessions.ts';

const META = 'rxcube:{x}:meta';
const JOURNAL = 'rxcube:{x}:journal';

let server;
let redis;
beforeAll(async () => {
  server = await startLocalRedis();
  redis = new Redis(server.url);
});
beforeEach(() => redis.flushall());
afterAll(() => {
  redis.disconnect();
  return server.stop();
});

/** A client that notes the most text, and the most strings, that one command has carried either way. */
function measuringClient() {
  const client = new Redis(server.url);
  onTestFinished(() => client.disconnect());
  const most = { length: 0, strings: 0 };
  const note = (value) => {
    const text = [value].flat(9).join('\0');
    most.length = Math.max(most.length, text.length);
    most.strings = Math.max(most.strings, text.split('\0').length);
    return value;
  };
  const call = client.call.bind(client);
  client.call = (command, args) => call(command, note(args)).then(note);
  return { client, most };
}

it('applies all of a checkpoint or none, at whichever command its owner dies', async () => {
  const keys = keysUpTo(7);
  const checkpoint = {
    sequence: 3,
    header: HEADER,
    renames: [['view', 'old']],
    writes: [rowsWrite('view', keys), rowsWrite('other', ['a\0b', 'c'])],
  };
  const outcomes = [];
  for (let done = false, nth = 0; !done; nth++) {
    await redis.flushall();
    let left = Number.POSITIVE_INFINITY;
    const client = haltingClient(server.url, () => left-- <= 0);
    const session = await openFilled(redisStore(client, 'x', { chunkSize: 2 }), ['first']);
    await session.commit({ sequence: 2, header: HEADER, writes: [] });
    left = nth;
    done = await session.commit(checkpoint).then(
      () => true,
      () => false,
    );
    client.disconnect();
    const next = await redisStore(redis, 'x').open(IDENTITY, OWNER);
    const found = [await keysThrough(next.scan(VIEW), 0, () => {}), [...next.tables].sort()];
    expect(found).toEqual(next.sequence === 2 ? [['first'], ['view']] : [keys, ['old', 'other', 'view']]);
    expect(await redis.exists(JOURNAL)).toBe(0);
    outcomes.push(next.sequence);
  }
  expect(outcomes.join('')).toMatch(/^2{5,}3{4,}$/);
});

it('notices that Redis has kept a commit but lost the applying of its parts', async () => {
  let saved = false;
  const client = haltingClient(server.url, async () => {
    if (!saved && Number(await redis.hget(META, 'parts')) > 0) saved = (await redis.save()) === 'OK';
    return false;
  });
  onTestFinished(() => client.disconnect());
  for (const one of [client, redis]) one.on('error', () => {});
  const session = await openFilled(redisStore(client, 'x', { chunkSize: 2 }), keysUpTo(7));
  await server.process.kill();
  await server.process.start();
  await expect(session.load(VIEW, ['[6]'])).rejects.toMatchObject({ code: 'WENT_BACK' });
  const checkpoint = { sequence: 2, header: HEADER, writes: [rowsWrite('view', keysUpTo(7), 'later')] };
  await expect(session.commit(checkpoint)).rejects.toMatchObject({ code: 'WENT_BACK' });
  expect(await (await redisStore(redis, 'x').open(IDENTITY, OWNER)).count(['view'])).toEqual([7]);
});

it('notices that Redis has brought back the parts that an earlier owner staged', async () => {
  await redis.hset(JOURNAL, 1, 'stale');
  let saved = false;
  const client = haltingClient(server.url, async () => {
    if (!saved && (await redis.hexists(META, 'token'))) saved = (await redis.save()) === 'OK';
    return false;
  });
  onTestFinished(() => client.disconnect());
  for (const one of [client, redis]) one.on('error', () => {});
  const session = await redisStore(client, 'x').open(IDENTITY, OWNER);
  await server.process.kill();
  await server.process.start();
  await expect(session.commit({ sequence: 1, header: HEADER, writes: [] })).rejects.toMatchObject({
    code: 'WENT_BACK',
  });
});

it('refuses a journal that has lost a part, and applies none of it', async () => {
  const client = haltingClient(server.url, async () => Number(await redis.hget(META, 'parts')) > 0);
  await expect(openFilled(redisStore(client, 'x', { chunkSize: 2 }), keysUpTo(7))).rejects.toThrow();
  await redis.hdel(JOURNAL, 1);
  await expect(redisStore(redis, 'x').open(IDENTITY, OWNER)).rejects.toMatchObject({ code: 'DAMAGED' });
  expect(await redis.hlen('rxcube:{x}:t:view')).toBe(2);
});

it('applies a long part of format 1 in short commands, and goes on if it is killed meanwhile', async () => {
  const fields = keysUpTo(50_000);
  const [table, entries] = ['rxcube:{x}:t:groups1', 'rxcube:{x}:e:groups1:[]'];
  const args = ['HSET', 3, 2, '[]', 'head', 'UNLINK', 4, 0];
  for (let at = 0; at < fields.length; at += 2000)
    args.push('HSET', 4, 4000, ...fields.slice(at, at + 2000).flatMap((field) => [field, '1']));
  await redis.hset(META, { ...IDENTITY, format: 1, sequence: 1, header: HEADER, parts: 1 });
  await redis.hset(JOURNAL, 1, JSON.stringify({ keys: [table, entries], tables: 1, args }));
  await redis.hset(entries, 'stale', '1');

  const killed = haltingClient(server.url, async () => (await redis.hlen(entries)) > 20_000);
  await expect(redisStore(killed, 'x').open(IDENTITY, OWNER)).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  const { client, most } = measuringClient();
  const session = await redisStore(client, 'x').open(IDENTITY, OWNER);
  expect(session.tables).toEqual(['groups1']);
  const [record] = await session.load({ name: 'groups1', hasEntries: true }, ['[]']);
  expect(record.entries.map(([field]) => field).sort()).toEqual(fields.sort());
  expect(most.strings).toBeLessThan(8100);
  expect((await dumpHashes(redis)).map(([key]) => key)).toEqual([entries, META, table]);
});

it.each([
  ['many small records', 30_000, 1],
  ['large records', 600, 10_000],
])('keeps each command short with %s', async (_, count, length) => {
  const { client, most } = measuringClient();
  const keys = keysUpTo(count).sort();
  const session = await redisStore(client, 'x').open(IDENTITY, OWNER);
  await session.commit({ sequence: 1, header: HEADER, writes: [rowsWrite('view', keys, 'x'.repeat(length))] });
  expect((await session.load(VIEW, keys)).map(({ key }) => key)).toEqual(keys);
  expect(await keysThrough(session.scan(VIEW), 0, () => {})).toEqual(keys);
  expect(most.strings).toBeLessThan(8100);
  expect(most.length).toBeLessThan(1_500_000);
});

it('checks the identity again if it changes before the claim', async () => {
  const first = await openFilled(redisStore(redis, 'x'), ['a']);
  const asked = [];
  const accept = ({ fingerprint }) => {
    asked.push(fingerprint);
    if (fingerprint === 'changed') throw new Error('refused');
  };
  const change = { sequence: 2, header: HEADER, identity: { ...IDENTITY, fingerprint: 'changed' }, writes: [] };
  const client = haltingClient(server.url, async () => {
    if (asked.length > 0) await first.commit(change);
    return false;
  });
  onTestFinished(() => client.disconnect());
  const opening = redisStore(client, 'x').open({ ...IDENTITY, fingerprint: 'wanted' }, { ...OWNER, accept });
  await expect(opening).rejects.toThrow('refused');
  expect(asked).toEqual(['f', 'changed']);
  expect(await first.count(['view'])).toEqual([1]);
});
