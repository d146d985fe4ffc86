import {
  type Checkpoint,
  checkIdentity,
  fenced,
  type StateIdentity,
  type StateStore,
  type StoredRecord,
  type StoreOwner,
  type StoreSession,
  type TableName,
} from '@rxcube/core';

const PLACE = 'The memory store';
const PAGE = 1000;

class MemoryStore implements StateStore {
  private identity: StateIdentity | undefined;
  private header: string | undefined;
  private sequence = 0;
  private epoch = 0;
  private readonly tables = new Map<string, Map<string, string>>();

  async open(opened: StateIdentity, owner: StoreOwner): Promise<StoreSession> {
    if (this.identity) checkIdentity(this.identity, this.header as string, opened, owner, PLACE);
    let identity = opened;
    const epoch = ++this.epoch;
    const owned = (): this => {
      if (epoch !== this.epoch) throw fenced(PLACE);
      return this;
    };
    return {
      sequence: this.sequence,
      header: this.header,
      identity: this.identity,
      tables: [...this.tables].flatMap(([name, records]) => (records.size > 0 ? name : [])),
      load: async (table, keys) => owned().read(table, keys),
      async *scan(table) {
        const keys = [...owned().table(table.name).keys()];
        for (let at = 0; at < keys.length; at += PAGE) yield owned().read(table, keys.slice(at, at + PAGE));
      },
      count: async (names) => names.map((name) => owned().table(name).size),
      commit: async (checkpoint) => {
        identity = checkpoint.identity ?? identity;
        owned().commit(checkpoint, identity);
      },
      close: async () => {},
    };
  }

  private table(name: string): Map<string, string> {
    if (!this.tables.has(name)) this.tables.set(name, new Map());
    return this.tables.get(name) as Map<string, string>;
  }

  private read({ name }: TableName, keys: readonly string[]): StoredRecord[] {
    const table = this.table(name);
    return keys.flatMap((key) => {
      const head = table.get(key);
      return head === undefined ? [] : { key, head };
    });
  }

  private commit({ sequence, header, drops = [], renames = [], writes }: Checkpoint, identity: StateIdentity): void {
    if (sequence <= this.sequence) return;
    for (const name of drops) this.tables.delete(name);
    for (const [from, to] of renames) {
      this.tables.set(to, this.table(from));
      this.tables.delete(from);
    }
    for (const { table: name, records } of writes) {
      const table = this.table(name);
      for (const { key, head } of records) {
        if (head === undefined) table.delete(key);
        else table.set(key, head);
      }
    }
    this.sequence = sequence;
    if (header === undefined) return;
    this.identity = identity;
    this.header = header;
  }
}

/**
 * A store that lasts as long as the object does. It keeps state in the same form as a durable store, so it suits
 * tests of restarts, and lets a query pick up where it was after it has been unsubscribed.
 *
 * @example
 * const store = memoryStore();
 * sales$.pipe(incremental(totals, { store }));
 */
export function memoryStore(): StateStore {
  return new MemoryStore();
}
