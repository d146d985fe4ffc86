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

let names = 0;
describeWithStore(
  [everyAggregate, ...groupingFamilies, ...positionFamilies, ...topFamilies, ...timeFamilies],
  () => redisStore(client, `property ${names++}`),
  1,
  { shortest: 6, longest: 14, tick: 3 },
);
