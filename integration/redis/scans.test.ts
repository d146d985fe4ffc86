import { encode, VIEW } from '@rxcube/core';
import { listStates } from '@rxcube/state-redis/admin';
import { Redis } from 'ioredis';
import { redisStore, redisView } from 'rxcube/redis';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { startLocalRedis } from '../servers/redis.ts';
import { HEADER, IDENTITY, keysThrough, keysUpTo, OWNER, openFilled, rowsWrite } from './sessions.ts';

const KEYS = keysUpTo(9000).sort();

let server;
let admin;
beforeAll(async () => {
  server = await startLocalRedis({ user: 'modest on >secret ~* +@all -info'.split(' ') });
  admin = connect();
});
beforeEach(() => admin.flushall());
afterAll(() => {
  admin.disconnect();
  return server.stop();
});

function connect(options = {}) {
  return new Redis(server.url, { retryStrategy: () => 20, ...options }).on('error', () => {});
}

/** Loses nothing, but the new process orders every hash in another way. */
async function restart() {
  await admin.save();
  await server.process.kill();
  await server.process.start();
}

/** Restarts Redis while the nth scan of keys is on its way, so that the client sends it again by itself. */
function restartDuringScan(client, nth) {
  const call = client.call.bind(client);
  const state = { scans: 0 };
  client.call = async (command, args) => {
    if (command !== 'evalsha' || args[1] !== 0 || ++state.scans !== nth) return call(command, args);
    await admin.save();
    process.kill(server.process.pid, 'SIGSTOP');
    const reply = call(command, args);
    reply.catch(() => {});
    await server.process.kill();
    await server.process.start();
    return reply;
  };
  return state;
}

describe.each([
  ['may ask for INFO', {}],
  ['may not ask for INFO', { username: 'modest', password: 'secret', enableReadyCheck: false }],
])('when Redis restarts under a client that %s', (_, options) => {
  let client;
  beforeEach(() => {
    client = connect(options);
    return () => client.disconnect();
  });

  it('a scan of a table gives each record once', async () => {
    const session = await openFilled(redisStore(client, 'x'), KEYS);
    expect(await keysThrough(session.scan(VIEW), 3000, restart)).toEqual(KEYS);
  });

  it('a view gives each row once', async () => {
    await openFilled(redisStore(client, 'x'), KEYS);
    expect(await keysThrough(redisView(client, 'x').rows(), 3000, restart)).toEqual(KEYS);
  });

  it('a scan of the entries of format 1 gives each once', async () => {
    const session = await redisStore(client, 'x').open(IDENTITY, OWNER);
    await admin.hset('rxcube:{x}:e:groups1:[]', Object.fromEntries(KEYS.map((key) => [key, '1'])));
    async function* entries() {
      for await (const some of session.scanEntries('groups1', '[]')) yield some.map(([key]) => ({ key }));
    }
    expect(await keysThrough(entries(), 3000, restart)).toEqual(KEYS);
  });

  it('drop() leaves no key', async () => {
    await openFilled(redisStore(client, 'x'), ['a']);
    await admin.mset(KEYS.flatMap((key) => [`rxcube:{x}:e:groups1:${key}`, '']));
    const state = restartDuringScan(client, 4);
    expect(await redisStore(client, 'x').drop()).toBe(true);
    expect(state.scans).toBeGreaterThan(4);
    expect(await admin.dbsize()).toBe(0);
  });

  it('the list of states has each once', async () => {
    const names = KEYS.slice(0, 100);
    await Promise.all(names.map((name) => redisStore(client, name).open(IDENTITY, OWNER)));
    await admin.mset(KEYS.flatMap((key) => [key, '']));
    const state = restartDuringScan(client, 4);
    expect((await listStates(client)).map(({ name }) => name)).toEqual(names);
    expect(state.scans).toBeGreaterThan(4);
  });
});

it('gives each row once when Redis restarts again during the second pass', async () => {
  const session = await openFilled(redisStore(server.url, 'x'), KEYS);
  onTestFinished(() => session.close());
  const keys = [];
  let pages = 0;
  for await (const page of session.scan(VIEW)) {
    keys.push(...page.map(({ key }) => key));
    if (++pages <= 3) await restart();
  }
  expect(keys.sort()).toEqual(KEYS);
});

it('gives each lasting row once while the result shrinks', async () => {
  const session = await openFilled(redisStore(admin, 'x'), KEYS);
  const lasting = KEYS.filter((_, i) => i % 50 === 0);
  const records = KEYS.filter((_, i) => i % 50 !== 0).map((key) => ({ key, head: undefined }));
  const shrink = () => session.commit({ sequence: 2, header: HEADER, writes: [{ table: 'view', records }] });
  const keys = await keysThrough(redisView(admin, 'x').rows(), 1, shrink);
  expect(keys).toEqual([...new Set(keys)]);
  expect(keys).toEqual(expect.arrayContaining(lasting));
});

it('refuses a table that is evicted during a scan', async () => {
  const session = await openFilled(redisStore(admin, 'x'), KEYS);
  const evict = () => admin.del('rxcube:{x}:t:view');
  await expect(keysThrough(session.scan(VIEW), 1, evict)).rejects.toMatchObject({ code: 'DAMAGED' });
  await expect(session.load(VIEW, KEYS)).rejects.toMatchObject({ code: 'DAMAGED' });
  await expect(keysThrough(redisView(admin, 'x').rows(), 0, evict)).rejects.toMatchObject({ code: 'DAMAGED' });
});

describe('a reader of a result that is replaced', () => {
  it('never gets rows of both, and sees the version change', async () => {
    const session = await openFilled(redisStore(admin, 'x'), KEYS);
    await session.commit({ sequence: 2, header: undefined, writes: [rowsWrite('next.view', KEYS, 'new')] });
    const view = redisView(admin, 'x');
    const version = await view.version();
    const marks = new Set();
    const read = async () => {
      marks.clear();
      for await (const { row } of view.rows()) {
        marks.add(row.mark);
        await session.commit({ sequence: 3, header: HEADER, renames: [['next.view', 'view']], writes: [] });
        if (row.mark === 'new') break;
      }
    };
    await expect(read()).rejects.toMatchObject({ code: 'REPLACED' });
    expect([...marks]).toEqual(['']);
    expect(await view.version()).not.toBe(version);
    await read();
    expect([...marks]).toEqual(['new']);
  });

  it('is refused until all tasks have taken an edit', async () => {
    const header = encode({ position: { tasks: 2 }, sizes: { view: 1 }, variables: {} });
    const sessions = [];
    for (const name of ['x', 'x#task1']) {
      sessions.push(await redisStore(admin, name).open(IDENTITY, OWNER));
      await sessions.at(-1).commit({ sequence: 1, header, writes: [rowsWrite('view', [name])] });
    }
    const edit = { sequence: 2, header, identity: { ...IDENTITY, query: 'edited' }, writes: [] };
    const read = () => keysThrough(redisView(admin, 'x').rows(), 0, () => {});
    await sessions[0].commit(edit);
    await expect(read()).rejects.toMatchObject({ code: 'REPLACED' });
    await sessions[1].commit(edit);
    expect(await read()).toEqual(['x', 'x#task1']);
  });

  it('notices a state that is dropped and made again', async () => {
    const store = redisStore(admin, 'x');
    await openFilled(store, KEYS);
    const remake = () => store.drop().then(() => openFilled(store, KEYS));
    await expect(keysThrough(redisView(admin, 'x').rows(), 1, remake)).rejects.toMatchObject({ code: 'REPLACED' });
  });
});
