import { createHash } from 'node:crypto';
import { invalidQuery, printValue, type StateStore } from '@rxcube/core';
import { Connection } from './connection.ts';
import { scanKeys } from './key-scan.ts';
import { Keys } from './keys.ts';
import { Lease } from './lease.ts';
import { readMeta } from './meta.ts';
import { RedisSession } from './session.ts';
import { checkTarget, type RedisOptions, type RedisTarget } from './target.ts';
import { readerName, taskCountIn, taskName } from './tasks.ts';
import { DISOWN, UNLINK } from './write-scripts.ts';

const CHUNK_SIZE = 4000;
const DROPPED_AT_ONCE = 250;

export interface RedisStoreOptions extends RedisOptions {
  /** The most fields that one script writes, which bounds how long it blocks Redis. Default 4,000. */
  readonly chunkSize?: number;
}

export interface RedisStore extends StateStore {
  /** Deletes the state, and resolves to whether there was any. A query that is running on it fails. */
  drop(): Promise<boolean>;
}

/**
 * Keeps a query's state in Redis 7 or later, under a name. The query then survives crashes, and may outgrow memory.
 * One subscription owns a name at a time: a new one takes over, and the old one fails with FENCED.
 *
 * @example
 * sales$.pipe(incremental(totals, { store: redisStore('redis://localhost:6379', 'totals') }));
 */
export function redisStore(target: RedisTarget, name: string, options: RedisStoreOptions = {}): RedisStore {
  checkTarget(target, options);
  const keys = new Keys(name);
  const { chunkSize = CHUNK_SIZE } = options;
  if (!Number.isSafeInteger(chunkSize) || chunkSize < 1)
    throw invalidQuery(`chunkSize must be a positive whole number, but is ${printValue(chunkSize)}.`);
  return {
    place: createHash('sha256')
      .update(`${typeof target === 'string' ? target : clientNumber(target)} ${name}`)
      .digest('hex'),
    async open(identity, owner) {
      const connection = new Connection(target, options, owner.abandoned);
      try {
        return await RedisSession.open(await Lease.claim(connection, keys, identity, owner), identity, chunkSize);
      } catch (error) {
        connection.close();
        throw error;
      }
    },
    async drop() {
      const connection = new Connection(target, options);
      try {
        const tasks = await readMeta(connection, keys)
          .then(taskCountIn)
          .catch((error) => {
            // State that cannot be read can still be dropped.
            if (error?.code === 'UNAVAILABLE') throw error;
            return 1;
          });
        // The first task goes last, since it says how many there are.
        for (let task = tasks - 1; tasks > 1 && task >= 0; task--) {
          await dropKeys(connection, new Keys(readerName(name, task)));
          if (task > 0) await dropKeys(connection, new Keys(taskName(name, task)));
        }
        return await dropKeys(connection, keys);
      } finally {
        connection.close();
      }
    },
  };
}

/** The owner is stopped first, and the meta hash goes last, so that a drop cut short leaves state that is refused. */
async function dropKeys(connection: Connection, keys: Keys): Promise<boolean> {
  const unlink = (doomed: string[]): Promise<number> => connection.run(UNLINK, doomed);
  await connection.run(DISOWN, [keys.meta]);
  let count = 0;
  for await (const page of scanKeys(connection, `${keys.prefix}*`)) {
    const doomed = page.filter((key) => key !== keys.meta);
    for (let at = 0; at < doomed.length; at += DROPPED_AT_ONCE)
      count += await unlink(doomed.slice(at, at + DROPPED_AT_ONCE));
  }
  return (await unlink([keys.meta])) + count > 0;
}

const clientNumbers = new WeakMap<object, number>();
let clients = 0;

function clientNumber(client: object): number {
  if (!clientNumbers.has(client)) clientNumbers.set(client, ++clients);
  return clientNumbers.get(client) as number;
}
