import { STATE_FORMAT } from '@rxcube/core';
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

const identity = { format: STATE_FORMAT, fingerprint: 'f', query: 'the query' };
const owner = { warn: () => {}, abandoned: () => false };
const table = { name: 'groups1', hasEntries: false };
const checkpoint = (sequence, ...records) => ({
  sequence,
  header: `header ${sequence}`,
  writes: [{ table: table.name, records }],
});
const plain = (records) => Object.fromEntries(records.map(({ key, head }) => [key, head]));

const write = (name, object) => ({
  table: name,
  records: Object.entries(object).map(([key, head]) => ({ key, head })),
});

/** Every table that has records, as the next owner finds it. */
async function contents(store) {
  const session = await store.open(identity, { ...owner, accept: () => {} });
  const tables = {};
  for (const name of session.tables) {
    tables[name] = {};
    for await (const page of session.scan({ name, hasEntries: false }))
      for (const { key, head } of page) tables[name][key] = head;
  }
  expect(await session.count(session.tables)).toEqual(Object.values(tables).map((one) => Object.keys(one).length));
  return tables;
}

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
    await first.commit(checkpoint(1, ...['a', 'b', 'c'].map((key) => ({ key, head: '1' }))));
    await first.commit(checkpoint(2, { key: 'a', head: '2' }, { key: 'b', head: undefined }));
    const second = await store.open(identity, owner);
    const expected = { a: '2', c: '1' };
    expect([second.sequence, second.header]).toEqual([2, 'header 2']);
    expect(plain(await second.load(table, ['c', 'b', 'a']))).toEqual(expected);
    expect(await scanned(second)).toEqual(expected);
  });

  it('keeps any text as text', async () => {
    const session = await create().open(identity, owner);
    const keys = ['', '}:meta', '{other}', '*', 'a\r\nb', 'a\0b', '\xff', 'żółć 😀', "'); redis.call('FLUSHALL') --"];
    await session.commit(checkpoint(1, ...keys.map((key) => ({ key, head: key }))));
    expect(await scanned(session)).toEqual(Object.fromEntries(keys.map((key) => [key, key])));
  });

  it('ignores a checkpoint that is sent again', async () => {
    const session = await create().open(identity, owner);
    await session.commit(checkpoint(1, { key: 'a', head: 'first' }));
    await session.commit(checkpoint(1, { key: 'a', head: 'again' }));
    expect(await scanned(session)).toEqual({ a: 'first' });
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
    ['a newer format', { ...identity, format: STATE_FORMAT + 1 }, identity, 'NEWER_FORMAT'],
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

  it('keeps records that are larger than one command may be', async () => {
    const store = create();
    const records = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`${i}`, `${i} ż`.padEnd(40_000, '.')]));
    const session = await store.open(identity, owner);
    await session.commit({ sequence: 1, header: 'h', writes: [write('a', records)] });
    const loaded = await session.load({ name: 'a', hasEntries: false }, ['none', ...Object.keys(records)]);
    expect(Object.fromEntries(loaded.map(({ key, head }) => [key, head]))).toEqual(records);
    expect(await contents(store)).toEqual({ a: records });
  });

  it('leaves the header and identity alone in a checkpoint with no header', async () => {
    const store = create();
    const other = { ...identity, fingerprint: 'g', manifest: '[]' };
    const first = await store.open(identity, owner);
    await first.commit({ sequence: 1, header: undefined, writes: [write('next.a', { x: '1', y: '2', z: '3' })] });
    const second = await store.open(other, owner);
    expect(second).toMatchObject({ sequence: 1, header: undefined, identity: undefined, tables: ['next.a'] });
    await second.commit({ sequence: 2, header: 'h', identity, writes: [] });
    await second.commit({ sequence: 3, header: undefined, identity: other, writes: [write('next.a', { x: '4' })] });
    const third = await store.open(identity, owner);
    expect([third.sequence, third.header, third.identity]).toEqual([3, 'h', identity]);
    expect(await contents(store)).toEqual({ 'next.a': { x: '4', y: '2', z: '3' } });
  });

  it('stores the last identity that was sent, with or without a manifest', async () => {
    const store = create();
    const other = { format: STATE_FORMAT, fingerprint: 'g', query: 'another', manifest: '["m"]' };
    const first = await store.open(identity, owner);
    await first.commit({ sequence: 1, header: 'h', identity: other, writes: [] });
    await first.commit(checkpoint(2));
    const second = await store.open(identity, { ...owner, accept: () => {} });
    expect(second.identity).toEqual(other);
    await second.commit(checkpoint(3));
    expect((await store.open(identity, owner)).identity).toEqual(identity);
  });

  it('asks the owner about another query, and leaves the last owner alone if it refuses', async () => {
    const store = create();
    const other = { ...identity, fingerprint: 'g' };
    const first = await store.open(identity, owner);
    await first.commit(checkpoint(1));
    const refusal = new Error('no');
    const refuse = () => {
      throw refusal;
    };
    await expect(store.open(other, { ...owner, accept: refuse })).rejects.toBe(refusal);
    await first.commit(checkpoint(2));
    const asked = [];
    await store.open(other, { ...owner, accept: (stored, header) => asked.push([stored, header]) });
    expect(asked).toEqual([[identity, 'header 2']]);
    await expect(first.commit(checkpoint(3))).rejects.toMatchObject({ code: 'FENCED' });
  });

  it('drops, then renames in turn, then writes', async () => {
    const store = create();
    const session = await store.open(identity, owner);
    const writes = ['a', 'b', 'c', 'd', 'e'].map((name) => write(name, { [name]: '1', shared: name }));
    await session.commit({ sequence: 1, header: 'h', writes });
    await session.commit({
      sequence: 2,
      header: 'h',
      drops: ['c', 'absent'],
      renames: [
        ['a', 'spare'],
        ['b', 'a'],
        ['spare', 'b'],
        ['c', 'd'],
      ],
      writes: [
        write('a', { shared: undefined, x: '2', y: '3' }),
        write('c', { z: '4' }),
        write('e', { e: undefined, shared: undefined }),
      ],
    });
    expect(await session.count(['a', 'b', 'c', 'd', 'e', 'spare'])).toEqual([3, 2, 1, 0, 0, 0]);
    expect(await session.load({ name: 'b', hasEntries: false }, ['a', 'b'])).toMatchObject([{ key: 'a' }]);
    expect(await contents(store)).toEqual({ a: { b: '1', x: '2', y: '3' }, b: { a: '1', shared: 'a' }, c: { z: '4' } });
  });

  it('scans each record once while another table is written', async () => {
    const session = await create().open(identity, owner);
    const keys = Array.from({ length: 2500 }, (_, i) => `${i}`);
    await session.commit(checkpoint(1, ...keys.map((key) => ({ key, head: key }))));
    const given = [];
    let sequence = 1;
    for await (const page of session.scan({ name: table.name, hasEntries: false })) {
      given.push(...page.map(({ key }) => key));
      await session.commit({ sequence: ++sequence, header: undefined, writes: [write('copy', { [sequence]: '' })] });
    }
    expect(sequence).toBeGreaterThan(2);
    expect(given.sort()).toEqual(keys.sort());
  });

  it('resumes a query', async () => {
    const store = create();
    await finalRows(runWorkload(store, 4));
    expect(await finalRows(runWorkload(store, 8))).toEqual(await batchAnswer(8));
  });
});
