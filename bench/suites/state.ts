import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { Redis } from 'ioredis';
import { incremental, inserts, paced } from 'rxcube';
import { redisStore } from 'rxcube/redis';
import { sql } from 'rxcube/sql';
import { map } from 'rxjs';
import { retailPath } from '../../integration/retail.ts';
import { startRedis } from '../../integration/servers/redis.ts';
import { Child, median, printFigure } from '../figures.ts';
import { salesSource, salesTicks } from '../sales.ts';
import type { Contender, Suite } from '../suite.ts';
import type { BoundedFigures, BoundedRun } from './state/bounded-run.ts';
import { STATE_QUERIES } from './state/queries.ts';
import { WORKLOADS } from './state/workloads.ts';

const url = (): string => process.env.RXCUBE_BENCH_REDIS as string;
const BIN = fileURLToPath(new URL('../../dist/command/rxcube.js', import.meta.url));
const MEMORY_LIMIT = 24e6;
const FURTHER_ROWS = 200_000;
/** What the process may take beyond its limit: Node, the code, V8's young generation and the connection's buffers. */
const CONSTANT_MEGABYTES = 300;

async function withRedis<T>(work: (redis: Redis) => Promise<T>): Promise<T> {
  const redis = new Redis(url());
  return work(redis).finally(() => redis.disconnect());
}

/** The operator alone, over rows that are parsed already. Ticks merge under a checkpoint, so only final tables agree. */
function operator(name: 'memory' | 'redis', text: string): Contender {
  return {
    name,
    input: 'sales',
    rounds: 3,
    async prepare() {
      const ticks = salesTicks();
      return async (answer) => {
        await withRedis((redis) => redis.flushall());
        const started = performance.now();
        const store = name === 'redis' ? redisStore(url(), name) : undefined;
        let checksum = 0;
        await paced(ticks)
          .pipe(
            map((tick) => inserts(tick)),
            incremental(sql(text), { store }),
          )
          .forEach((tick) => {
            for (const { op, key, row } of tick) {
              checksum += Number(op === 'insert');
              answer?.set(key, Object.values(row).filter(Number.isFinite) as number[]);
            }
          });
        const rows = ticks.reduce((sum, { length }) => sum + length, 0);
        return { seconds: (performance.now() - started) / 1000, rows, checksum, close() {} };
      };
    },
  };
}

/** Whole processes, from the CSV file to the printed table, taking turns. */
async function command(text: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'rxcube-bench-'));
  const file = join(folder, 'retail.csv');
  writeFileSync(file, gunzipSync(readFileSync(retailPath)));
  const tables = new Set<string>();
  const timed = (...flags: string[]): number => {
    const started = performance.now();
    const args = [BIN, 'run', text, file, '--format', 'csv', ...flags];
    const output = execFileSync(process.execPath, args, { maxBuffer: 2 ** 30, stdio: 'pipe' });
    const time = performance.now() - started;
    tables.add(createHash('sha256').update(output.toString().split('\n').sort().join()).digest('hex'));
    return time;
  };
  const rounds: number[][] = [];
  for (let round = 0; round < 3; round++) {
    await withRedis((redis) => redis.flushall());
    rounds.push([timed(), timed('--redis', url())]);
  }
  rmSync(folder, { recursive: true });
  if (tables.size > 1) throw new Error('The runs printed different tables.');
  const [memory, redis] = [0, 1].map((i) => median(rounds.map((round) => round[i])));
  printFigure('in memory', memory, 'ms');
  printFigure('with --redis', redis, 'ms');
  printFigure('time, Redis / memory', redis / memory, 'x', { atMost: 2 });
}

/** Fills the state with default options, and then goes on from it with a small cache. */
function bounded(workload: string): Promise<void> {
  const run = (settings: Omit<BoundedRun, 'workload'>): Promise<BoundedFigures> => {
    const input: BoundedRun = { workload, ...settings };
    return new Child(new URL('state/bounded-run.ts', import.meta.url), input, ['--expose-gc']).last();
  };
  return withRedis(async (redis) => {
    await redis.flushall();
    await redis.config('SET', 'slowlog-log-slower-than', 2000, 'slowlog-max-len', 100_000);
    await redis.slowlog('RESET');
    const { rows } = WORKLOADS[workload];
    const unbounded = await run({ url: undefined, from: 0, to: rows, smallTicks: 0 });
    await run({ url: url(), from: 0, to: rows, smallTicks: 0 });
    const small = { url: url(), memoryLimit: MEMORY_LIMIT, smallTicks: 20 };
    const restarted = await run({ ...small, from: rows + 1000, to: rows + 1000 });
    const filled = await run({ ...small, from: rows + 4000, to: rows + 4000 + FURTHER_ROWS });
    const slow = (await redis.slowlog('GET', -1)) as [id: number, at: number, microseconds: number][];
    const peak = Math.max(filled.peakMegabytes, restarted.peakMegabytes);
    printFigure('heap with no store / memoryLimit', (unbounded.liveMegabytes * 1e6) / MEMORY_LIMIT, 'x');
    printFigure('speed, the restart included', FURTHER_ROWS / filled.seconds, 'rows/s');
    printFigure('heap in use', filled.liveMegabytes, 'MB');
    printFigure('peak resident memory, the restart included', peak, 'MB', {
      atMost: MEMORY_LIMIT / 1e6 + CONSTANT_MEGABYTES,
    });
    printFigure('most read by a tick of 100 rows', filled.kilobytesRead, 'KB', { atMost: 200 });
    printFigure('the same, just after a restart', restarted.kilobytesRead, 'KB', { atMost: 200 });
    printFigure('longest Redis command', slow.reduce((most, [, , time]) => Math.max(most, time), 0) / 1000, 'ms', {
      atMost: 50,
    });
  });
}

export default {
  description: `large state on a local Redis that does not persist: ${salesSource} with default options, and generated rows with a small cache.`,
  async setUp() {
    const server = await startRedis();
    process.env.RXCUBE_BENCH_REDIS = server.url;
    return server.stop;
  },
  comparisons: Object.entries(STATE_QUERIES).map(([name, text]) => ({
    name: `the operator: ${name}`,
    contenders: [operator('memory', text), operator('redis', text)],
    targets: [{ measure: 'time per row', of: 'redis', against: 'memory', atMost: 2 }],
  })),
  scenarios: [
    ...Object.entries(STATE_QUERIES).map(([name, text]) => ({
      name: `the command: ${name}`,
      run: () => command(text),
    })),
    ...Object.keys(WORKLOADS).map((name) => ({
      name: `a memoryLimit of ${MEMORY_LIMIT / 1e6} MB: ${name}`,
      thorough: true,
      run: () => bounded(name),
    })),
  ],
} satisfies Suite;
