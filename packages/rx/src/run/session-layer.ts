import type { Checkpoint, StateIdentity, StoredRecord, StoreSession, TableName } from '@rxcube/core';

/**
 * A session on top of another, which passes everything on. A subclass may commit checkpoints of its own: each is given
 * the next sequence number here, whatever number the layer above has for it.
 */
export class SessionLayer implements StoreSession {
  header: string | undefined;
  identity: StateIdentity | undefined;
  tables: readonly string[];
  readonly scanEntries: StoreSession['scanEntries'];
  /** The number of the last checkpoint that was sent. */
  sequence: number;

  constructor(protected readonly inner: StoreSession) {
    this.sequence = inner.sequence;
    this.header = inner.header;
    this.identity = inner.identity;
    this.tables = inner.tables;
    this.scanEntries = inner.scanEntries?.bind(inner);
  }

  load(table: TableName, keys: readonly string[]): Promise<StoredRecord[]> {
    return this.inner.load(table, keys);
  }

  scan(table: TableName): AsyncIterable<StoredRecord[]> {
    return this.inner.scan(table);
  }

  count(tables: readonly string[]): Promise<number[]> {
    return this.inner.count(tables);
  }

  commit(checkpoint: Checkpoint): Promise<void> {
    return this.send(checkpoint);
  }

  close(): Promise<void> {
    return this.inner.close();
  }

  /** Deletes those of the tables found on opening that pass a test, and leaves the header alone. */
  async dropTables(isDoomed: (table: string) => boolean): Promise<void> {
    const drops = this.tables.filter(isDoomed);
    if (drops.length === 0) return;
    await this.send({ header: undefined, drops, writes: [] });
    this.tables = this.tables.filter((table) => !isDoomed(table));
  }

  protected send(checkpoint: Omit<Checkpoint, 'sequence'>): Promise<void> {
    return this.inner.commit({ ...checkpoint, sequence: ++this.sequence });
  }
}
