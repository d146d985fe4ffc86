import { Redis } from 'ioredis';
import { redisStore } from 'rxcube/redis';
import { afterAll, beforeAll } from 'vitest';
import { everyAggregate } from '../properties/aggregate-families.ts';
import { groupingFamilies } from '../properties/grouping-families.ts';
import { describeWithStore } from '../properties/store-suite.ts';
import { timeFamilies } from '../properties/time-families.ts';
import { topFamilies } from '../properties/top-families.ts';
import { positionFamilies } from '../properties/window-families.ts';
import { startRedis } from '../servers/redis.ts';

let server;
let client;
beforeAll(async () => {
  server = await startRedis();
  client = new Redis(server.url);
});
afterAll(() => {
  client.disconnect();
  return server.stop();
});

const families = [everyAggregate, ...groupingFamilies, ...positionFamilies, ...topFamilies, ...timeFamilies];

/** The suite draws a cache for each run. These always have none, so that every tick evicts. */
const evicting = families.map((family) => ({
  ...family,
  name: `${family.name}, with no cache and tiny pages`,
  operator: (options) => family.operator(options?.store ? { ...options, memoryLimit: 0, pageSize: 2 } : options),
}));

let names = 0;
describeWithStore([...families, ...evicting], () => redisStore(client, `property ${names++}`), 1, {
  shortest: 6,
  longest: 14,
  tick: 3,
});
