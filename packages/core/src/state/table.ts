import { type Cells, grown } from '../cells/cells.ts';
import { Slots } from '../cells/slots.ts';
import { decode, encode } from '../values/codec.ts';
import type { Load } from './loading.ts';
import { damaged, type RecordWrite, type StoredRecord, type TableName } from './store.ts';

/** How a table's owner finds its records. */
export interface TableIndex {
  /** The slot of a record that is in memory, or -1. */
  slotOfKey(key: string): number;
  /** Makes an empty record, through `Table.create`. `note` is what `noteOf` gave. */
  adopt(key: string, note: unknown): number;
  /** What `adopt` needs besides the key; 0 for nothing. */
  noteOf(slot: number): unknown;
  /** Called when a record has been read back. */
  loaded(slot: number): void;
  /** Called before a slot is freed. */
  forget(slot: number): void;
}

/** Hears of a table's changes, though not of its loads and evictions. */
export interface TableWatcher {
  changed(slot: number): void;
  removing(slot: number): void;
}

/** A record with this many entries is dear to load, and stays in memory while it is in use even if it does not fit. */
const LARGE = 10_000;
/** It is in use until it has gone unchanged for this many checkpoints. */
const LARGE_PATIENCE = 200;

const DIRTY = 1;
const STORED = 2;
const RECENT = 4;

/** Each slot's key and flags. */
class Labels implements Cells {
  /** It grows as keys are given, which an owner may stop doing. */
  readonly keys: (string | undefined)[] = [];
  flags: Uint8Array = new Uint8Array(0);

  resize(capacity: number): void {
    this.flags = grown(this.flags, capacity);
  }

  clear(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) {
      if (slot < this.keys.length) this.keys[slot] = undefined;
      this.flags[slot] = 0;
    }
  }
}

/**
 * An operator's records, each in a slot and under a key. With a store, it tracks which have changed since the last
 * checkpoint, and those that have not may be evicted and loaded again. Without one it only hands out slots.
 */
