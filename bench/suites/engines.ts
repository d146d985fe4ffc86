import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Topics } from '../../integration/kafka/topics.ts';
import { startLocalKafka } from '../../integration/servers/kafka.ts';
import { startLocalRedis } from '../../integration/servers/redis.ts';
import { killed, spawnOwned } from '../../integration/servers/server-process.ts';
import { until } from '../../integration/until.ts';
import { firstDifference } from '../answers.ts';
import { compact, printFigure, quantile, tableLine } from '../figures.ts';
import type { Suite } from '../suite.ts';
import { ENGINES } from './engines/commands.ts';
import { expectedOf } from './engines/expected.ts';
import { Feeder } from './engines/feeder.ts';
import { Output } from './engines/output.ts';
import { type Input, PARTITIONS, WORKLOADS, type Workload, type WorkloadName } from './engines/workloads.ts';

const BACKLOG = Number(process.env.RXCUBE_BACKLOG ?? 6_000_000);
/** The share of the backlog that warms an engine up. */
const WARM_UP = 1 / 3;
const PACED_RATE = 10_000;
const PACED_SECONDS = 10;
const PATIENCE = 600_000;

let topics: Topics;
let runs = 0;
const feeders = new Map<Input<object>, Feeder<object>>();

async function feederOf(input: Input<object>): Promise<Feeder<object>> {
  const feeder = feeders.get(input) ?? new Feeder(topics.broker, `input${feeders.size}`, input);
  if (feeder.sent === 0) await topics.create(feeder.topic, PARTITIONS);
  feeders.set(input, feeder);
  await feeder.fill(BACKLOG);
  return feeder;
}

/** Linux only. */
function peakMegabytesOf(pid: number | undefined): number {
  return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024) / 1e6;
}

async function measure(engine: string, name: WorkloadName): Promise<{ speed: number; megabytes: number }> {
  const workload: Workload = WORKLOADS[name];
  const feeder = await feederOf(workload.input);
  const setting = { name, broker: topics.broker, input: feeder.topic, output: `output${runs++}` };
  const redis = await startLocalRedis({ appendonly: 'yes', appendfsync: 'always' });
  const folder = mkdtempSync(join(tmpdir(), 'rxcube-peer-'));
  const [command, ...args] = ENGINES[engine]({ ...setting, folder, redis: redis.url });
  await topics.create(setting.output, PARTITIONS);
  const output = new Output(topics.broker, setting.output, workload);
  await output.start();

  const started = performance.now();
  const job = spawnOwned(command, args);
  let log = '';
  for (const stream of [job.stdout, job.stderr]) stream?.on('data', (text) => (log = (log + text).slice(-20_000)));
  const reach = (records: number): Promise<boolean> =>
    until(
      `${engine} has counted ${records} records`,
      () => {
        if (job.exitCode !== null) throw new Error(`${engine} ended:\n${log}`);
        return output.records >= records;
      },
      PATIENCE,
    );
  // The windows that are still open hold back the last records.
  const backlog = feeder.sent - (workload.hasWatermark ? 150_000 : 0);
  await reach(backlog);
  const speed = output.speed(WARM_UP * backlog, backlog);
  const batches = workload.hasWatermark ? [] : await feeder.pace(PACED_RATE, PACED_SECONDS);
  await reach(batches.at(-1)?.records ?? 0);
  const latencies = batches.slice(batches.length / 5).map(({ time, records }) => output.timeOf(records) - time);

  const expected = expectedOf(name, workload.input.start(), feeder.sent);
  const difference = (): string | undefined =>
    firstDifference(
      expected,
      new Map([...output.answer].filter(([key]) => !workload.hasWatermark || expected.has(key))),
    );
  await until('the answers agree', () => difference() === undefined).catch(() => {
    throw new Error(`A plain loop and ${engine} disagree ${difference()}.`);
  });
  const inRedis = engine === 'rxcube' ? peakMegabytesOf(redis.process.pid) : 0;
  const megabytes = peakMegabytesOf(job.pid) + inRedis;
  await Promise.all([killed(job), output.stop(), redis.stop()]);
  rmSync(folder, { recursive: true });

  const waits = [0.5, 0.99].map((fraction) => (latencies.length > 0 ? compact(quantile(latencies, fraction)) : ''));
  const first = compact((output.steps[0].time - started) / 1000);
  console.log(tableLine(engine, [compact(speed), ...waits, megabytes.toFixed(0), inRedis.toFixed(0), first]));
  return { speed, megabytes };
}

async function race(name: WorkloadName): Promise<void> {
  console.log(tableLine('', ['records/s', 'p50 ms', 'p99 ms', 'peak MB', 'of it Redis', 'first, s']));
  const results = [];
  for (const engine of process.env.RXCUBE_ENGINES?.split(',') ?? Object.keys(ENGINES))
    results.push({ engine, ...(await measure(engine, name)) });
  const [ours, ...peers] = results;
  for (const { engine, speed, megabytes } of peers) {
    printFigure(`speed, ${ours.engine} / ${engine}`, ours.speed / speed, 'x', { atLeast: 1 });
    printFigure(`memory, ${ours.engine} / ${engine}`, ours.megabytes / megabytes, 'x', { atMost: 0.25 });
  }
}

export default {
  description: `Topic to topic against the JVM engines, on Linux. Each works off a backlog of ${compact(BACKLOG)} JSON records, timed after the first third,
and then gets ${compact(PACED_RATE)} a second, for the time from a send to its committed result.`,
  async setUp() {
    const kafka = await startLocalKafka((settings) => ({ ...settings, 'log.retention.ms': -1 }));
    topics = new Topics(kafka.broker);
    return async () => {
      for (const feeder of feeders.values()) await feeder.stop();
      await kafka.stop();
    };
  },
  comparisons: [],
  scenarios: (Object.keys(WORKLOADS) as WorkloadName[]).map((name) => ({
    name,
    thorough: true,
    run: () => race(name),
  })),
} satisfies Suite;
