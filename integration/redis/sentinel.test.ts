import { VIEW } from '@rxcube/core';
import { Redis } from 'ioredis';
import { redisStore } from 'rxcube/redis';
import { retry, tap } from 'rxjs';
import { expect, it, onTestFinished } from 'vitest';
import { startWatchedRedis } from '../servers/redis.ts';
import { freePort } from '../servers/server-process.ts';
import { IDENTITY, keysThrough, keysUpTo, OWNER, openFilled } from './sessions.ts';
import { batchAnswer, finalRows, runWorkload } from './workload.ts';

function clientOf(options) {
  const client = new Redis(options).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

it('goes on through a failover, and names the sentinels in its errors', async () => {
  const watched = await startWatchedRedis('shop');
  onTestFinished(() => watched.stop());
  const client = clientOf(watched.options);
  const keys = keysUpTo(9000).sort();
  const session = await openFilled(redisStore(client, 'scanned'), keys);
  await client.wait(1, 0);

  let emissions = 0;
  let answer;
  const crash = () => {
    // The replica may lack the last checkpoint, and then the run subscribes again.
    const again = retry({ count: 1, delay: (error) => (error.code === 'WENT_BACK' ? [0] : Promise.reject(error)) });
    return new Promise((crashed) => {
      const output = runWorkload(redisStore(client, 'run'), 30).pipe(
        tap(() => ++emissions === 2 && crashed(watched.primary.stop())),
        again,
      );
      answer = output.forEach(() => {});
    });
  };
  expect(await keysThrough(session.scan(VIEW), 3000, crash)).toEqual(keys);
  await answer;
  expect(await finalRows(runWorkload(redisStore(client, 'run'), 30))).toEqual(await batchAnswer(30));
  expect(client.stream.remotePort).toBe(watched.replica.port);

  const place = `Redis at the master "shop" of the sentinels 127.0.0.1:${watched.sentinel.port}`;
  await redisStore(client, 'scanned').open(IDENTITY, OWNER);
  await expect(session.count([])).rejects.toMatchObject({ code: 'FENCED', message: expect.stringContaining(place) });
});

it('names sentinels that cannot be reached', async () => {
  const ports = [await freePort(), await freePort()];
  const client = clientOf({ name: 'shop', sentinels: ports.map((port) => ({ host: '127.0.0.1', port })) });
  await expect(redisStore(client, 'x', { retryFor: 0 }).drop()).rejects.toMatchObject({
    code: 'UNAVAILABLE',
    message: expect.stringContaining(`the master "shop" of the sentinels 127.0.0.1:${ports[0]}, 127.0.0.1:${ports[1]}`),
  });
});
