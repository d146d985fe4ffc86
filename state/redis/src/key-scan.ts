import type { Cluster, Redis } from 'ioredis';
import type { Connection } from './connection.ts';

/** The keys that match a pattern, on every node, in pages, without the client's key prefix. A key may come twice. */
export async function* scanKeys(connection: Connection, pattern: string): AsyncIterable<string[]> {
  const { client } = connection;
  // A cluster knows its nodes only once it has connected.
  await connection.retry(() => client.ping());
  const prefix = (client as Redis).options.keyPrefix ?? '';
  const match = prefix.replace(/[\\*?[\]]/g, '\\$&') + pattern;
  for (const node of client.isCluster ? (client as Cluster).nodes('master') : [client as Redis]) {
    let cursor = '0';
    do {
      const [next, keys] = await connection.retry(() => node.scan(cursor, 'MATCH', match, 'COUNT', 2000));
      if (keys.length > 0) yield keys.map((key) => key.slice(prefix.length));
      cursor = next;
    } while (cursor !== '0');
  }
}
