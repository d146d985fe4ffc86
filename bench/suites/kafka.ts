import { setTimeout as sleep } from 'node:timers/promises';
import { kafkaSource } from 'rxcube/kafka';
import { Topics } from '../../integration/kafka/topics.ts';
import { startKafka } from '../../integration/servers/kafka.ts';
import { startRedis } from '../../integration/servers/redis.ts';
import { until } from '../../integration/until.ts';
import { Child, median, printFigure, quantile } from '../figures.ts';
import { salesSource, salesTicks } from '../sales.ts';
import type { Suite } from '../suite.ts';
import type { Order, Report } from './kafka/consumer.ts';

const PARTITIONS = 4;
const COPIES = 4;
const PACED_SECONDS = 20;

let topics: Topics;
let redis: string;
let lines: string[];
let filled = 0;
let runs = 0;
/** That of the bare consumer, in records a second. */
let bareSpeed = 200_000;

async function fill(copies: number): Promise<number> {
  if (copies > filled) await topics.replay('sales', lines, (copies - filled) * lines.length);
  filled = Math.max(filled, copies);
  return filled * lines.length;
}

function consumer(order: Partial<Order>): Child {
  const whole = {
    broker: topics.broker,
    redis,
    topic: 'sales',
    name: `run${runs++}`,
    tasks: 1,
    records: filled * lines.length,
    ...order,
  };
  return new Child(new URL('kafka/consumer.ts', import.meta.url), whole);
}

async function throughput(): Promise<void> {
  const records = await fill(COPIES);
  const speedOf = (...reports: Report[]): number =>
    (1000 * records) /
    (Math.max(...reports.map(({ ended }) => ended)) - Math.min(...reports.map(({ started }) => started)));
  const rounds: number[][] = [];
  for (let round = 0; round < 3; round++) {
    const bare = await consumer({ bare: true }).last<Report>();
    const one = await consumer({}).last<Report>();
    const two = await Promise.all([0, 1].map(() => consumer({ name: `pair${round}`, tasks: 2 }).last<Report>()));
    rounds.push([speedOf(bare), speedOf(one), speedOf(...two), one.firstResult, one.megabytes]);
  }
  const [bare, one, two, first, megabytes] = rounds[0].map((_, i) => median(rounds.map((round) => round[i])));
  bareSpeed = bare;
  printFigure('kafkajs consumer, parsing JSON only', bare, 'records/s');
  printFigure('rxcube, one process', one, 'records/s');
  printFigure('rxcube, two processes with a task each', two, 'records/s');
  printFigure('speed, one process / kafkajs', one / bare, 'x', { atLeast: 0.8 });
  printFigure('from the call to the first published result', first, 'ms');
  printFigure('peak resident memory of one process', megabytes, 'MB');
}

/** The grand total says how many records it covers and when the last was sent. Those before it were sent evenly. */
async function latency(): Promise<void> {
  const order = { topic: 'live', name: 'live', records: Infinity, stamps: true };
  for (const topic of ['live', 'live-out']) await topics.create(topic, PARTITIONS);
  const totals: { n: number; sent: number; seen: number }[] = [];
  const output = kafkaSource<{ n: number; sent: string; day: string | null }>({
    kafka: topics.kafka,
    topics: ['live-out'],
  }).subscribe((tick) => {
    for (const { row } of tick)
      if (row.day === null) totals.push({ n: row.n, sent: Date.parse(row.sent), seen: Date.now() });
  });
  let child = consumer(order);
  const rate = Math.round(bareSpeed / 2);
  await topics.replay('live', lines, rate * PACED_SECONDS, rate);
  await until('every record is counted', () => totals.at(-1)?.n === rate * PACED_SECONDS);
  const warm = totals.filter(({ n }) => n > (rate * PACED_SECONDS) / 3);
  const latencies = warm.slice(1).flatMap(({ n, sent, seen }, i) => {
    const samples = Math.ceil((n - warm[i].n) / 100);
    return Array.from({ length: samples }, (_, k) => seen - sent + ((sent - warm[i].sent) * k) / samples);
  });
  printFigure("load, half the bare consumer's speed", rate, 'records/s');
  for (const percent of [50, 99])
    printFigure(`from send to committed output, p${percent}`, quantile(latencies, percent / 100), 'ms');
  await sleep(2000);
  child.process.send('cpu');
  printFigure('idle CPU', await child.next<number>(), '% of a core');
  for (const signal of ['SIGKILL', 'SIGTERM'] as const) {
    const [before, started] = [totals.length, Date.now()];
    child.process.kill(signal);
    child = consumer(order);
    await sleep(300);
    await topics.write('live', [{ value: lines[0] }]);
    await until('it publishes again', () => totals.length > before);
    printFigure(`from ${signal} to a new process's first output`, (Date.now() - started) / 1000, 's');
  }
  child.process.kill('SIGKILL');
  output.unsubscribe();
}

async function backlog(): Promise<void> {
  const records = await fill(19);
  const { memory } = await consumer({}).last<Report>();
  printFigure('backlog', records, 'records');
  printFigure('peak resident memory after a fifth of it', memory[1], 'MB');
  printFigure('peak resident memory at its end', memory[9], 'MB');
  printFigure('memory, end / fifth', memory[9] / memory[1], 'x', { atMost: 1.2 });
}

export default {
  description: `${salesSource} as JSON in ${PARTITIONS} partitions -> rollup(day, Country) -> Redis -> topic, exactly once. The broker and Redis share this machine.`,
  async setUp() {
    const servers = await Promise.all([startKafka(), startRedis()]);
    [topics, redis] = [new Topics(servers[0].broker), servers[1].url];
    lines = salesTicks().flatMap((tick) => tick.map((sale) => JSON.stringify(sale)));
    await topics.create('sales', PARTITIONS);
    return async () => void (await Promise.all(servers.map((server) => server.stop())));
  },
  comparisons: [],
  scenarios: [
    { name: `throughput over ${COPIES} copies of the rows; the median of three`, run: throughput },
    { name: 'latency, idling and recovery', run: latency },
    { name: 'a backlog of 10 million', thorough: true, run: backlog },
  ],
} satisfies Suite;
