import { setTimeout as sleep } from 'node:timers/promises';
import { invalidQuery, printValue, StateError } from '@rxcube/core';
import { type Cluster, Redis } from 'ioredis';
import type { Script } from './scripts.ts';

/** An ioredis client, which is never closed by rxcube, or a `redis://` or `rediss://` URL. */
export type RedisTarget = Redis | Cluster | string;

export interface RedisOptions {
  /** For how many milliseconds to retry while Redis is unreachable, loading or full. Default 30,000. */
  readonly retryFor?: number;
}

const RETRY_FOR = 30_000;
const FIRST_PAUSE = 25;
const LONGEST_PAUSE = 1000;
/** An attempt gets at least this long, however little of `retryFor` is left. */
const LEAST_PATIENCE = 2000;
/** A connection of our own that is silent for this long, with a command unanswered, is made anew. */
const SOCKET_TIMEOUT = 15_000;

/** The replies of a Redis that may be well again soon. */
const PASSING =
  /^(OOM|LOADING|BUSY|TRYAGAIN|CLUSTERDOWN|MASTERDOWN|READONLY|MISCONF|NOREPLICAS|ERR max number of clients)/;

const ADVICE: [RegExp, string][] = [
  [/^(MOVED|ASK)/, ' It is part of a cluster: pass an ioredis Cluster.'],
  [/^(NOAUTH|WRONGPASS|NOPERM)/, ' Check the user and the password.'],
  [/^OOM/, ' Free some memory, or raise maxmemory.'],
  [/^ERR Error compiling script/, ' rxcube needs Redis 7 or later.'],
];

export function checkTarget(target: RedisTarget, { retryFor = 0 }: RedisOptions): void {
  if (!(retryFor >= 0)) throw invalidQuery(`retryFor must be 0 or more milliseconds, but is ${printValue(retryFor)}.`);
  if (
    typeof target === 'string'
      ? /^rediss?:\/\//.test(target) && URL.canParse(target)
      : typeof target?.evalsha === 'function'
  )
    return;
  // The text is not repeated, since it may hold a password.
  throw invalidQuery('Redis must be given as an ioredis client, or as a URL such as redis://localhost:6379.');
}

/** An error reply from one of our scripts, or about a key that holds something else. */
export class Refusal extends Error {}

/** A client whose commands are retried. Every command sent through it must be safe to run twice. */
export class Connection {
  readonly client: Redis | Cluster;
  private readonly owned: boolean;
  private readonly retryFor: number;
  /** Why our own client last failed to connect. Its commands only say that they gave up. */
  private lastFailure: Error | undefined;

  /** @param abandoned Whether nobody waits for the result any more, so that a failure is not worth retrying. */
  constructor(
    target: RedisTarget,
    options: RedisOptions,
    private readonly abandoned: () => boolean = () => false,
  ) {
    this.retryFor = options.retryFor ?? RETRY_FOR;
    this.owned = typeof target === 'string';
    this.client = typeof target === 'string' ? this.connect(target) : target;
  }

  /** Host and port, without credentials. */
  get address(): string {
    const { client } = this;
    if (client.isCluster) {
      const seeds = (client as unknown as { startupNodes: (string | number | { host?: string; port?: number })[] })
        .startupNodes;
      return seeds
        .map((node) => (typeof node === 'object' ? `${node.host}:${node.port}` : `${node}`.replace(/^.*@/s, '')))
        .join(', ');
    }
    const { host, port, path } = (client as Redis).options;
    return path ?? `${host}:${port}`;
  }

  run<T>({ sha, source }: Script, keys: readonly string[], args: readonly (string | number)[] = []): Promise<T> {
    // One array, since a checkpoint has more arguments than a call can.
    const withScript = (script: string): (string | number)[] =>
      ([script, keys.length] as (string | number)[]).concat(keys, args);
    return this.retry(() =>
      this.client.call('evalsha', withScript(sha)).catch((error: Error) => {
        if (!error.message.startsWith('NOSCRIPT')) throw error;
        return this.client.call('eval', withScript(source));
      }),
    ) as Promise<T>;
  }

  async retry<T>(attempt: () => Promise<T>): Promise<T> {
    const deadline = Date.now() + this.retryFor;
    for (let pause = FIRST_PAUSE; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      try {
        return await this.within(Math.max(LEAST_PATIENCE, deadline - Date.now()), attempt());
      } catch (thrown) {
        const error = thrown as Error;
        if (/^(RXCUBE|WRONGTYPE)/.test(error.message)) throw new Refusal(error.message.replace(/^RXCUBE /, ''));
        const reason = error.name === 'ReplyError' ? error : (this.lastFailure ?? error);
        const lasting = this.client.status === 'end' || (reason.name === 'ReplyError' && !PASSING.test(reason.message));
        if (lasting || Date.now() + pause > deadline || this.abandoned()) throw this.unavailable(reason, lasting);
        await sleep(pause);
      }
    }
  }

  close(): void {
    if (this.owned) this.client.disconnect();
  }

  private connect(url: string): Redis {
    const client = new Redis(url, {
      maxRetriesPerRequest: 0,
      retryStrategy: (attempts) => Math.min(FIRST_PAUSE * 2 ** attempts, LONGEST_PAUSE),
      socketTimeout: SOCKET_TIMEOUT,
      disconnectTimeout: 100,
      // After a failover the old primary answers READONLY, and the name may lead to the new one.
      reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    });
    client.on('error', (error) => {
      this.lastFailure = error;
    });
    client.on('ready', () => {
      this.lastFailure = undefined;
    });
    return client;
  }

  /** A client may hold a command for ever while it reconnects. */
  private within<T>(patience: number, answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      let waited = 0;
      const timer = setInterval(() => {
        waited += LONGEST_PAUSE;
        if (waited < patience && !(waited >= LEAST_PATIENCE && this.abandoned() && this.client.status !== 'ready'))
          return;
        clearInterval(timer);
        reject(new Error(`no answer in ${waited} ms`));
      }, LONGEST_PAUSE);
      answer.then(resolve, reject).finally(() => clearInterval(timer));
    });
  }

  /** The client's own error is not attached, because it can carry the command that held the password. */
  private unavailable({ message, code }: Error & { code?: string }, lasting: boolean): StateError {
    const advice = ADVICE.find(([pattern]) => pattern.test(message))?.[1] ?? '';
    const what = lasting ? 'cannot be used' : `was still unavailable after retrying for ${this.retryFor} ms`;
    return new StateError(
      'UNAVAILABLE',
      `Redis at ${this.address} ${what}: ${(message || code)?.replace(/\.$/, '')}.${advice}`,
    );
  }
}

/** A reply that alternates fields and values. */
export function pairsOf(flat: readonly string[]): [string, string][] {
  const pairs: [string, string][] = [];
  for (let i = 0; i < flat.length; i += 2) pairs.push([flat[i], flat[i + 1]]);
  return pairs;
}
