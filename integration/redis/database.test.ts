import { describeState, listStates } from '@rxcube/state-redis/admin';
import { Redis } from 'ioredis';
import { redisStore, redisView } from 'rxcube/redis';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { CuttingProxy } from '../servers/proxy.ts';
import { startLocalRedis } from '../servers/redis.ts';
import { dumpHashes } from './fixtures.ts';
import { HEADER, IDENTITY, keysThrough, OWNER, openFilled, rowsWrite } from './sessions.ts';

let server;
let admin;
beforeAll(async () => {
  server = await startLocalRedis({ user: 'modest on >secret ~* +@all -select'.split(' ') });
  admin = new Redis(server.url);
});
beforeEach(async () => {
  await admin.flushall();
  await openFilled(redisStore(admin, 'x'), ['[0]']);
});
afterAll(() => {
  admin.disconnect();
  return server.stop();
});

function clientOf(...args) {
  const client = new Redis(...args).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

function viewOf(target) {
  const view = redisView(target, 'x');
  onTestFinished(() => view.close());
  return view;
}

const uses = {
  open: (target) => redisStore(target, 'x').open(IDENTITY, OWNER),
  drop: (target) => redisStore(target, 'x').drop(),
  get: (target) => viewOf(target).get([0]),
  rows: (target) => keysThrough(viewOf(target).rows(), 0, () => {}),
  version: (target) => viewOf(target).version(),
  describe: (target) => describeState(target, 'x'),
  list: (target) => listStates(target),
};

describe.each([
  ['a URL past the last database', () => `${server.url}/16`, 16],
  ['a URL with that in its query', () => `${server.url}?db=16`, 16],
  ['a client past the last database', () => clientOf(server.url, { db: 16 }), 16],
  ['a user who may not select', () => `redis://modest:secret@127.0.0.1:${server.port}/1`, 1],
])('%s', (_, target, number) => {
  it.each(Object.entries(uses))('cannot %s, and leaves database 0 alone', async (_, use) => {
    const before = await dumpHashes(admin);
    await expect(use(target())).rejects.toMatchObject({
      code: 'UNAVAILABLE',
      message: expect.stringContaining(
        `127.0.0.1:${server.port} cannot be used: database ${number} cannot be selected`,
      ),
    });
    expect(await dumpHashes(admin)).toEqual(before);
  });
});

it.each(['/totals', '/1x', '/-1', '/1/2', '/1.5', '?db=one'])('refuses the database %s before connecting', (path) => {
  for (const make of [redisStore, redisView]) {
    expect(() => make(server.url + path, 'x')).toThrow(/database of Redis must be a number/);
  }
});

it('refuses a client whose database is not a number', () => {
  expect(() => redisStore(clientOf(`${server.url}/totals`), 'x')).toThrow(/database of Redis must be a number/);
});

it('keeps to the database of a URL, or to the one that a client has selected', async () => {
  const client = clientOf(`${server.url}/2`);
  await client.select(15);
  await openFilled(redisStore(client, 'x'), ['[15]']);
  expect(await keysThrough(viewOf(`${server.url}/15`).rows(), 0, () => {})).toEqual(['[15]']);
  expect(await keysThrough(viewOf(`${server.url}/`).rows(), 0, () => {})).toEqual(['[0]']);
  expect(await redisStore(`${server.url}/2`, 'x').drop()).toBe(false);
});

it('fails when it reconnects to a server that lacks the database', async () => {
  const larger = await startLocalRedis({ databases: 32 });
  const proxy = new CuttingProxy(larger.port);
  onTestFinished(() => {
    proxy.close();
    return larger.stop();
  });
  const url = `redis://127.0.0.1:${await proxy.listen()}/20`;
  const session = await openFilled(redisStore(url, 'x'), ['[20]']);
  onTestFinished(() => session.close());
  const [view, client] = [viewOf(url), clientOf(url)];
  expect([await view.get([20]), await client.dbsize()]).toEqual([{ key: '[20]', mark: '' }, 2]);
  const before = await dumpHashes(admin);
  proxy.target = server.port;
  await larger.stop();
  const refusal = { code: 'UNAVAILABLE', message: expect.stringContaining('database 20 cannot be selected') };
  const checkpoint = { sequence: 2, header: HEADER, writes: [rowsWrite('view', ['[1]'])] };
  await expect(session.commit(checkpoint)).rejects.toMatchObject(refusal);
  await expect(view.get([0])).rejects.toMatchObject(refusal);
  await expect(redisStore(client, 'x').drop()).rejects.toMatchObject(refusal);
  expect(await dumpHashes(admin)).toEqual(before);
});
