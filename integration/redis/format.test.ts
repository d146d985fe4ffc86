import { readFileSync } from 'node:fs';
import { keyText } from '@rxcube/core';
import { Redis } from 'ioredis';
import { toRows } from 'rxcube';
import { redisStore } from 'rxcube/redis';
import { lastValueFrom } from 'rxjs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startRedis } from '../servers/redis.ts';
import { FORMAT_CASES, runCase, STORED_TICKS } from './format-cases.ts';

let server;
let redis;
beforeAll(async () => {
  server = await startRedis();
  redis = new Redis(server.url);
  const lines = readFileSync(new URL('format-1.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  for (const line of lines) await redis.hset(...JSON.parse(line));
});
afterAll(() => {
  redis.disconnect();
  return server.stop();
});

const tableOf = async (output) => (await lastValueFrom(output.pipe(toRows()))).map(keyText).sort();

it.each(Object.keys(FORMAT_CASES))('opens format 1 of %s, and goes on', async (name) => {
  const expected = await tableOf(runCase(name, 0, 32));
  expect(expected).not.toEqual([]);
  expect(await tableOf(runCase(name, STORED_TICKS, 32, redisStore(redis, name)))).toEqual(expected);
});
