import { decodeViewRow, keyText, ROLLED_UP, StateError, type Value, VIEW, visiblePart } from '@rxcube/core';
import { Connection, checkTarget, pairsOf, type RedisOptions, type RedisTarget } from './connection.ts';
import { Keys } from './keys.ts';
import { identityIn, readMeta } from './meta.ts';
import { explaining, placeOf } from './refusals.ts';

/** The result of a query that some process keeps in Redis, as of its last checkpoint. */
export interface RedisView<T> {
  /**
   * One row, by the `key` of its changes, or by its group's key values, with undefined for a key that a subtotal
   * leaves out. Resolves to undefined if there is no such row.
   */
  get(key: string | readonly (Value | undefined)[]): Promise<T | undefined>;
  /** Every row once, in no set order. If the query is running, rows may be from different checkpoints. */
  rows(): AsyncIterable<{ readonly key: string; readonly row: T }>;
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
  const keys = new Keys(name);
  const table = keys.table(VIEW.name);
  let opened: Connection | undefined;
  const rowOf = (key: string, text: string): T => visiblePart(decodeViewRow(key, text)) as T;

  /** Reads from the view, and in the same round trip checks that it exists in a format that this release knows. */
  const read = async <R>(command: (client: Connection['client']) => Promise<R>): Promise<R> => {
    opened ??= new Connection(target, options);
    const connection = opened;
    const place = placeOf(connection, keys);
    const [meta, result] = await Promise.all([
      readMeta(connection, keys),
      connection.retry(() => command(connection.client)).catch(explaining(place)),
    ]);
    if (identityIn(meta, place) === undefined)
      throw new StateError('NOT_FOUND', `${place} does not exist, or has had no checkpoint yet.`);
    return result;
  };

  return {
    async get(wanted) {
      const key =
        typeof wanted === 'string'
          ? wanted
          : `[${wanted.map((value) => (value === undefined ? ROLLED_UP : keyText(value)))}]`;
      const text = await read((client) => client.hget(table, key));
      return text === null ? undefined : rowOf(key, text);
    },
    async *rows() {
      const seen = new Set<string>();
      let cursor = '0';
      do {
        const [next, flat] = await read((client) => client.hscan(table, cursor, 'COUNT', 2000));
        for (const [key, text] of pairsOf(flat))
          if (seen.size < seen.add(key).size) yield { key, row: rowOf(key, text) };
        cursor = next;
      } while (cursor !== '0');
    },
    close() {
      opened?.close();
      opened = undefined;
    },
  };
}
