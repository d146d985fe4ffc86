import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { aggregate, type Changes, inserts, paced, rollup, type StateStore } from 'rxcube';
import * as F from 'rxcube/functions';
import { redisStore } from 'rxcube/redis';
import { map, Subject } from 'rxjs';
import { startRedis } from '../../integration/servers/redis.ts';
import { Child, printFigure, quantile } from '../figures.ts';
import { type Sale, salesSource, salesTicks, type Ticks } from '../sales.ts';
import type { Answer, Contender, Suite } from '../suite.ts';

const totals = { n: F.count(), quantity: F.sum('Quantity'), price: F.avg('UnitPrice') };
const url = (): string => process.env.RXCUBE_BENCH_REDIS as string;
const PREFIX = 30_000;

const dailyRollup = (store?: StateStore) =>
  rollup<Sale, ['day', 'Country'], typeof totals>(['day', 'Country'], totals, { store });

/** Ticks merge under a checkpoint, so contenders agree only on the final table. */
function rxcube(name: string, stored: boolean, limit = Infinity): Contender {
  return {
    name,
    input: `${limit}`,
    async prepare() {
      const ticks = salesTicks(limit);
      const redis = new Redis(url());
      return async (answer) => {
        await redis.flushall();
        const started = performance.now();
        let checksum = 0;
        await paced(ticks)
          .pipe(
            map((tick) => inserts(tick)),
            dailyRollup(stored ? redisStore(redis, name) : undefined),
          )
          .forEach((tick) => {
            for (const { key, row, previous } of tick) {
              checksum += row.n - (previous?.n ?? 0);
              answer?.set(key, [row.n, row.quantity ?? 0, row.price ?? 0]);
            }
          });
        return {
          seconds: (performance.now() - started) / 1000,
          rows: ticks.reduce((sum, { length }) => sum + length, 0),
          checksum,
          close() {},
        };
      };
    },
  };
}

async function readHashes(redis: Redis, answer: Answer): Promise<void> {
  for (const key of await redis.keys('*')) {
    const [n, quantity, price] = (await redis.hmget(key, 'n', 'quantity', 'price')).map(Number);
    answer.set(key, [n, quantity, price / n]);
  }
}

/** One pipeline for each tick, with three increments for each of an event's three groups. */
const hincrby: Contender = {
  name: 'hincrby-prefix',
  input: `${PREFIX}`,
  rounds: 3,
  async prepare() {
    const ticks = salesTicks(PREFIX);
    const redis = new Redis(url());
    return async (answer) => {
      await redis.flushall();
      for (const tick of ticks) {
        const pipeline = redis.pipeline();
        for (const { day, Country, Quantity, UnitPrice } of tick) {
          for (const key of [`["${day}","${Country}"]`, `["${day}","~*"]`, '["~*","~*"]']) {
            pipeline
              .hincrby(key, 'n', 1)
              .hincrby(key, 'quantity', Quantity ?? 0)
              .hincrbyfloat(key, 'price', UnitPrice ?? 0);
          }
        }
        await pipeline.exec();
      }
      if (answer) await readHashes(redis, answer);
      return { rows: PREFIX, checksum: 0, close() {} };
    };
  },
};

/** A tick every 5 ms. An emission's grand total tells which ticks it covers. */
async function latency(ticks: Ticks): Promise<void> {
  const source = new Subject<Changes<Sale>>();
  const sent: number[] = [];
  const latencies: number[] = [];
  const ended = source.pipe(dailyRollup(redisStore(url(), 'latency'))).forEach((tick) => {
    const covered = Math.ceil(Math.max(...Array.from(tick, ({ row }) => row.n)) / ticks[0].length);
    while (latencies.length < covered) latencies.push(performance.now() - sent[latencies.length]);
  });
  for (const tick of ticks) {
    await sleep(5);
    sent.push(performance.now());
    source.next(inserts(tick));
  }
  source.complete();
  await ended;
  for (const percent of [50, 99])
    printFigure(`event to emission, p${percent}`, quantile(latencies, percent / 100), 'ms');
}

async function distinctSet(): Promise<void> {
  const redis = new Redis(url());
  const add = (from: number, ticks: number, size: number): Promise<void> =>
    paced(
      Array.from({ length: ticks }, (_, i) =>
        inserts(Array.from({ length: size }, (_, j) => ({ v: `user ${from + i * size + j}` }))),
      ),
    )
      .pipe(aggregate([], { n: F.countDistinct('v') }, { store: redisStore(url(), 'distinct') }))
      .forEach(() => {});
  const received = async (): Promise<number> =>
    Number(/total_net_input_bytes:(\d+)/.exec(await redis.info('stats'))?.[1]);
  await add(0, 1000, 1000);
  const before = await received();
  await add(1e6, 1, 1);
  printFigure('sent to Redis, with the restart', ((await received()) - before) / 1000, 'KB', { atMost: 16 });
  redis.disconnect();
}

async function manyGroups(): Promise<void> {
  const { seconds, megabytes } = await new Child(new URL('redis/many-groups.ts', import.meta.url), {
    url: url(),
    groups: 5e6,
  }).last<Record<string, number>>();
  printFigure('speed', 5e6 / seconds, 'groups/s');
  // The default memoryLimit, and the constant beyond it.
  printFigure('peak resident memory', megabytes, 'MB', { atMost: 2 ** 30 / 1e6 + 300 });
}

export default {
  description: `count, sum and avg over ${salesSource}, in ticks of 1000, with default options, on a local Redis that does not persist.`,
  async setUp() {
    const server = await startRedis();
    process.env.RXCUBE_BENCH_REDIS = server.url;
    return server.stop;
  },
  comparisons: [
    {
      name: 'rollup(day, Country)',
      contenders: [rxcube('memory', false), rxcube('redis', true), rxcube('redis-prefix', true, PREFIX), hincrby],
      targets: [
        { measure: 'speed', of: 'redis', against: 'memory', atLeast: 0.5 },
        { measure: 'speed', of: 'redis', against: 'hincrby-prefix', atLeast: 100 },
      ],
    },
  ],
  scenarios: [
    { name: 'latency of the rollup at about 190,000 rows/s', run: () => latency(salesTicks()) },
    { name: 'one value into a distinct set of a million', run: distinctSet },
    { name: '5 million groups', thorough: true, run: manyGroups },
  ],
} satisfies Suite;
