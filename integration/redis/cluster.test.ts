import { VIEW } from '@rxcube/core';
import { listStates } from '@rxcube/state-redis/admin';
import { Cluster, Redis } from 'ioredis';
import { redisStore, redisView } from 'rxcube/redis';
import { tap } from 'rxjs';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { startRedisCluster } from '../servers/redis.ts';
import { until } from '../until.ts';
import { HEADER, IDENTITY, keysThrough, keysUpTo, OWNER, openFilled, rowsWrite } from './sessions.ts';
import { batchAnswer, finalRows, runWorkload } from './workload.ts';

let servers;
let nodes;
let cluster;
beforeAll(async () => {
  servers = await startRedisCluster();
  nodes = servers.map(({ url }) => new Redis(url));
  cluster = new Cluster([{ host: '127.0.0.1', port: servers[0].port }], { retryDelayOnTryAgain: 5 });
});
afterAll(async () => {
  for (const client of [cluster, ...nodes]) client.disconnect();
  await Promise.all(servers.map((server) => server.stop()));
});

/** Marks the slot of a state as migrating to the next node, as a resharding does before it moves any key. */
async function markSlot(name) {
  const slot = await nodes[0].cluster('KEYSLOT', name);
  const [, , [, port]] = (await nodes[0].cluster('SLOTS')).find(([first, last]) => first <= slot && slot <= last);
  const from = nodes.find(({ options }) => options.port === port);
  const to = nodes[(nodes.indexOf(from) + 1) % nodes.length];
  const [fromId, toId] = await Promise.all([from.cluster('MYID'), to.cluster('MYID')]);
  await to.cluster('SETSLOT', slot, 'IMPORTING', fromId);
  await from.cluster('SETSLOT', slot, 'MIGRATING', toId);
  let finished = false;
  const migration = {
    async moveKey() {
      const [key] = await from.cluster('GETKEYSINSLOT', slot, 1);
      if (key !== undefined) await from.migrate('127.0.0.1', to.options.port, key, 0, 5000);
      return key !== undefined;
    },
    async finish() {
      if (finished) return;
      finished = true;
      while (await migration.moveKey());
      for (const node of new Set([to, from, ...nodes])) await node.cluster('SETSLOT', slot, 'NODE', toId);
    },
    refusals: async () => /errorstat_TRYAGAIN/.test(await from.info('errorstats')),
  };
  await from.config('RESETSTAT');
  onTestFinished(migration.finish);
  return migration;
}

it.each([
  ['small checkpoints', {}, {}],
  ['the journal and tiny pages', { chunkSize: 200 }, { memoryLimit: 0, pageSize: 2 }],
])('opens and runs in a slot that is marked as migrating, with %s', async (name, storeOptions, options) => {
  const tag = name.replaceAll(' ', '-');
  // After one tick, the query has not yet written to all its tables.
  await finalRows(runWorkload(redisStore(cluster, tag), 1));
  const migration = await markSlot(tag);
  const store = redisStore(cluster, tag, { ...storeOptions, retryFor: 0 });
  expect(await finalRows(runWorkload(store, 12, options))).toEqual(await batchAnswer(12));
  expect(await keysThrough(redisView(cluster, tag).rows(), 0, () => {})).toHaveLength((await batchAnswer(12)).length);
  expect(await migration.refusals()).toBe(false);
});

it('starts a new state in a slot that is marked as migrating', async () => {
  const migration = await markSlot('fresh');
  const store = redisStore(cluster, 'fresh', { retryFor: 0, chunkSize: 200 });
  expect(await finalRows(runWorkload(store, 6))).toEqual(await batchAnswer(6));
  await migration.finish();
  expect(await finalRows(runWorkload(store, 8))).toEqual(await batchAnswer(8));
});

it('empties a table and fills it again in a slot that is marked as migrating', async () => {
  const store = redisStore(cluster, 'emptied', { retryFor: 0, chunkSize: 2 });
  const keys = keysUpTo(5);
  const session = await openFilled(store, keys);
  await markSlot('emptied');
  const records = keys.map((key) => ({ key, head: undefined }));
  await session.commit({ sequence: 2, header: HEADER, writes: [{ table: 'view', records }] });
  expect([await session.count(['view', 'none']), await session.load(VIEW, keys)]).toEqual([[0, 0], []]);
  expect(await keysThrough(session.scan(VIEW), 0, () => {})).toEqual([]);
  expect(await keysThrough(redisView(cluster, 'emptied').rows(), 0, () => {})).toEqual([]);
  const next = await store.open(IDENTITY, OWNER);
  expect(next.tables).toEqual([]);
  await next.commit({ sequence: 3, header: HEADER, writes: [rowsWrite('view', keys)] });
  expect(await keysThrough(next.scan(VIEW), 0, () => {})).toEqual(keys);
});

it('renames a table only once its slot has migrated', async () => {
  const session = await openFilled(redisStore(cluster, 'renamed'), ['old']);
  await session.commit({ sequence: 2, header: undefined, writes: [rowsWrite('next.view', ['new'])] });
  const migration = await markSlot('renamed');
  const commit = session.commit({ sequence: 3, header: HEADER, renames: [['next.view', 'view']], writes: [] });
  await until('the rename is refused', migration.refusals);
  expect(await keysThrough(redisView(cluster, 'renamed').rows(), 0, () => {})).toEqual(['old']);
  await migration.finish();
  await commit;
  expect(await keysThrough(session.scan(VIEW), 0, () => {})).toEqual(['new']);
});

it('says that a migration is in the way, if it never ends', async () => {
  const session = await openFilled(redisStore(cluster, 'stuck', { retryFor: 0 }), ['a']);
  await (await markSlot('stuck')).moveKey();
  await expect(
    session.commit({ sequence: 2, header: HEADER, writes: [rowsWrite('other', ['b'])] }),
  ).rejects.toMatchObject({
    code: 'UNAVAILABLE',
    message: expect.stringContaining('finish the migration'),
  });
});

it('runs through whole migrations of its slot', async () => {
  let emissions = 0;
  let migrations = Promise.resolve();
  const migrate = async () => {
    const migration = await markSlot('moved');
    while (await migration.moveKey()) await new Promise((resolve) => setTimeout(resolve, 30));
    await migration.finish();
  };
  const store = redisStore(cluster, 'moved', { chunkSize: 200 });
  const output = runWorkload(store, 40).pipe(
    tap(() => {
      if ([2, 6].includes(++emissions)) migrations = migrations.then(migrate);
    }),
  );
  expect(await finalRows(output)).toEqual(await batchAnswer(40));
  await migrations;
  expect(emissions).toBeGreaterThan(6);
  expect(await finalRows(runWorkload(store, 42))).toEqual(await batchAnswer(42));
});

it('scans each record once though the slot moves, and then lists and drops the state', async () => {
  const keys = keysUpTo(9000).sort();
  const store = redisStore(cluster, 'scanned');
  const session = await openFilled(store, keys);
  const move = async () => (await markSlot('scanned')).finish();
  expect(await keysThrough(session.scan(VIEW), 3000, move)).toEqual(keys);
  expect(await keysThrough(redisView(cluster, 'scanned').rows(), 3000, move)).toEqual(keys);
  expect((await listStates(cluster)).map(({ name }) => name)).toContain('scanned');
  expect(await store.drop()).toBe(true);
  expect((await Promise.all(nodes.map((node) => node.keys('*{scanned}*')))).flat()).toEqual([]);
});
