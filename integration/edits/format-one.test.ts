import { Redis } from 'ioredis';
import { redisStore } from 'rxcube/redis';
import { sql } from 'rxcube/sql';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { restoreFixture } from '../redis/fixtures.ts';
import { FORMAT_CASES } from '../redis/format-cases.ts';
import { startRedis } from '../servers/redis.ts';
import { rowsAfter } from './runs.ts';

let server;
let redis;
beforeAll(async () => {
  server = await startRedis();
  redis = new Redis(server.url);
});
afterAll(() => {
  redis.disconnect();
  return server.stop();
});

it('can be edited once the query that wrote it has started', async () => {
  await restoreFixture(redis, 1, 'buffers', 'top');
  const store = redisStore(redis, 'top');
  const edited = sql('SELECT count(*) AS rows FROM t GROUP BY i');
  await expect(rowsAfter(edited, [], { store })).rejects.toThrow(/format 1.*Start once with the query/);
  await rowsAfter(FORMAT_CASES.top[0], [], { store, timeZone: 'Etc/UTC' });
  expect(await rowsAfter(edited, [], { store })).toEqual([{ rows: 4 }, { rows: 8 }, { rows: 8 }]);
});

it('gives its result timers if a retention comes with the upgrade', async () => {
  await restoreFixture(redis, 1, 'buffers', 'windows');
  const options = { store: redisStore(redis, 'windows'), resultRetention: '1 hour' };
  const [query] = FORMAT_CASES.windows;
  expect(await rowsAfter(query, [], options)).toHaveLength(8);
  expect(await rowsAfter(query, [{ ts: new Date(86_400_000) }], options)).toEqual([]);
});
