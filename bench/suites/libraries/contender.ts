// One library on one workload, in each feed.
import { Random } from '../../../integration/random.ts';
import { median, quantile } from '../../figures.ts';
import { salesTicks } from '../../sales.ts';
import { type Event, FEEDS, type Library, type Output, type Read, WORKLOADS } from './workloads.ts';

const FEED_MS = 500;

export interface Measured {
  readonly speed: number;
  readonly p99: number;
  readonly answer: [string, number[]][];
}

const order = JSON.parse(process.argv[2]);
const workload = WORKLOADS[order.workload];
const library: Library = (await import(order.module)).default;
const events: Event[] = salesTicks(30_000)
  .flat()
  .map(({ StockCode, day, Country, CustomerID, Quantity, UnitPrice }, id) => ({
    id,
    StockCode,
    day,
    Country,
    CustomerID: CustomerID ?? 0,
    Quantity: Quantity ?? 0,
    UnitPrice: UnitPrice ?? 0,
  }));

/** In churn, after the first tenth of the rows, each insert comes with the delete of the oldest row. */
function ticksOf({ size, rows, shuffled }: (typeof FEEDS)[number]): [Event[], Event[]][] {
  const random = new Random(1);
  const list = events
    .slice(0, rows)
    .map((event) => ({ event, place: shuffled ? random.fraction() : 0 }))
    .sort((a, b) => a.place - b.place)
    .map(({ event }) => event);
  const lag = workload.kind === 'extremes' ? rows / 10 : Infinity;
  return Array.from({ length: rows / size }, (_, i) => [
    list.slice(i * size, (i + 1) * size),
    i * size < lag ? [] : list.slice(i * size - lag, (i + 1) * size - lag),
  ]);
}

async function pass(ticks: [Event[], Event[]][], read: Read, finishes: boolean): Promise<number[] | undefined> {
  const running = await library(workload, read);
  if (running === undefined) return undefined;
  const times: number[] = [];
  for (const [added, removed] of ticks) {
    const started = performance.now();
    const result = running.tick(added, removed);
    if (result instanceof Promise) await result;
    times.push(performance.now() - started);
  }
  if (finishes) await running.finish?.();
  await running.close?.();
  return times;
}

let kept: Output | undefined;
const keep: Read = (row) => {
  kept = row.a === undefined ? kept : row;
};

const results: Measured[] = [];
for (const feed of FEEDS.toReversed()) {
  const ticks = ticksOf(feed);
  const answer = new Map<string, number[]>();
  const record: Read = ({ k1 = null, k2 = null, a, b = 0, c = 0 }, isGone) => {
    if (isGone) answer.delete(`${k1} ${k2}`);
    else answer.set(`${k1} ${k2}`, [a, b, c].map(Number));
  };
  if (!(await pass(ticks, record, true))) break;
  const passes: number[][] = [];
  for (const started = performance.now(); performance.now() - started < FEED_MS; )
    passes.push((await pass(ticks, keep, false)) as number[]);
  const changes = ticks.flat(2).length;
  const speed = median(passes.map((times) => (1000 * changes) / times.reduce((sum, time) => sum + time)));
  results.unshift({ speed, p99: quantile(passes.flat(), 0.99), answer: [...answer] });
}
process.send?.(results);
