import { decodeViewRow, keyText, ROLLED_UP, StateError, type Value, VIEW, visiblePart } from '@rxcube/core';
import { Connection, checkTarget, pairsOf, type RedisOptions, type RedisTarget } from './connection.ts';
import { Keys } from './keys.ts';
import { identityIn, readMeta } from './meta.ts';
import { explaining, placeOf } from './refusals.ts';
import { taskCountIn, taskName } from './tasks.ts';

/** The result of a query that some process keeps in Redis, as of its last checkpoint. */
export interface RedisView<T> {
  /**
   * One row, by the `key` of its changes, or by its group's key values, with undefined for a key that a subtotal
   * leaves out. Resolves to undefined if there is no such row.
   */
  get(key: string | readonly (Value | undefined)[]): Promise<T | undefined>;
  /** Every row once, in no set order. If the query is running, rows may be from different checkpoints. */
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
  const read = <R>(keys: Keys, command: (client: Connection['client'], table: string) => Promise<R>): Promise<R> =>
    connected()
      .retry(() => command(connected().client, keys.table(VIEW.name)))
      .catch(explaining(placeOf(connected(), keys)));

  /** Each task's keys, once the state is known to exist in a format that this release reads. */
  const tasks = async (): Promise<Keys[]> => {
    const place = placeOf(connected(), first);
    const meta = await readMeta(connected(), first);
    if (identityIn(meta, place) === undefined)
      throw new StateError('NOT_FOUND', `${place} does not exist, or has had no checkpoint yet.`);
    return Array.from({ length: taskCountIn(meta) }, (_, task) => new Keys(taskName(name, task)));
  };

  return {
    async get(wanted) {
      const key =
        typeof wanted === 'string'
          ? wanted
          : `[${wanted.map((value) => (value === undefined ? ROLLED_UP : keyText(value)))}]`;
      const texts = await Promise.all(
        (await tasks()).map((keys) => read(keys, (client, table) => client.hget(table, key))),
      );
      const text = texts.find((one) => one !== null);
      return text === undefined ? undefined : rowOf(key, text);
    },
    async *rows() {
      const seen = new Set<string>();
      for (const keys of await tasks()) {
        let cursor = '0';
        do {
          const [next, flat] = await read(keys, (client, table) => client.hscan(table, cursor, 'COUNT', 2000));
          for (const [key, text] of pairsOf(flat))
            if (seen.size < seen.add(key).size) yield { key, row: rowOf(key, text) };
          cursor = next;
        } while (cursor !== '0');
      }
    },
    async version() {
      const metas = await Promise.all((await tasks()).map((keys) => readMeta(connected(), keys)));
      return metas.map((meta) => `${meta.get('token')} ${meta.get('sequence')} ${meta.get('parts')}`).join();
    },
    close() {
      opened?.close();
      opened = undefined;
    },
  };
}
