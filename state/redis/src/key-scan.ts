import type { Cluster, Redis } from 'ioredis';
import type { Connection } from './connection.ts';
import { followCursor } from './cursor-scan.ts';
import { SCAN_KEYS } from './read-scripts.ts';

type KeyPage = [server: string, cursor: string, keys: string[]];

/** The keys that match a pattern, on every node, in pages, without the client's key prefix. A key may come twice. */
export async function* scanKeys(connection: Connection, pattern: string): AsyncIterable<string[]> {
  const { client } = connection;
  const prefix = (client as Redis).options.keyPrefix ?? '';
  const match = prefix.replace(/[\\*?[\]]/g, '\\$&') + pattern;
  const withoutPrefix = (keys: string[]): string[] => keys.map((key) => key.slice(prefix.length));
  if (client.isCluster) {
    for await (const keys of scanCluster(connection, match)) yield withoutPrefix(keys);
    return;
  }
  const read = (cursor: string): Promise<KeyPage> => connection.run(SCAN_KEYS, [], [cursor, match]);
  for await (const [, , keys] of followCursor(client, read)) if (keys.length > 0) yield withoutPrefix(keys);
}

/** Scans each primary. If the slots have changed hands by the end, keys may have moved behind the scan, so it is repeated. */
async function* scanCluster(connection: Connection, match: string): AsyncIterable<string[]> {
  const cluster = connection.client as Cluster;
  const refreshed = (): Promise<void> =>
    new Promise((resolve, reject) => cluster.refreshSlotsCache((error) => (error ? reject(error) : resolve())));
  const owners = async (): Promise<string[]> => {
    // A cluster knows its nodes only once it has connected.
    await cluster.ping();
    await refreshed();
    return cluster.slots.map((nodes) => nodes[0]);
  };
  for (let before = await connection.retry(owners); ; ) {
    for (const address of new Set(before)) {
      const slot = before.indexOf(address);
      const primary = (): Redis => {
        const wanted = cluster.slots[slot]?.[0];
        const node = cluster.nodes('master').find(({ options }) => `${options.host}:${options.port}` === wanted);
        if (node === undefined) throw new Error(`no primary serves slot ${slot}`);
        return node;
      };
      const read = (cursor: string): Promise<KeyPage> =>
        connection.retry(async () => {
          try {
            return await connection.send<KeyPage>(primary(), SCAN_KEYS, [], [cursor, match]);
          } catch (error) {
            // A replica may have taken over.
            await refreshed();
            throw error;
          }
        });
      for await (const [, , keys] of followCursor(cluster, read)) if (keys.length > 0) yield keys;
    }
    const after = await connection.retry(owners);
    if (after.every((address, slot) => address === before[slot])) return;
    before = after;
  }
}
