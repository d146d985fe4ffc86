/**
 * Reads a table of format 1. There a record's head was [note, number of entries, ...cells], without its growing cells.
 * Those were entries beside it, each named `N:FIELD` for the record's Nth growing cell.
 */
import { decode } from '../values/codec.ts';
import type { StoredRecord, StoreSession } from './store.ts';
import type { Table } from './table.ts';

/** One load asks for about this many entries. A record with more is scanned. */
const ENTRIES_AT_ONCE = 5000;

type Head = [note: unknown, entries: number, ...cells: unknown[]];

/** A table with no growing cell is stored the same way in both formats. */
export function differsInFormatOne({ slots }: Table): boolean {
  return slots.stored.some((cells) => cells.importEntry);
}

/** Takes every record of the stored table into memory as a new one. It yields whenever the caller may store and evict them. */
export async function* importFormatOne(table: Table, session: StoreSession): AsyncIterable<void> {
  for await (const records of session.scan({ name: table.name, hasEntries: false })) {
    let keys: string[] = [];
    let entries = 0;
    const importListed = async (): Promise<void> => {
      if (keys.length === 0) return;
      for (const record of await session.load({ name: table.name, hasEntries: true }, keys))
        await importRecord(table, record, [record.entries ?? []]);
      [keys, entries] = [[], 0];
    };
    for (const record of records) {
      const count = headOf(table, record)[1];
      if (count > ENTRIES_AT_ONCE && session.scanEntries) {
        await importRecord(table, record, session.scanEntries(table.name, record.key));
      } else {
        keys.push(record.key);
        entries += count + 1;
        if (entries < ENTRIES_AT_ONCE) continue;
        await importListed();
      }
      yield;
    }
    await importListed();
    yield;
  }
}

type Entries = Iterable<readonly [field: string, text: string]>;

async function importRecord(
  table: Table,
  record: StoredRecord,
  parts: Iterable<Entries> | AsyncIterable<Entries>,
): Promise<void> {
  const { stored } = table.slots;
  const growing = stored.filter((cells) => cells.importEntry);
  const fixed = stored.filter((cells) => !cells.importEntry);
  const head = headOf(table, record);
  const slot = reading(table, record, () => table.adopt(record.key, head, fixed));
  let count = 0;
  for await (const entries of parts) {
    reading(table, record, () => {
      for (const [field, text] of entries) {
        const colon = field.indexOf(':');
        growing[Number(field.slice(0, colon))].importEntry?.(slot, field.slice(colon + 1), text);
        count++;
      }
    });
  }
  if (count !== head[1]) throw table.unreadable(record.key, new Error(`it has ${count} entries, not ${head[1]}`));
  table.imported(slot);
}

function headOf(table: Table, record: StoredRecord): Head {
  return reading(table, record, () => decode(record.head) as Head);
}

function reading<T>(table: Table, { key }: StoredRecord, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw table.unreadable(key, cause);
  }
}
