// npx tsx integration/redis/record-format.ts: stores the format cases in Redis, and saves them as a new format's fixture.
import { writeFileSync } from 'node:fs';
import { STATE_FORMAT } from '@rxcube/core';
import { Redis } from 'ioredis';
import { redisStore } from 'rxcube/redis';
import { startRedis } from '../servers/redis.ts';
import { FORMAT_CASES, runCase, STORED_TICKS } from './format-cases.ts';

const server = await startRedis();
const redis = new Redis(server.url);
try {
  for (const name of Object.keys(FORMAT_CASES))
    await runCase(name, 0, STORED_TICKS, redisStore(redis, name)).forEach(() => {});
  const keys = (await redis.keys('*')).sort();
  const lines = await Promise.all(keys.map(async (key) => `${JSON.stringify([key, await redis.hgetall(key)])}\n`));
  // A released fixture is never overwritten.
  writeFileSync(new URL(`format-${STATE_FORMAT}.jsonl`, import.meta.url), lines.join(''), { flag: 'wx' });
} finally {
  redis.disconnect();
  await server.stop();
}
