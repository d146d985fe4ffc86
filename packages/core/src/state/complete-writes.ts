import { decode } from '../values/codec.ts';
import { pageKey, type SavedBranch } from './page-format.ts';
import type { TableChanges } from './state.ts';
import type { StoreSession, TableWrite } from './store.ts';

/**
 * The writes of a checkpoint. A record can be deleted while most of its pages are in the store only, and then the
 * branches are read here, level by level, to learn which other pages must go with it.
 */
export async function completeWrites(changes: readonly TableChanges[], session: StoreSession): Promise<TableWrite[]> {
  const writes: TableWrite[] = [];
  for (const { table, records, unreadBranches = [] } of changes) {
    const below = await pagesBelow(table, unreadBranches, session);
    // A record that was made again has used some of those keys for its own pages.
    if (below.size > 0) for (const { key } of records) below.delete(key);
    const all = records.concat(Array.from(below, (key) => ({ key, head: undefined })));
    if (all.length > 0) writes.push({ table, records: all });
  }
  return writes;
}

async function pagesBelow(name: string, top: readonly string[], session: StoreSession): Promise<Set<string>> {
  const pages = new Set<string>();
  for (let branches = top; branches.length > 0; ) {
    const next: string[] = [];
    for (const { key, head } of await session.load({ name, hasEntries: false }, branches)) {
      const [height, numbers] = decode(head) as SavedBranch;
      for (const number of numbers) {
        const child = pageKey(number, key.slice(key.indexOf(':') + 1));
        pages.add(child);
        if (height > 1) next.push(child);
      }
    }
    branches = next;
  }
  return pages;
}
