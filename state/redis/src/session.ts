import {
  type Checkpoint,
  damaged,
  type StateIdentity,
  type StoredRecord,
  type StoreSession,
  type TableName,
} from '@rxcube/core';
import { Committer } from './committer.ts';
import { pairsOf } from './connection.ts';
import { type HashPage, scanHash } from './cursor-scan.ts';
import type { Lease } from './lease.ts';
import { identityIn, type Meta, sizesIn } from './meta.ts';
import { COUNT, LOAD, LOAD_ENTRIES, OWN_META, SCAN } from './read-scripts.ts';

type Entry = readonly [field: string, text: string];

const LOADED_AT_ONCE = 1000;

/** One owner's hold on the state under a name. */
export class RedisSession implements StoreSession {
  readonly sequence: number;
  readonly header: string | undefined;
  readonly identity: StateIdentity | undefined;
  readonly tables: readonly string[];
  /**
   * The tables that may have records, each with the sequence of the last checkpoint that changed it. No script names
   * any other, since a migrating cluster slot refuses keys that are absent.
   */
  private readonly changed = new Map<string, number>();

  /** @param meta The meta hash once the last checkpoint is applied in full. */
  private constructor(
    private readonly lease: Lease,
    private readonly committer: Committer,
    meta: Meta,
  ) {
    this.sequence = lease.acknowledged;
    this.header = meta.get('header');
    this.identity = identityIn(meta, lease.place);
    this.tables = sizesIn(meta).flatMap(([table, size]) => (size === 0 ? [] : table));
    for (const table of this.tables) this.changed.set(table, this.sequence);
  }

  static async open(lease: Lease, wanted: StateIdentity, chunkSize: number): Promise<RedisSession> {
    const committer = new Committer(lease, chunkSize, identityIn(lease.meta, lease.place), wanted);
    await committer.recover();
    const unchanged = Number(lease.meta.get('parts') ?? 0) === 0;
    return new RedisSession(lease, committer, unchanged ? lease.meta : new Map(pairsOf(await lease.run(OWN_META, []))));
  }

  async load(table: TableName, keys: readonly string[]): Promise<StoredRecord[]> {
    if (!this.changed.has(table.name) || keys.length === 0) return this.nothing();
    const hash = [this.lease.keys.table(table.name)];
    const texts = await readAll(keys, (some) => this.lease.run<(string | null)[]>(LOAD, hash, some));
    const records: StoredRecord[] = [];
    texts.forEach((head, i) => {
      if (head !== null) records.push({ key: keys[i], head });
    });
    return table.hasEntries ? this.withEntries(table.name, records) : records;
  }

  async *scan({ name, hasEntries }: TableName): AsyncIterable<StoredRecord[]> {
    if (!this.changed.has(name)) {
      await this.nothing();
      return;
    }
    const make = (key: string, head: string): StoredRecord => ({ key, head });
    for await (const records of this.scanWhole(name, this.lease.keys.table(name), make))
      yield hasEntries ? await this.withEntries(name, records) : records;
  }

  scanEntries(table: string, key: string): AsyncIterable<Entry[]> {
    return this.scanWhole(table, this.lease.keys.entries(table, key), (field, text): Entry => [field, text]);
  }

  async count(tables: readonly string[]): Promise<number[]> {
    const asked = tables.filter((table) => this.changed.has(table));
    const sizes = await this.lease.run<number[]>(
      COUNT,
      asked.map((table) => this.lease.keys.table(table)),
    );
    return tables.map((table) => sizes[asked.indexOf(table)] ?? 0);
  }

  async commit(checkpoint: Checkpoint): Promise<void> {
    const { sequence, drops = [], renames = [], writes } = checkpoint;
    if (sequence <= this.lease.acknowledged) {
      await this.nothing();
      return;
    }
    const written = writes.filter(({ records }) => records.length > 0);
    const filled = [...renames.map(([, to]) => to), ...written.map(({ table }) => table)];
    const emptied = [...drops, ...renames.map(([from]) => from)];
    for (const table of [...filled, ...emptied]) this.changed.set(table, sequence);
    await this.committer.commit({ ...checkpoint, writes: written });
    for (const table of emptied) if (!filled.includes(table)) this.changed.delete(table);
  }

  async close(): Promise<void> {
    this.lease.connection.close();
  }

  /** For a call that has nothing to do: a replaced owner must still hear of it. */
  private nothing(): Promise<never[]> {
    return this.lease.run(COUNT, []);
  }

  /** Scans a hash that belongs to a table. If no checkpoint has changed that table meanwhile, the count must be right. */
  private async *scanWhole<T>(
    table: string,
    hash: string,
    make: (field: string, text: string) => T,
  ): AsyncIterable<T[]> {
    const { lease } = this;
    const { applied } = lease;
    const read = (cursor: string): Promise<HashPage> => lease.run(SCAN, [hash], [cursor]);
    const { given, size } = yield* scanHash(lease.connection.client, read, make);
    if (given !== size && (this.changed.get(table) ?? Number.POSITIVE_INFINITY) <= applied)
      throw damaged(`a scan of the key ${hash} gave ${given} records, and it has ${size}`, undefined, lease.place);
  }

  /** Adds the entries that format 1 keeps in a hash for each record. */
  private async withEntries(table: string, records: readonly StoredRecord[]): Promise<StoredRecord[]> {
    const hashes = records.map(({ key }) => this.lease.keys.entries(table, key));
    const found = await readAll(hashes, (some) => this.lease.run<(string[] | null)[]>(LOAD_ENTRIES, some));
    const whole: StoredRecord[] = [];
    for (const [i, { key, head }] of records.entries()) {
      const entries: Entry[] = pairsOf(found[i] ?? []);
      if (found[i] === null)
        for await (const some of this.scanEntries(table, key)) for (const one of some) entries.push(one);
      whole.push({ key, head, entries });
    }
    return whole;
  }
}

/** One answer for each key. The keys are asked for in several commands at once, and `read` may answer only the first few. */
async function readAll<T>(
  keys: readonly string[],
  read: (keys: readonly string[]) => Promise<T[]>,
  step = LOADED_AT_ONCE,
): Promise<T[]> {
  const reads: Promise<T[]>[] = [];
  for (let at = 0; at < keys.length; at += step) {
    const some = keys.slice(at, at + step);
    reads.push(
      read(some).then(async (first) =>
        first.length === some.length
          ? first
          : first.concat(await readAll(some.slice(first.length), read, first.length)),
      ),
    );
  }
  return ([] as T[]).concat(...(await Promise.all(reads)));
}
