/** What the command reads about stored states. Nothing here takes a state over from its owner. */
import { decodeHeader, StateError, type Value, VIEW } from '@rxcube/core';
import { Connection } from './connection.ts';
import { scanKeys } from './key-scan.ts';
import { Keys } from './keys.ts';
import { identityIn, readMeta } from './meta.ts';
import { placeOf } from './refusals.ts';
import { checkTarget, type RedisOptions, type RedisTarget } from './target.ts';

/** A state as of its last checkpoint. */
export interface StateDescription {
  readonly format: number;
  readonly fingerprint: string;
  /** The query as `explain` prints it. */
  readonly query: string;
  /** What each table holds, as JSON. Format 1 has none. */
  readonly manifest?: string;
  readonly checkpoints: number;
  readonly resultRows: number;
  /** The number of records in each table but the result's. */
  readonly tables: Readonly<Record<string, number>>;
  readonly position: Value | undefined;
}

export interface ListedState {
  readonly name: string;
  /** Undefined before its first checkpoint, and an error if it cannot be read. */
  readonly state: StateDescription | StateError | undefined;
}

/** Every state, by name. One that is damaged, or of a newer format, does not hide the others. */
export function listStates(target: RedisTarget, options: RedisOptions = {}): Promise<ListedState[]> {
  return connected(target, options, async (connection) => {
    const names = new Set<string>();
    for await (const page of scanKeys(connection, 'rxcube:{*}:meta')) {
      for (const name of page.map(nameOfMeta)) if (name !== undefined) names.add(name);
    }
    const unreadable = (error: unknown): StateError => {
      if (error instanceof StateError && error.code !== 'UNAVAILABLE') return error;
      throw error;
    };
    return Promise.all(
      [...names].sort().map(async (name) => ({ name, state: await describe(connection, name).catch(unreadable) })),
    );
  });
}

/** Resolves to undefined if the name has had no checkpoint. */
export function describeState(
  target: RedisTarget,
  name: string,
  options: RedisOptions = {},
): Promise<StateDescription | undefined> {
  return connected(target, options, (connection) => describe(connection, name));
}

async function describe(connection: Connection, name: string): Promise<StateDescription | undefined> {
  const keys = new Keys(name);
  const meta = await readMeta(connection, keys);
  const identity = identityIn(meta, placeOf(connection, keys));
  if (identity === undefined) return undefined;
  const { sizes, position } = decodeHeader(meta.get('header') as string);
  const { [VIEW.name]: resultRows, ...tables } = sizes;
  return { ...identity, checkpoints: Number(meta.get('sequence')), resultRows, tables, position };
}

/** Undefined for a key that only looks like a meta hash, such as the entries of a group whose key ends the same way. */
function nameOfMeta(key: string): string | undefined {
  try {
    const name = decodeURIComponent(key.slice('rxcube:{'.length, -'}:meta'.length));
    return new Keys(name).meta === key ? name : undefined;
  } catch {
    return undefined;
  }
}

async function connected<T>(
  target: RedisTarget,
  options: RedisOptions,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  checkTarget(target, options);
  const connection = new Connection(target, options);
  try {
    return await work(connection);
  } finally {
    connection.close();
  }
}

export { sharedToken } from './shared-token.ts';
export { readerName, taskName } from './tasks.ts';
