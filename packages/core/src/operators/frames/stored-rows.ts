import { isSavedLeaf, pageKey, pageTableName, type SavedNode } from '../../state/page-format.ts';
import { damaged, type StoreSession } from '../../state/store.ts';
import { decode } from '../../values/codec.ts';
import { Batch } from '../batch.ts';
import { readRows } from './partition-codec.ts';

const BATCH_ROWS = 4096;
const PAGES_AT_ONCE = 64;

type StoredRows = ReturnType<typeof readRows>;

/**
 * The input rows that a window's table holds, as inserts with their keys and arrivals: partition by partition, each in
 * its order. It needs no plan, so it can read what an earlier form of the query stored.
 */
export async function* storedPartitionRows(session: StoreSession, table: string): AsyncIterable<Batch> {
  let rows: StoredRows = [];
  for await (const records of session.scan({ name: table, hasEntries: false })) {
    for (const { key, head } of records) {
      const root = (decode(head) as [note: unknown, zero: 0, root: SavedNode | 0])[2];
      for await (const leaf of leavesBelow(root === 0 ? [] : [root], key, pageTableName(table, 0), session)) {
        rows.push(...leaf);
        if (rows.length < BATCH_ROWS) continue;
        yield batchOf(rows);
        rows = [];
      }
    }
  }
  if (rows.length > 0) yield batchOf(rows);
}

/** `nodes` are neighbours at one height. */
async function* leavesBelow(
  nodes: readonly SavedNode[],
  recordKey: string,
  name: string,
  session: StoreSession,
): AsyncIterable<StoredRows> {
  const keys: string[] = [];
  for (const node of nodes) {
    if (isSavedLeaf(node)) yield readRows(node);
    else keys.push(...node[1].map((number) => pageKey(number, recordKey)));
  }
  for (let at = 0; at < keys.length; at += PAGES_AT_ONCE) {
    const wanted = keys.slice(at, at + PAGES_AT_ONCE);
    const texts = new Map(
      (await session.load({ name, hasEntries: false }, wanted)).map(({ key, head }) => [key, head]),
    );
    const missing = wanted.find((key) => !texts.has(key));
    if (missing !== undefined) throw damaged(`page ${missing} of ${name} is missing`);
    const children = wanted.map((key) => decode(texts.get(key) as string) as SavedNode);
    yield* leavesBelow(children, recordKey, name, session);
  }
}

function batchOf(rows: StoredRows): Batch {
  return new Batch(
    rows.map(({ row }) => row),
    undefined,
    rows.map(({ key, arrival }) => key ?? `${arrival}`),
    rows.map(({ arrival }) => arrival),
  );
}
