import { Cluster, Redis } from 'ioredis';
import { memoryStore } from 'rxcube/memory';
import { redisStore } from 'rxcube/redis';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startRedis, startRedisCluster } from '../servers/redis.ts';
import { batchAnswer, finalRows, runWorkload } from './workload.ts';

let servers;
let client;
let cluster;
beforeAll(async () => {
  servers = [await startRedis(), ...(await startRedisCluster())];
  client = new Redis(servers[0].url, { keyPrefix: 'app:' });
  cluster = new Cluster([{ host: '127.0.0.1', port: servers[1].port }]);
});
afterAll(async () => {
  client.disconnect();
  cluster.disconnect();
  await Promise.all(servers.map((server) => server.stop()));
});

let names = 0;
const name = () => `state {${names++}} *:`;

const stores = {
  memory: () => memoryStore(),
  Redis: () => redisStore(client, name()),
  'Redis, through the journal': () => redisStore(client, name(), { chunkSize: 2 }),
  'Redis Cluster': () => redisStore(cluster, name()),
};

const identity = { format: 1, fingerprint: 'f', query: 'the query' };
const owner = { warn: () => {}, abandoned: () => false };
const table = { name: 'groups1', hasEntries: true };
const checkpoint = (sequence, ...records) => ({
  sequence,
  header: `header ${sequence}`,
  writes: [{ table: table.name, records }],
});
const plain = (records) =>
  Object.fromEntries(records.map(({ key, head, entries }) => [key, [head, Object.fromEntries(entries)]]));

async function scanned(session) {
  const records = [];
  for await (const page of session.scan(table)) records.push(...page);
  return plain(records);
}

describe.each(Object.entries(stores))('the store contract on %s', (_, create) => {
  it('starts empty', async () => {
    const session = await create().open(identity, owner);
    expect([session.sequence, session.header]).toEqual([0, undefined]);
    expect([await session.load(table, ['a']), await scanned(session), await session.count([table.name])]).toEqual([
      [],
      {},
      [0],
    ]);
  });

  it('gives the next owner the last checkpoint', async () => {
    const store = create();
    const first = await store.open(identity, owner);
    const entries = (object) => new Map(Object.entries(object));
    await first.commit(
      checkpoint(1, ...['a', 'b', 'c'].map((key) => ({ key, head: '1', entries: entries({ x: '1', y: '2' }) }))),
    );
    await first.commit(
      checkpoint(
        2,
        { key: 'a', head: '2', entries: entries({ x: undefined, z: '3' }) },
        { key: 'b', head: undefined, dropEntries: true },
        { key: 'c', head: '2', dropEntries: true, entries: entries({ w: '4' }) },
      ),
    );
    const second = await store.open(identity, owner);
    const expected = { a: ['2', { y: '2', z: '3' }], c: ['2', { w: '4' }] };
    expect([second.sequence, second.header]).toEqual([2, 'header 2']);
    expect(plain(await second.load(table, ['c', 'b', 'a']))).toEqual(expected);
    expect(await scanned(second)).toEqual(expected);
  });

  it('keeps any text as text', async () => {
    const session = await create().open(identity, owner);
    const keys = ['', '}:meta', '{other}', '*', 'a\r\nb', 'żółć 😀', "'); redis.call('FLUSHALL') --"];
    await session.commit(
      checkpoint(1, ...keys.map((key) => ({ key, head: `[${key}]`, entries: new Map([[key, key]]) }))),
    );
    expect(await scanned(session)).toEqual(Object.fromEntries(keys.map((key) => [key, [`[${key}]`, { [key]: key }]])));
  });

  it('ignores a checkpoint that is sent again', async () => {
    const session = await create().open(identity, owner);
    await session.commit(checkpoint(1, { key: 'a', head: 'first' }));
    await session.commit(checkpoint(1, { key: 'a', head: 'again' }));
    expect(await scanned(session)).toEqual({ a: ['first', {}] });
  });

  it('fences a replaced owner', async () => {
    const store = create();
    const old = await store.open(identity, owner);
    const current = await store.open(identity, owner);
    await expect(old.commit(checkpoint(1, { key: 'a', head: '1' }))).rejects.toMatchObject({ code: 'FENCED' });
    await expect(old.load(table, ['a'])).rejects.toMatchObject({ code: 'FENCED' });
    expect(await scanned(current)).toEqual({});
  });

  it.each([
    ['another query', identity, { ...identity, fingerprint: 'g' }, 'QUERY_MISMATCH'],
    ['a newer format', { ...identity, format: 2 }, identity, 'NEWER_FORMAT'],
  ])('refuses the state of %s, and leaves its owner alone', async (_, stored, wanted, code) => {
    const store = create();
    const session = await store.open(stored, owner);
    await session.commit(checkpoint(1, { key: 'a', head: '1' }));
    await expect(store.open(wanted, owner)).rejects.toMatchObject({ code });
    await session.commit(checkpoint(2, { key: 'b', head: '2' }));
    expect(await session.count([table.name])).toEqual([2]);
  });

  it('takes more records than Lua can unpack', async () => {
    const session = await create().open(identity, owner);
    const keys = Array.from({ length: 9000 }, (_, i) => `key ${i}`);
    await session.commit(checkpoint(1, ...keys.map((key) => ({ key, head: key }))));
    expect((await session.load(table, keys)).map(({ head }) => head)).toEqual(keys);
    expect(Object.keys(await scanned(session))).toHaveLength(keys.length);
  });

  it('resumes a query', async () => {
    const store = create();
    await finalRows(runWorkload(store, 4));
    expect(await finalRows(runWorkload(store, 8))).toEqual(await batchAnswer(8));
  });
});
