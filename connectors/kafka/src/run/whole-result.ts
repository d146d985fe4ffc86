/** What must be published when a topic needs the whole result, and not only a checkpoint's changes. */
import { type Checkpoint, type StoreSession, type TableName, VIEW } from '@rxcube/core';
import { matched } from '@rxcube/rx/internal';

/** One list is one transaction, and ends at this many keys or about this much text. */
const LIST_KEYS = 5000;
const LIST_TEXT = 4 << 20;

/** The table that a checkpoint renames to the view, by the name it has now. Undefined if the view stays. */
export function successorOfView({ renames = [] }: Checkpoint): TableName | undefined {
  const name = renames.reduceRight((later, [from, to]) => (to === later ? from : later), VIEW.name);
  return name === VIEW.name ? undefined : { ...VIEW, name };
}

/**
 * The keys of a result, and then those of the stored view that it lacks, in lists of bounded size.
 * The result may be the stored view itself.
 */
export async function* keyListsOf(
  session: StoreSession,
  result: TableName,
  except: ReadonlySet<string>,
): AsyncIterable<string[]> {
  async function* pages(): AsyncIterable<(readonly [key: string, size: number])[]> {
    for await (const page of session.scan(result)) yield page.map(({ key, head }) => [key, key.length + head.length]);
    if (result.name === VIEW.name) return;
    for await (const page of matched(session, VIEW, result))
      yield page.flatMap(([key, , kept]) => (kept === undefined ? [[key, key.length] as const] : []));
  }
  let keys: string[] = [];
  let text = 0;
  for await (const page of pages()) {
    for (const [key, size] of page) {
      if (except.has(key)) continue;
      text += size;
      if (keys.push(key) < LIST_KEYS && text < LIST_TEXT) continue;
      yield keys;
      [keys, text] = [[], 0];
    }
  }
  if (keys.length > 0) yield keys;
}
