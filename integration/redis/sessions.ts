/** For tests that drive a store by hand, with no query. */
import { type Checkpoint, encode, STATE_FORMAT, type StateStore, type StoreSession } from '@rxcube/core';

export const IDENTITY = { format: STATE_FORMAT, fingerprint: 'f', query: 'the query' };
export const OWNER = { warn: (): void => {}, abandoned: (): boolean => false };
export const HEADER = encode({ sizes: { view: 0 }, variables: {} });

export const keysUpTo = (count: number): string[] => Array.from({ length: count }, (_, i) => `[${i}]`);

/** A write that gives each key the row `{ key, mark }`. */
export function rowsWrite(table: string, keys: readonly string[], mark = ''): Checkpoint['writes'][number] {
  return { table, records: keys.map((key) => ({ key, head: encode({ key, mark }) })) };
}

/** Opens an empty store, and gives its result these keys. */
export async function openFilled(store: StateStore, keys: readonly string[]): Promise<StoreSession> {
  const session = await store.open(IDENTITY, OWNER);
  await session.commit({ sequence: 1, header: HEADER, writes: [rowsWrite('view', keys)] });
  return session;
}

/** The sorted keys that a scan gives. `fault` happens once it has given `count` of them. */
export async function keysThrough(
  scan: AsyncIterable<{ key: string } | readonly { key: string }[]>,
  count: number,
  fault: () => unknown,
): Promise<string[]> {
  const keys: string[] = [];
  for await (const items of scan) {
    for (const { key } of [items].flat()) if (keys.push(key) === count) await fault();
  }
  return keys.sort();
}
