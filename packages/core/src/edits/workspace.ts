import { completeWrites } from '../state/complete-writes.ts';
import type { CacheSize } from '../state/eviction.ts';
import { decodeViewRow } from '../state/header.ts';
import { type Load, withLoads } from '../state/loading.ts';
import type { State } from '../state/state.ts';
import type { RecordWrite, StoredRecord, StoreSession, TableName, TableWrite } from '../state/store.ts';
import { encode } from '../values/codec.ts';
import type { Row } from '../values/value.ts';

/** Starts the name of a table that is being written for an edited query. */
export const EDITED = 'edited.';

/** How many records are read, converted and written at a time. */
export const CHUNK = 2000;

/** A row on its way through a window: its input, its place in a page, its output and their text. */
const BYTES_PER_ROW = 2000;

/** A store in the middle of a conversion: tables are written beside the stored ones, by checkpoints with no header. */
export class Workspace {
  /** The number of the last checkpoint. */
  sequence: number;

  constructor(
    readonly session: StoreSession,
    private readonly cache: CacheSize,
  ) {
    this.sequence = session.sequence;
  }

  /** How many rows an operator can take at once, within the cache's bound. */
  get mostRows(): number {
    return Math.max(CHUNK, Math.min(this.cache.bytes / BYTES_PER_ROW, this.cache.count));
  }

  /** The records of a table, in chunks. */
  async *scan(name: string): AsyncIterable<StoredRecord[]> {
    for await (const records of this.session.scan(tableNamed(name))) {
      for (let at = 0; at < records.length; at += CHUNK) yield records.slice(at, at + CHUNK);
    }
  }

  async write(writes: readonly TableWrite[], drops: readonly string[] = []): Promise<void> {
    const given = writes.filter(({ records }) => records.length > 0);
    if (given.length + drops.length > 0)
      await this.session.commit({ sequence: ++this.sequence, header: undefined, drops, writes: given });
  }

  /** Those of some keys that a table of whole rows has. */
  async rowsOf(table: string, keys: readonly string[]): Promise<Map<string, Row>> {
    const records = keys.length > 0 ? await this.session.load(tableNamed(table), keys) : [];
    return new Map(records.map(({ key, head }) => [key, decodeViewRow(key, head)]));
  }

  /** An undefined row is deleted. */
  writeRows(table: string, rows: Iterable<readonly [key: string, row: Row | undefined]>): Promise<void> {
    return this.write([{ table, records: Array.from(rows, ([key, row]) => ({ key, head: row && encode(row) })) }]);
  }

  async copy(from: string, to: string, convert: (record: StoredRecord) => RecordWrite): Promise<void> {
    for await (const records of this.scan(from)) await this.write([{ table: to, records: records.map(convert) }]);
  }

  /** Lets some operators' state load and save. `placeOf` says what each of its tables is called in the store. */
  attach(state: State, placeOf: (table: string) => string): Attached {
    const { session } = this;
    const placed = {
      load: (table, keys) => session.load(tableNamed(placeOf(table.name)), keys),
      scan: (table) => session.scan(tableNamed(placeOf(table.name))),
    } as StoreSession;
    const save = async (): Promise<void> => {
      const writes = await completeWrites(state.flush(), placed);
      await this.write(writes.map(({ table, records }) => ({ table: placeOf(table), records })));
      state.committed();
      state.evict(this.cache);
    };
    return { run: (steps) => withLoads(steps, placed), save, placeOf };
  }
}

export interface Attached {
  run<T>(steps: Iterator<Load, T>): Promise<T>;
  /** Writes what has changed, and brings the cache within its bound. */
  save(): Promise<void>;
  placeOf(table: string): string;
}

export const tableNamed = (name: string): TableName => ({ name, hasEntries: false });
