import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, it, onTestFailed } from 'vitest';
import { Command } from '../command/rxcube.ts';
import { Random } from '../random.ts';
import { startKafkaCluster } from '../servers/kafka-cluster.ts';
import { startRedis } from '../servers/redis.ts';
import { freePort, killed } from '../servers/server-process.ts';
import { until } from '../until.ts';
import { JavaSession } from './java-session.ts';
import { folded, Topics } from './topics.ts';

/** A soak takes each broker in turn, with Kafka's default timeouts. Otherwise each fault comes once, and is noticed sooner. */
const IS_SOAK = process.env.RXCUBE_FAULTS !== undefined;
const QUICK = {
  'broker.session.timeout.ms': 4000,
  'broker.heartbeat.interval.ms': 500,
  'group.initial.rebalance.delay.ms': 0,
};
const ROWS_PER_SECOND = IS_SOAK ? 1000 : 300;
const PARTITIONS = 6;
const PATIENCE = 150_000;
const QUERY = 'SELECT k, count(*) AS n, sum(v) AS s FROM t GROUP BY k';
/** The name of each job, its tasks, and its processes. They run side by side, through the same faults. */
const JOBS = [
  ['one', 1, 1],
  ['several', 3, IS_SOAK ? 2 : 1],
];

let cluster;
let redis;
let java;
let load;
const commands = [];
const expected = new Map();
const random = new Random(12);
const started = Date.now();
let sent = 0;

beforeAll(async () => {
  [cluster, redis] = await Promise.all([startKafkaCluster(IS_SOAK ? {} : QUICK), startRedis()]);
  java = new JavaSession(cluster.brokers.map(({ broker }) => broker).join());
}, 300_000);

afterAll(async () => {
  clearInterval(load);
  await Promise.all([...commands.map(({ process }) => killed(process)), java?.stop()]);
  await Promise.all([cluster?.stop(), redis?.stop()]);
});

function send(k, partition, more = {}) {
  const v = random.below(1000);
  const { n, s } = expected.get(k) ?? { n: 0, s: 0 };
  expected.set(k, { k, n: n + 1, s: s + v });
  java.send('in', partition, { k, v, ...more });
}

/** Sends a new key to every partition, and waits until each job has published them all. */
async function progress(when) {
  const keys = Array.from({ length: PARTITIONS }, (_, partition) => `probe-${sent++}-${partition}.`);
  for (const command of commands) command.stdout = '';
  for (const [partition, key] of keys.entries()) send(key, partition);
  const hasAll = ([job]) =>
    keys.every((key) => commands.some(({ name, stdout }) => name === job && stdout.includes(key)));
  const from = Date.now();
  await until(
    `the jobs make progress ${when}`,
    () => {
      for (const { process, stderr } of commands) expect(process.exitCode ?? process.signalCode, stderr).toBeNull();
      return JOBS.every(hasAll);
    },
    PATIENCE,
  );
  if (IS_SOAK)
    console.log(`At ${Math.round((Date.now() - started) / 1000)} s, progress ${when} took ${Date.now() - from} ms.`);
}

async function healed(when) {
  await until(
    'all replicas are in sync',
    () =>
      java.ask('behind').then(
        (count) => count === '0',
        () => false,
      ),
    PATIENCE,
  );
  await java.ask('elect');
  await progress(when);
}

async function restart(id, signal) {
  await cluster.brokers[id].process.kill(signal);
  await progress(`without broker ${id}, after ${signal}`);
  await cluster.brokers[id].process.start();
  await healed(`with broker ${id} back`);
}

async function freeze(id, atLeast = 0) {
  const { pid } = cluster.brokers[id].process;
  process.kill(pid, 'SIGSTOP');
  await Promise.all([progress(`with broker ${id} frozen`), sleep(atLeast)]);
  process.kill(pid, 'SIGCONT');
  await healed(`with broker ${id} thawed`);
}

/** Two brokers of three also take the controllers' quorum with them, so nothing can be written until they are back. */
async function freezeMajority(duration) {
  const pids = cluster.brokers.slice(1).map(({ process }) => process.pid);
  for (const pid of pids) process.kill(pid, 'SIGSTOP');
  await sleep(duration);
  for (const pid of pids) process.kill(pid, 'SIGCONT');
  await healed('after two brokers were frozen');
}

