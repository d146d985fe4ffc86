/** Reads stored results as changes, in parts of bounded size. */
import { type Batch, BatchBuilder, decodeViewRow, type StoreSession, type TableName } from '@rxcube/core';

/** A result of up to this many rows comes as one batch. */
const AT_ONCE = 100_000;

/** A row's key, its new text, and its old text. */
type StoredChange = readonly [key: string, row: string | undefined, previous: string | undefined];

/** The rows of a stored result, as inserts. */
export function rowsOf(session: StoreSession, view: TableName): AsyncIterable<Batch> {
  async function* pages(): AsyncIterable<StoredChange[]> {
    for await (const page of session.scan(view)) yield page.map(({ key, head }) => [key, head, undefined]);
  }
  return batchesOf(pages());
}

/** The changes that turn one stored result into another. Deletes come last, so the table is never short of rows. */
export function changesBetween(session: StoreSession, old: TableName, fresh: TableName): AsyncIterable<Batch> {
  async function* pages(): AsyncIterable<StoredChange[]> {
    for await (const page of matched(session, fresh, old)) yield page.filter(([, row, previous]) => row !== previous);
    for await (const page of matched(session, old, fresh))
      yield page.flatMap(([key, previous, row]) => (row === undefined ? [[key, undefined, previous] as const] : []));
  }
  return batchesOf(pages());
}

/** Each record of a table, with the text that another table has for its key. */
export async function* matched(
  session: StoreSession,
  table: TableName,
  other: TableName,
): AsyncIterable<(readonly [key: string, text: string, otherText: string | undefined])[]> {
  for await (const page of session.scan(table)) {
    const keys = page.map(({ key }) => key);
    const found = keys.length > 0 ? await session.load(other, keys) : [];
    const texts = new Map(found.map(({ key, head }) => [key, head]));
    yield page.map(({ key, head }) => [key, head, texts.get(key)]);
  }
}

/** At least one batch, so that a subscriber hears of the old result and of the switch even if they have no rows. */
async function* batchesOf(pages: AsyncIterable<readonly StoredChange[]>): AsyncIterable<Batch> {
  let batch = new BatchBuilder();
  for await (const page of pages) {
    if (page.length > 0 && batch.length >= AT_ONCE) {
      yield batch.finish();
      batch = new BatchBuilder();
    }
    for (const [key, ...texts] of page) {
      const [row, previous] = texts.map((text) => (text === undefined ? undefined : decodeViewRow(key, text)));
      batch.pushIfChanged(key, row, previous);
    }
  }
  yield batch.finish();
}
