import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { until } from '../until.ts';
import { dockerAnswers, redisProgram } from './programs.ts';
import { freePort, ServerProcess } from './server-process.ts';

export interface RedisServer {
  readonly url: string;
  readonly port: number;
  stop(): Promise<void>;
}

export interface LocalRedis extends RedisServer {
  readonly process: ServerProcess;
}

/** A Redis in a container where Docker answers, and otherwise on this machine. */
export async function startRedis(): Promise<RedisServer> {
  if (!dockerAnswers()) return startLocalRedis();
  const { GenericContainer } = await import('testcontainers');
  const container = await new GenericContainer('redis:7').withExposedPorts(6379).start();
  const port = container.getMappedPort(6379);
  return { url: `redis://${container.getHost()}:${port}`, port, stop: async () => void (await container.stop()) };
}

/** A Redis on a free loopback port, for tests that crash it or set it up in their own way. */
export async function startLocalRedis(settings: Record<string, string | number | string[]> = {}): Promise<LocalRedis> {
  const dir = mkdtempSync(join(tmpdir(), 'rxcube-redis-'));
  const port = await freePort();
  const args = Object.entries({ port, bind: '127.0.0.1', dir, save: '', ...settings });
  const server = new ServerProcess(
    redisProgram(),
    args.flatMap(([name, value]) => [`--${name}`, ...[value].flat().map(String)]),
    /Ready to accept connections/,
  );
  await server.start();
  const stop = async (): Promise<void> => {
    await server.kill();
    rmSync(dir, { recursive: true, force: true });
  };
  return { url: `redis://127.0.0.1:${port}`, port, process: server, stop };
}

/** Three primaries that share the slots. */
export async function startRedisCluster(): Promise<LocalRedis[]> {
  const buses = [await freePort(), await freePort(), await freePort()];
  const nodes: LocalRedis[] = [];
  for (const bus of buses) nodes.push(await startLocalRedis({ 'cluster-enabled': 'yes', 'cluster-port': bus }));
  const clients = nodes.map(({ url }) => new Redis(url));
  const edge = (i: number): number => Math.floor((16_384 * i) / nodes.length);
  for (const [i, client] of clients.entries()) {
    await client.call('cluster', 'addslotsrange', edge(i), edge(i + 1) - 1);
    await client.call('cluster', 'meet', '127.0.0.1', nodes[0].port, buses[0]);
  }
  for (const client of clients) {
    await until('the cluster forms', async () => /cluster_state:ok/.test(await client.cluster('INFO')));
    client.disconnect();
  }
  return nodes;
}

export interface WatchedRedis {
  readonly primary: LocalRedis;
  readonly replica: LocalRedis;
  readonly sentinel: RedisServer;
  /** What ioredis needs to find the primary. */
  readonly options: { readonly name: string; readonly sentinels: { host: string; port: number }[] };
  stop(): Promise<void>;
}

/** A primary, a replica, and a sentinel that is quick to promote the replica. */
export async function startWatchedRedis(name: string): Promise<WatchedRedis> {
  const primary = await startLocalRedis({ 'repl-diskless-sync-delay': 0 });
  const replica = await startLocalRedis({ replicaof: `127.0.0.1 ${primary.port}` });
  const client = new Redis(replica.url);
  await until('the replica is in step', async () => /master_link_status:up/.test(await client.info('replication')));
  client.disconnect();

  const dir = mkdtempSync(join(tmpdir(), 'rxcube-sentinel-'));
  const port = await freePort();
  const file = join(dir, 'sentinel.conf');
  const watching = [`monitor ${name} 127.0.0.1 ${primary.port} 1`, `down-after-milliseconds ${name} 1000`];
  writeFileSync(file, [`port ${port}`, 'bind 127.0.0.1', ...watching.map((line) => `sentinel ${line}`)].join('\n'));
  const server = new ServerProcess(redisProgram(), [file, '--sentinel'], /\+slave/);
  await server.start();
  const stopSentinel = async (): Promise<void> => {
    await server.kill();
    rmSync(dir, { recursive: true, force: true });
  };
  const sentinel = { url: `redis://127.0.0.1:${port}`, port, stop: stopSentinel };
  return {
    primary,
    replica,
    sentinel,
    options: { name, sentinels: [{ host: '127.0.0.1', port }] },
    stop: async () => void (await Promise.all([sentinel, primary, replica].map((one) => one.stop()))),
  };
}