/** With three replicas required, writes to one job's output are refused until the broker is back. */
async function tooFewReplicas(id) {
  await java.ask('set one min.insync.replicas 3');
  await cluster.brokers[id].process.kill('SIGTERM');
  await until('a write is refused', () => commands[0].stderr.includes('NOT_ENOUGH_REPLICAS'), PATIENCE);
  await cluster.brokers[id].process.start();
  await healed('after too few replicas');
  await java.ask('set one min.insync.replicas 2');
}

async function throttle(quota, value) {
  const throttles = () => commands.flatMap(({ stderr }) => stderr.match(/over a quota/g) ?? []).length;
  const before = throttles();
  const padding = 'x'.repeat(20_000);
  await java.ask(`quota rxcube ${quota} ${value}`);
  await until(
    `a job is throttled by ${quota}`,
    async () => {
      if (quota === 'consumer_byte_rate') send('padded', sent++ % PARTITIONS, { padding });
      await sleep(20);
      return throttles() > before;
    },
    PATIENCE,
  );
  // While a client is over its share of time, a broker answers every fetch with nothing. On a busy machine, it stays over.
  await (quota === 'request_percentage' ? sleep(10_000) : progress(`under ${quota}`));
  await java.ask(`quota rxcube ${quota}`);
  await progress(`after ${quota}`);
}

it('keeps exact totals, and never stops, while the brokers of a cluster fail', {
  timeout: IS_SOAK ? 3_600_000 : 900_000,
}, async () => {
  onTestFailed(() => console.log(commands.map(({ name, stderr }) => `${name}:\n${stderr}`).join('\n')));
  await java.ask(`create in ${PARTITIONS}`);
  // It is offline whenever broker 0 is.
  await java.ask('pin unrelated 0');
  // The first address is dead from the start, and the only other is that of the first broker to be killed.
  const bootstrap = `127.0.0.1:${await freePort()},${cluster.brokers[0].broker}`;
  for (const [name, tasks, processes] of JOBS) {
    const flags = ['--kafka', bootstrap, '--topic', 'in', '--to-topic', name, '--redis', redis.url, '--name', name];
    for (let i = 0; i < processes; i++)
      commands.push(Object.assign(new Command(['run', QUERY, ...flags, '--tasks', `${tasks}`, '--changes']), { name }));
  }
  load = setInterval(() => {
    for (let i = 0; i < ROWS_PER_SECOND / 10; i++) send(`key-${random.below(200)}`, sent++ % PARTITIONS);
  }, 100);
  await progress('at the start');

  await throttle('consumer_byte_rate', 100_000);
  if (IS_SOAK) {
    for (const id of [0, 1, 2]) await freeze(id, id === 0 ? 40_000 : 0);
    // Longer than a transaction's timeout.
    await freezeMajority(70_000);
    await tooFewReplicas(1);
    await throttle('request_percentage', 1);
    for (const id of [0, 1, 2]) await restart(id, 'SIGKILL');
    await throttle('producer_byte_rate', 5000);
    for (const id of [0, 1, 2]) await restart(id, 'SIGTERM');
  } else {
    await restart(0, 'SIGKILL');
    await freeze(1);
    await cluster.brokers[2].process.kill('SIGTERM');
  }

  clearInterval(load);
  await java.ask('flush');
  await progress('at the end');
  await Promise.all(commands.map(({ process }) => killed(process, 'SIGTERM')));
  for (const { process, stderr } of commands) expect(process.exitCode, stderr).toBe(143);
  if (IS_SOAK) console.log(`${sent} rows.`, commands.map(({ name, stderr }) => `\n${name}:\n${stderr}`).join(''));

  const topics = new Topics(cluster.brokers[0].broker);
  for (const records of await Promise.all(JOBS.map(([name]) => topics.read(name)))) {
    // A record that is written twice repeats a count, or takes it back.
    const counts = new Map();
    for (const [key, value] of records) {
      const { n } = JSON.parse(value);
      if (n <= counts.get(key)) throw new Error(`${key} went from ${counts.get(key)} to ${n}.`);
      counts.set(key, n);
    }
    const rows = [...folded(records).values()].map((value) => JSON.parse(value));
    expect(new Map(rows.map((row) => [row.k, row]))).toEqual(expected);
  }
});
