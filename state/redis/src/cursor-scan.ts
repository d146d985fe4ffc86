import { SeenKeys } from './seen-keys.ts';
import type { Client } from './target.ts';

/** The reply of a script that scans. It starts with the name of the server's process, and the next cursor. */
type Page = readonly [server: string, cursor: string, ...rest: unknown[]];

/** `steps` holds lists that alternate fields and values. */
export type HashPage = readonly [server: string, cursor: string, size: number, steps: string[][]];

/**
 * Follows a cursor to its end. Each Redis process orders keys in its own way, so after a restart, a failover or a slot's
 * move the cursor would skip some. The scan then starts again, which means that an item may come more than once.
 */
export async function* followCursor<P extends Page>(
  client: Client,
  read: (cursor: string) => Promise<P>,
): AsyncIterable<P> {
  let cursor = '0';
  let last: { readonly server: string; readonly socket: unknown } | undefined;
  for (;;) {
    const page = await read(cursor);
    const [server, next] = page;
    // A server that cannot say for certain who it is counts as new whenever the client has reconnected.
    const socket = server.startsWith('?') && 'stream' in client ? client.stream : undefined;
    const valid = cursor === '0' || (server === last?.server && socket === last.socket);
    last = { server, socket };
    cursor = valid ? next : '0';
    if (!valid) continue;
    yield page;
    if (next === '0') return;
  }
}

/** Each field of a hash once, some at a time. Returns how many it gave, and how many the hash had at the end. */
export async function* scanHash<T>(
  client: Client,
  read: (cursor: string) => Promise<HashPage>,
  make: (field: string, text: string) => T,
): AsyncGenerator<T[], { given: number; size: number }> {
  const seen = new SeenKeys();
  let size = 0;
  for await (const page of followCursor(client, read)) {
    const items: T[] = [];
    size = page[2];
    for (const flat of page[3]) {
      for (let i = 0; i < flat.length; i += 2) if (seen.add(flat[i])) items.push(make(flat[i], flat[i + 1]));
    }
    if (items.length > 0) yield items;
  }
  return { given: seen.size, size };
}
