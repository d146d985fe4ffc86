import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describeState } from '@rxcube/state-redis/admin';
import { Redis } from 'ioredis';
import { redisStore } from 'rxcube/redis';
import { retry, tap } from 'rxjs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Random } from '../random.ts';
import { CuttingProxy } from '../servers/proxy.ts';
import { startLocalRedis } from '../servers/redis.ts';
import { killed, spawnOwned } from '../servers/server-process.ts';
import { until } from '../until.ts';
import { batchAnswer, finalRows, runWorkload } from './workload.ts';

const KILLS = Number(process.env.RXCUBE_FAULTS ?? 4);

let redis;
beforeAll(async () => {
  redis = await startLocalRedis({ appendonly: 'yes', appendfsync: 'always' });
});
afterAll(() => redis.stop());

function startOwner(name, ticks, options = {}) {
  const script = fileURLToPath(new URL('owner.ts', import.meta.url));
  const child = spawnOwned(process.execPath, [
    '--import',
    'tsx',
    script,
    redis.url,
    name,
    `${ticks}`,
    JSON.stringify(options),
  ]);
  const owner = { child, output: '' };
  child.stdout.on('data', (text) => {
    owner.output += text;
  });
  onTestFinished(() => killed(child));
  return owner;
}

/** Runs `fault` at the nth emission. */
const at = (nth, fault) => {
  let count = 0;
  return tap(() => ++count === nth && fault());
};

describe.each([
  ['a small cache', {}],
  ['no cache and tiny pages', { memoryLimit: 0, pageSize: 2 }],
])('with %s', (cache, options) => {
  it(`ends with the batch answer after ${KILLS} kills at random moments`, { timeout: 30_000 * KILLS }, async () => {
    const random = new Random(1);
    for (let kill = 0; kill < KILLS; kill++) {
      const owner = startOwner(`killed ${cache}`, 1e9, options);
      await until('the owner emits', () => owner.output.length > 1);
      await sleep(random.below(150));
      await killed(owner.child);
      expect(owner.output).toMatch(/^\.+$/);
    }
    const { position } = await describeState(redis.url, `killed ${cache}`);
    expect(position).toBeGreaterThanOrEqual(KILLS);
    const ticks = position + 10;
    expect(await finalRows(runWorkload(redisStore(redis.url, `killed ${cache}`), ticks, options))).toEqual(
      await batchAnswer(ticks),
    );
  });

  it.each(['before', 'during', 'after'])('survives a connection cut %s a commit', async (when) => {
    const proxy = new CuttingProxy(redis.port);
    onTestFinished(() => proxy.close());
    const store = redisStore(`redis://127.0.0.1:${await proxy.listen()}`, `cut ${when} ${cache}`);
    const cut = () => proxy.cutNext(/"sizes"/, when);
    const rows = await finalRows(runWorkload(store, 40, options).pipe(at(2, cut), at(6, cut)));
    expect(proxy.cuts).toBe(2);
    expect(rows).toEqual(await batchAnswer(40));
  });

  it('waits through a crash and restart of Redis', async () => {
    let restart;
    const crash = () => {
      restart = redis.process.kill().then(() => sleep(300).then(() => redis.process.start()));
    };
    const rows = await finalRows(
      runWorkload(redisStore(redis.url, `restart ${cache}`), 40, options).pipe(at(5, crash)),
    );
    await expect(restart).resolves.toBeUndefined();
    expect(rows).toEqual(await batchAnswer(40));
  });
});

it('waits while Redis is out of memory', async () => {
  const admin = new Redis(redis.url);
  onTestFinished(() => admin.disconnect());
  let episode;
  const exhaust = async () => {
    await admin.config('SET', 'maxmemory', '1');
    await until('a write is refused', async () => /errorstat_OOM/.test(await admin.info('errorstats')));
    return admin.config('SET', 'maxmemory', '0');
  };
  const output = runWorkload(redisStore(redis.url, 'full'), 40).pipe(at(5, () => (episode = exhaust())));
  expect(await finalRows(output)).toEqual(await batchAnswer(40));
  expect(await episode).toBe('OK');
});

it('fences a paused owner that wakes after another has taken over', async () => {
  const old = startOwner('paused', 1e9);
  await until('the owner emits', () => old.output.length > 2);
  old.child.kill('SIGSTOP');
  const ticks = (await describeState(redis.url, 'paused')).position + 60;
  const exit = once(old.child, 'close');
  const output = runWorkload(redisStore(redis.url, 'paused'), ticks).pipe(at(2, () => old.child.kill('SIGCONT')));
  expect(await finalRows(output)).toEqual(await batchAnswer(ticks));
  await exit;
  expect(old.output).toMatch(/^\.+FENCED$/);
});

it('notices that Redis went back in time, and replays on a new subscription', async () => {
  const forgetful = await startLocalRedis();
  onTestFinished(() => forgetful.stop());
  const store = redisStore(forgetful.url, 'lost');
  const codes = [];
  const crash = () => forgetful.process.kill().then(() => forgetful.process.start());
  await finalRows(runWorkload(store, 40).pipe(at(5, crash), tap({ error: ({ code }) => codes.push(code) }), retry(1)));
  expect(codes).toEqual(['WENT_BACK']);
  expect(await finalRows(runWorkload(store, 40))).toEqual(await batchAnswer(40));
});

it('leaves no handle open when it completes', async () => {
  const owner = startOwner('complete', 5);
  expect(await once(owner.child, 'close')).toEqual([0, null]);
});
