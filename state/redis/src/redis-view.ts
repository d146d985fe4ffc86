import { damaged, decodeViewRow, keyText, ROLLED_UP, StateError, type Value, VIEW, visiblePart } from '@rxcube/core';
import { Connection } from './connection.ts';
import { type HashPage, scanHash } from './cursor-scan.ts';
import { Keys } from './keys.ts';
import { identityIn, type Meta, readMeta } from './meta.ts';
import { READ_ROW, SCAN_VIEW } from './read-scripts.ts';
import { explaining, placeOf } from './refusals.ts';
import type { Script } from './script.ts';
import { checkTarget, type RedisOptions, type RedisTarget } from './target.ts';
import { taskCountIn, taskName } from './tasks.ts';

/** The result of a query that some process keeps in Redis, as of its last checkpoint. */
export interface RedisView<T> {
  /**
   * One row, by the `key` of its changes, or by its group's key values, with undefined for a key that a subtotal
   * leaves out. Resolves to undefined if there is no such row.
   */
  get(key: string | readonly (Value | undefined)[]): Promise<T | undefined>;
  /**
   * Every row once, in no set order. If the query is running, rows may be from different checkpoints. If an edit or a
   * rebuild replaces the whole result meanwhile, this fails with REPLACED, and can be called again.
   */
  rows(): AsyncIterable<{ readonly key: string; readonly row: T }>;
  /** Text that changes whenever the rows may have. */
  version(): Promise<string>;
  /** Closes the connection, if it was made from a URL. */
  close(): void;
}

/**
 * Reads a query's current rows from Redis, without running the query or disturbing its owner.
 *
 * @example
 * const totals = redisView(redis, 'totals');
 * const warsaw = await totals.get(['Warsaw', undefined]);
 */
export function redisView<T = Record<string, unknown>>(
  target: RedisTarget,
  name: string,
  options: RedisOptions = {},
): RedisView<T> {
  checkTarget(target, options);
  const first = new Keys(name);
  let opened: Connection | undefined;
  const rowOf = (key: string, text: string): T => visiblePart(decodeViewRow(key, text)) as T;
  const connected = (): Connection => {
    opened ??= new Connection(target, options);
    return opened;
  };
  const read = <R>(keys: Keys, script: Script, hashes: string[], args: string[]): Promise<R> =>
    connected()
      .run<R>(script, hashes, args)
      .catch(explaining(placeOf(connected(), keys)));

  /** Each task's keys, once the state is known to exist in a format that this release reads. */
  const tasks = async (): Promise<Keys[]> => {
    const place = placeOf(connected(), first);
    const meta = await readMeta(connected(), first);
    if (identityIn(meta, place) === undefined)
      throw new StateError('NOT_FOUND', `${place} does not exist, or has had no checkpoint yet.`);
    return Array.from({ length: taskCountIn(meta) }, (_, task) => new Keys(taskName(name, task)));
  };

  /** Each task that has had a checkpoint. They take an edit one by one, and their rows do not go together meanwhile. */
  const agreeingTasks = async (): Promise<[Keys, Meta][]> => {
    const all = await Promise.all(
      (await tasks()).map(async (keys): Promise<[Keys, Meta]> => [keys, await readMeta(connected(), keys)]),
    );
    const started = all.filter(([, meta]) => meta.has('header'));
    if (new Set(started.map(([, meta]) => meta.get('query'))).size <= 1) return started;
    throw new StateError(
      'REPLACED',
      `${placeOf(connected(), first)} is being replaced: some of its tasks have taken an edited query, and some have not. Read the rows again once all run the same one.`,
    );
  };

  /** One task's rows. Fails if its result is no longer the one that it had when `meta` was read. */
  async function* rowsOf(keys: Keys, meta: Meta): AsyncIterable<{ key: string; row: T }[]> {
    // An empty result may have no key, which a migrating cluster slot would refuse.
    if (!Number(meta.get(`size:${VIEW.name}`))) return;
    const place = placeOf(connected(), keys);
    const hashes = [keys.meta, keys.table(VIEW.name)];
    const scan = async (cursor: string): Promise<HashPage> => {
      const page = await read<HashPage | null>(keys, SCAN_VIEW, hashes, [meta.get('generation') ?? '', cursor]);
      if (page === null) throw replaced(place);
      return page;
    };
    const { given, size } = yield* scanHash(connected().client, scan, (key, text) => ({ key, row: rowOf(key, text) }));
    if (given !== size && versionIn(await readMeta(connected(), keys)) === versionIn(meta))
      throw damaged(`a scan of its result gave ${given} rows, and it has ${size}`, undefined, place);
  }

  return {
    async get(wanted) {
      const key =
        typeof wanted === 'string'
          ? wanted
          : `[${wanted.map((value) => (value === undefined ? ROLLED_UP : keyText(value)))}]`;
      const texts = await Promise.all(
        (await tasks()).map((keys) => read<string | null>(keys, READ_ROW, [keys.table(VIEW.name)], [key])),
      );
      const text = texts.find((one) => one !== null);
      return text === undefined ? undefined : rowOf(key, text);
    },
    async *rows() {
      for (let started = false; ; ) {
        const current = await agreeingTasks();
        try {
          for (const [keys, meta] of current) {
            for await (const page of rowsOf(keys, meta)) {
              started = true;
              for (const item of page) yield item;
            }
          }
          return;
        } catch (error) {
          // Before the first row, the reader need not know.
          if (started || !(error instanceof StateError && error.code === 'REPLACED')) throw error;
        }
      }
    },
    async version() {
      const metas = await Promise.all((await tasks()).map((keys) => readMeta(connected(), keys)));
      return metas.map(versionIn).join();
    },
    close() {
      opened?.close();
      opened = undefined;
    },
  };
}

function versionIn(meta: Meta): string {
  return `${meta.get('token')} ${meta.get('sequence')} ${meta.get('parts')}`;
}

function replaced(place: string): StateError {
  return new StateError(
    'REPLACED',
    `${place} had its result replaced or dropped while the rows were being read. Read them again.`,
  );
}
