import { invalidQuery, printValue } from '@rxcube/core';
import type { Cluster, Redis } from 'ioredis';

/** An ioredis client, which is never closed by rxcube, or a `redis://` or `rediss://` URL. */
export type RedisTarget = Redis | Cluster | string;

export interface RedisOptions {
  /** For how many milliseconds to retry while Redis is unreachable, loading or full. Default 30,000. */
  readonly retryFor?: number;
}

export type Client = Redis | Cluster;

/** No message repeats a URL, since it may hold a password. */
export function checkTarget(target: RedisTarget, { retryFor = 0 }: RedisOptions): void {
  if (!(retryFor >= 0)) throw invalidQuery(`retryFor must be 0 or more milliseconds, but is ${printValue(retryFor)}.`);
  const valid =
    typeof target === 'string'
      ? /^rediss?:\/\//.test(target) && URL.canParse(target)
      : typeof target?.evalsha === 'function';
  if (!valid)
    throw invalidQuery('Redis must be given as an ioredis client, or as a URL such as redis://localhost:6379.');
  if (databasesNamedBy(target).every((text) => /^\d{0,9}$/.test(text))) return;
  throw invalidQuery(
    'The database of Redis must be a number, as in redis://localhost:6379/2. Leave it out to use database 0.',
  );
}

function databasesNamedBy(target: RedisTarget): string[] {
  if (typeof target !== 'string') return [`${databaseOf(target)}`];
  const { pathname, searchParams } = new URL(target);
  return [pathname.slice(1), ...searchParams.getAll('db')];
}

/** The database that a client means to be in: that of its last `select`, or else of its options. */
export function databaseOf(client: Client): number {
  if (client.isCluster) return 0;
  type Condition = { readonly select?: number } | null | undefined;
  const { status, options, condition, prevCondition } = client as Redis & { prevCondition?: Condition };
  // While it reconnects, ioredis keeps the last `select` aside.
  const current: Condition = (status !== 'ready' && prevCondition) || condition;
  return Number(current?.select ?? options.db ?? 0);
}

/** Where a client connects to, without credentials. */
export function addressOf(client: Client): string {
  type Node = string | number | { readonly host?: string; readonly port?: number };
  const list = (nodes: readonly Node[], port: number): string =>
    nodes
      .map((node) =>
        typeof node === 'object' ? `${node.host ?? 'localhost'}:${node.port ?? port}` : `${node}`.replace(/^.*@/s, ''),
      )
      .join(', ');
  if (client.isCluster) return list((client as unknown as { startupNodes: Node[] }).startupNodes, 6379);
  const { host, port, path, sentinels, name } = (client as Redis).options;
  if (sentinels) return `the master ${JSON.stringify(name)} of the sentinels ${list(sentinels, 26_379)}`;
  return path ?? `${host}:${port}`;
}
