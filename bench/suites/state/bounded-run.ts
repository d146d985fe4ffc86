// One process's share of a workload: it fills the state, or restarts on it, and then takes small ticks one at a time.
import { Redis } from 'ioredis';
import { incremental, inserts, paced, type Stats } from 'rxcube';
import { redisStore } from 'rxcube/redis';
import { sql } from 'rxcube/sql';
import { concat, defer, Subject } from 'rxjs';
import { liveBytes, peakMegabytes } from '../../figures.ts';
import { WORKLOADS } from './workloads.ts';

export interface BoundedRun {
  readonly url: string | undefined;
  readonly workload: string;
  readonly memoryLimit?: number;
  /** It takes the rows from `from` up to `to` in large ticks, and then `smallTicks` more. */
  readonly from: number;
  readonly to: number;
  readonly smallTicks: number;
}

export interface BoundedFigures {
  readonly seconds: number;
  readonly peakMegabytes: number;
  readonly liveMegabytes: number;
  /** The most that Redis sent for one small tick. */
  readonly kilobytesRead: number;
}

const SMALL_TICK = 100;

const { url, workload, memoryLimit, from, to, smallTicks }: BoundedRun = JSON.parse(process.argv[2]);
const { query, rowAt } = WORKLOADS[workload];
const tickOf = (start: number, length: number) => inserts(Array.from({ length }, (_, i) => rowAt(start + i)));
const redis = url === undefined ? undefined : new Redis(url);
const sent = async (): Promise<number> =>
  Number(/total_net_output_bytes:(\d+)/.exec((await redis?.info('stats')) ?? '')?.[1]);

function* largeTicks() {
  for (let at = from; at < to; at += 1000) yield tickOf(at, 1000);
}

let stats: Stats | undefined;
let onStats = (): void => {};
const small = new Subject<ReturnType<typeof tickOf>>();
const started = performance.now();
const filled = new Promise<void>((resolve) => {
  const smallTicks$ = defer(() => {
    resolve();
    return small;
  });
  const options = {
    store: url === undefined ? undefined : redisStore(url, 'bounded'),
    memoryLimit,
    onStats(latest: Stats) {
      stats = latest;
      onStats();
    },
  };
  concat(paced(largeTicks()), smallTicks$)
    .pipe(incremental(sql(query), options))
    .subscribe();
});

/** Resolves once a tick has been run and stored. */
function stored(tick: ReturnType<typeof tickOf>, rowsIn: number): Promise<void> {
  return new Promise((resolve) => {
    let ranAt: number | undefined;
    onStats = () => {
      if (stats?.rowsIn !== rowsIn) return;
      ranAt ??= stats.checkpoints;
      if (redis === undefined || stats.checkpoints > ranAt) resolve();
    };
    small.next(tick);
  });
}

await filled;
// One row waits for the restore, or for the large ticks.
await stored(tickOf(to, 1), to - from + 1);
const seconds = (performance.now() - started) / 1000;
let most = 0;
for (let i = 0; i < smallTicks; i++) {
  const before = await sent();
  await stored(tickOf(to + 1 + i * SMALL_TICK, SMALL_TICK), to - from + 1 + (i + 1) * SMALL_TICK);
  most = Math.max(most, (await sent()) - before);
}
const figures: BoundedFigures = {
  seconds,
  peakMegabytes: peakMegabytes(),
  liveMegabytes: liveBytes() / 1e6,
  kilobytesRead: most / 1000,
};
process.send?.(figures);