export class Table implements TableName {
  readonly slots: Slots;
  /** How many records are in the store and not in memory. */
  evicted = 0;
  private readonly labels: Labels;
  /** The slots that were marked dirty, some of which have been freed since, and how many have not. */
  private dirty: number[] = [];
  private dirtyCount = 0;
  /** Keys that the store still has, though their records are gone: since the last checkpoint, and in the one in flight. */
  private removed = new Set<string>();
  private removing = new Set<string>();
  private hand = 0;
  /** For each large record, how many more checkpoints it counts as in use. */
  private readonly large = new Map<number, number>();
  private watchers: TableWatcher[] | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly tracking: boolean,
    private readonly index: TableIndex,
  ) {
    this.slots = new Slots(tracking);
    this.labels = this.slots.add(new Labels());
  }

  get hasEntries(): boolean {
    return this.slots.entryCells.length > 0;
  }

  get size(): number {
    return this.slots.used + this.evicted;
  }

  /** Records and entries in memory. */
  get cached(): number {
    return this.slots.used + this.slots.meter.cached;
  }

  /** About how many records and entries the next checkpoint will write. */
  get unsaved(): number {
    return this.dirtyCount + this.removed.size + this.slots.meter.unsaved;
  }

  /** The key of the record in a slot, if there is one. */
  keyOf(slot: number): string | undefined {
    return this.labels.keys[slot];
  }

  /** A record needs a key if there is a store, or if the table is watched. */
  create(key: string | undefined): number {
    const slot = this.slots.take();
    if (key !== undefined) this.labels.keys[slot] = key;
    return slot;
  }

  /** The owner calls this for every record that a tick has made or changed. */
  changed(slot: number): void {
    if (this.watchers) for (const watcher of this.watchers) watcher.changed(slot);
    if (this.tracking) this.markUnsaved(slot);
  }

  watch(watcher: TableWatcher): void {
    this.watchers = [...(this.watchers ?? []), watcher];
  }

  /** As `changed`, for a change that watchers are not to hear of. */
  markUnsaved(slot: number): void {
    if (!this.tracking) return;
    const { flags } = this.labels;
    if (!(flags[slot] & DIRTY)) {
      this.dirty.push(slot);
      this.dirtyCount++;
    }
    flags[slot] |= DIRTY | RECENT;
  }

  remove(slot: number): void {
    if (this.watchers) for (const watcher of this.watchers) watcher.removing(slot);
    if (this.labels.flags[slot] & STORED) this.removed.add(this.keyOf(slot) as string);
    if (this.labels.flags[slot] & DIRTY) this.dirtyCount--;
    this.release(slot);
  }

  /** Asks for those of `keys`, none of which is in memory, that the store may have. */
  *load(keys: Iterable<string>): Iterable<Load> {
    const wanted = [...keys].filter((key) => !this.isRemoved(key));
    if (wanted.length > 0) yield [{ table: this, keys: wanted, restore: (found) => this.restore(found, false) }];
  }

  *loadAll(): Iterable<Load> {
    if (this.evicted > 0) yield [{ table: this, keys: undefined, restore: (found) => this.restore(found, true) }];
  }

  /** Takes in records from the store. With `checking`, some may be in memory already, or gone. */
  restore(records: readonly StoredRecord[], checking: boolean): void {
    for (const record of records) {
      try {
        if (!checking || (!this.isRemoved(record.key) && this.index.slotOfKey(record.key) < 0)) this.read(record);
      } catch (cause) {
        throw damaged(`record ${record.key} of ${this.name} cannot be read (${(cause as Error).message})`, cause);
      }
    }
  }

  /** What has changed since the last call. Until `committed`, nothing may be evicted. */
  flush(): RecordWrite[] {
    const { flags } = this.labels;
    const dropEntries = this.hasEntries;
    const deleted = new Set(this.removed);
    const writes: RecordWrite[] = [];
    for (const [slot, left] of this.large) {
      if (left > 1) this.large.set(slot, left - 1);
      else this.large.delete(slot);
    }
    for (const slot of this.dirty) {
      if (!(flags[slot] & DIRTY)) continue;
      flags[slot] = (flags[slot] & ~DIRTY) | STORED;
      const key = this.keyOf(slot) as string;
      writes.push(this.write(slot, key, deleted.size > 0 && deleted.delete(key) && dropEntries));
    }
    for (const key of deleted) writes.push({ key, head: undefined, dropEntries });
    this.dirty = [];
    this.dirtyCount = 0;
    this.slots.meter.unsaved = 0;
    this.removing = this.removed;
    this.removed = new Set();
    return writes;
  }

  committed(): void {
    this.removing.clear();
  }

  /** The part of `cached` that is in use and too large for a cache of this size, and so is left out of it. */
  oversize(limit: number): number {
    let total = 0;
    for (const slot of this.large.keys()) if (this.isOversize(slot, limit)) total += this.entryCount(slot);
    return total;
  }

  /** Evicts about `count` unchanged records and entries, by the clock algorithm. */
  evict(count: number, limit: number): void {
    const { keys, flags } = this.labels;
    const goal = this.cached - count;
    for (let steps = 2 * this.slots.end; steps > 0 && this.cached > goal; steps--) {
      const slot = this.hand;
      this.hand = (slot + 1) % this.slots.end;
      if (keys[slot] === undefined || flags[slot] & DIRTY || this.isOversize(slot, limit)) continue;
      if (flags[slot] & RECENT) {
        flags[slot] &= ~RECENT;
      } else {
        this.release(slot);
        this.evicted++;
      }
    }
  }

  private isOversize(slot: number, limit: number): boolean {
    return this.large.size > 0 && this.large.has(slot) && this.entryCount(slot) > limit / 2;
  }

  private isRemoved(key: string): boolean {
    return this.removed.has(key) || this.removing.has(key);
  }

  private release(slot: number): void {
    if (this.large.size > 0) this.large.delete(slot);
    this.index.forget(slot);
    this.slots.release(slot);
  }

  private entryCount(slot: number): number {
    let count = 0;
    for (const cells of this.slots.entryCells) count += cells.entryCount(slot);
    return count;
  }

  /** The head is [note, number of entries, ...cells]. An entry's field starts with the number of its cells. */
  private write(slot: number, key: string, dropEntries: boolean): RecordWrite {
    const count = this.entryCount(slot);
    if (count >= LARGE) this.large.set(slot, LARGE_PATIENCE);
    const head = [this.index.noteOf(slot), count];
    for (const cells of this.slots.cells) if (cells.save) head.push(cells.save(slot));
    if (!this.hasEntries) return { key, head: encode(head) };
    const entries = new Map<string, string | undefined>();
    this.slots.entryCells.forEach((cells, i) => {
      cells.drain(slot, (field, text) => entries.set(`${i}:${field}`, text));
    });
    return { key, head: encode(head), dropEntries, entries };
  }

  private read({ key, head, entries }: StoredRecord): void {
    const saved = decode(head) as unknown[];
    const slot = this.index.adopt(key, saved[0]);
    let next = 2;
    for (const cells of this.slots.cells) if (cells.load) cells.load(slot, saved[next++]);
    if (next !== saved.length) throw new Error(`it has ${saved.length} parts, not ${next}`);
    for (const [field, text] of entries) {
      const colon = field.indexOf(':');
      this.slots.entryCells[Number(field.slice(0, colon))].loadEntry(slot, field.slice(colon + 1), text);
    }
    if (this.entryCount(slot) !== saved[1]) throw new Error(`it has ${this.entryCount(slot)} entries, not ${saved[1]}`);
    this.labels.flags[slot] = STORED | RECENT;
    this.evicted--;
    this.index.loaded(slot);
  }
}
