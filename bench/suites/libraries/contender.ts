// One library on one workload, in each feed.
import { setImmediate } from 'node:timers/promises';
import { Random } from '../../../integration/random.ts';
import { liveBytes, median, quantile } from '../../figures.ts';
import { salesTicks } from '../../sales.ts';
import {
  type Event,
  FEEDS,
  type Feed,
  LIVE_ROWS,
  type Library,
  type Output,
  PASS_MS,
  type Read,
  ROWS,
  type Running,
  WORKLOADS,
} from './workloads.ts';

export interface Measured {
  readonly speed: number;
  readonly p99: number;
  readonly answer: [string, number[]][];
}

/** It has no feeds if the library cannot express the workload. */
export interface Report {
  readonly feeds: Measured[];
  readonly bytesPerGroup: number;
}

const order = JSON.parse(process.argv[2]);
const workload = WORKLOADS[order.workload];
const library: Library = (await import(order.module)).default;
const lag = workload.kind === 'extremes' ? LIVE_ROWS : 0;
const NONE: Event[] = [];

/** The rows are made anew in their order, so that they lie in memory as a stream's would. */
function eventsOf(shuffled: boolean): Event[] {
  const random = new Random(1);
  const events = salesTicks(ROWS)
    .flat()
    .map((sale) => ({ sale, place: shuffled ? random.fraction() : 0 }))
    .sort((a, b) => a.place - b.place)
    .map(({ sale: { StockCode, day, Country, CustomerID, Quantity, UnitPrice } }, id) => ({
      id,
      StockCode,
      day,
      Country,
      CustomerID: CustomerID ?? 0,
      Quantity: Quantity ?? 0,
      UnitPrice: UnitPrice ?? 0,
    }));
  return JSON.parse(JSON.stringify(events));
}

/** The ticks of one feed. In churn each insert comes with the delete of the oldest row. */
class Input {
  private readonly added: Event[][] = [];
  private readonly removed: Event[][] = [];

  constructor(
    private readonly events: Event[],
    private readonly feed: Feed,
  ) {
    for (let at = lag; at + feed.size <= events.length; at += feed.size) {
      this.added.push(events.slice(at, at + feed.size));
      this.removed.push(lag > 0 ? events.slice(at - lag, at - lag + feed.size) : NONE);
    }
  }

  async start(read: Read): Promise<Running | undefined> {
    const running = await library(workload, read);
    if (lag > 0) await running?.tick(this.events.slice(0, lag), NONE);
    return running;
  }

  /** Sends ticks until there are none or the time is up, and gives the time of each run of `every`. */
  async send(running: Running, every: number, ms: number, ticks = this.added.length): Promise<number[]> {
    const tick = (this.feed.isPlain && running.plainRows) || running.tick;
    const times: number[] = [];
    const started = performance.now();
    for (let at = 0, last = started; at + every <= ticks && last - started < ms; ) {
      for (const end = at + every; at < end; at++) {
        const result = tick(this.added[at], this.removed[at]);
        if (result instanceof Promise) await result;
      }
      const now = performance.now();
      times.push(now - last);
      last = now;
    }
    return times;
  }

  async timed(every: number): Promise<number[]> {
    const running = (await this.start(keep)) as Running;
    const times = await this.send(running, every, PASS_MS);
    await running.close?.();
    return times;
  }

  /** The state after the rows whose answer is checked. */
  async checked(read: Read): Promise<Running | undefined> {
    const running = await this.start(read);
    if (running) await this.send(running, 1, Infinity, this.feed.checked / this.feed.size);
    return running;
  }
}

/** Keeping a row stops the compiler from optimising its allocation away. */
let kept: Output | undefined;
const keep: Read = (row) => {
  kept = row.a === undefined ? kept : row;
};

async function measure(input: Input, { size }: Feed): Promise<Measured | undefined> {
  const answer = new Map<string, number[]>();
  const running = await input.checked(({ k1 = null, k2 = null, a, b = 0, c = 0 }, isGone) => {
    if (isGone) answer.delete(`${k1} ${k2}`);
    else answer.set(`${k1} ${k2}`, [a, b, c].map(Number));
  });
  if (running === undefined) return undefined;
  await running.finish?.();
  await running.close?.();
  const every = size === 1 ? 50 : 1;
  const speeds: number[] = [];
  for (const started = performance.now(); performance.now() - started < PASS_MS; ) {
    const times = await input.timed(every);
    speeds.push((1000 * times.length * every * size * (lag > 0 ? 2 : 1)) / times.reduce((sum, time) => sum + time));
  }
  return { speed: median(speeds), p99: quantile(await input.timed(1), 0.99), answer: [...answer] };
}

async function stateBytes(input: Input): Promise<number> {
  const held = [await input.checked(keep)];
  const outside = await held[0]?.bytes?.();
  const withState = liveBytes();
  await held.pop()?.close?.();
  await setImmediate();
  return outside ?? withState - liveBytes();
}

const feeds: Measured[] = [];
let bytesPerGroup = 0;
for (const shuffled of [false, true]) {
  const events = eventsOf(shuffled);
  for (const feed of FEEDS) {
    const input = new Input(events, feed);
    const measured = await measure(input, feed);
    if (measured === undefined) continue;
    if (feeds.push(measured) === 1) bytesPerGroup = (await stateBytes(input)) / measured.answer.length;
  }
}
process.send?.({ feeds, bytesPerGroup } satisfies Report);
