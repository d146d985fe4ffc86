import { setTimeout as sleep } from 'node:timers/promises';
import { StateError } from '@rxcube/core';
import { Redis } from 'ioredis';
import type { Script } from './script.ts';
import { addressOf, type Client, databaseOf, type RedisOptions, type RedisTarget } from './target.ts';

export type Argument = string | number;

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
  [/^NODATABASE/, ' Name a database that the server has and the user may select, or none for database 0.'],
  [
    /TRYAGAIN|redirections.* (ASK|MOVED) /,
    ' The slot of this state is being migrated: finish the migration, or cancel it.',
  ],
  [/^OOM/, ' Free some memory, or raise maxmemory.'],
  [/^ERR Error compiling script/, ' rxcube needs Redis 7 or later.'],
];

/** An error reply from one of our scripts, or about a key that holds something else. */
export class Refusal extends Error {}

/** A client whose commands are retried. Every command sent through it must be safe to run twice. */
export class Connection {
  readonly client: Client;
  private readonly database: number;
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
    this.database = databaseOf(this.client);
  }

  get address(): string {
    return addressOf(this.client);
  }

  run<T>(script: Script, keys: readonly string[], args: readonly Argument[] = []): Promise<T> {
    return this.retry(() => this.send(this.client, script, keys, args));
  }

  /** One attempt at a script, on the client or on one node of its cluster. */
  send<T>(client: Client, script: Script, keys: readonly string[], args: readonly Argument[]): Promise<T> {
    const { sha, source } = script.in(this.database);
    const withScript = (text: string): Argument[] => ([text, keys.length] as Argument[]).concat(keys, args);
    return client.call('evalsha', withScript(sha)).catch((error: Error) => {
      if (!error.message.startsWith('NOSCRIPT')) throw error;
      return client.call('eval', withScript(source));
    }) as Promise<T>;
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
    const reason = (message || code)?.replace(/^NODATABASE/, `database ${this.database} cannot be selected:`);
    return new StateError('UNAVAILABLE', `Redis at ${this.address} ${what}: ${reason?.replace(/\.$/, '')}.${advice}`);
  }
}

/** A reply that alternates fields and values. */
export function pairsOf(flat: readonly string[]): [string, string][] {
  const pairs: [string, string][] = [];
  for (let i = 0; i < flat.length; i += 2) pairs.push([flat[i], flat[i + 1]]);
  return pairs;
}
