import { type Cells, grown } from '../cells/cells.ts';
import { Slots } from '../cells/slots.ts';
import { type IsStored, TreeCells } from '../cells/tree-cells.ts';
import type { CacheClock } from '../collections/pages.ts';
import { decode, encode } from '../values/codec.ts';
import type { EvictionRule } from './eviction.ts';
import { BYTES_PER_CHARACTER, BYTES_PER_RECORD } from './footprint.ts';
import { KeyFilter } from './key-filter.ts';
import type { Load } from './loading.ts';
import { retryEach } from './page-faults.ts';
import { pageTableName } from './page-format.ts';
import type { PageTable } from './page-table.ts';
import { damaged, type RecordWrite, type StoredRecord, type TableName } from './store.ts';

/** How a table's owner finds its records. */
export interface TableIndex {
  /** The slot of a record that is in memory, or -1. */
  slotOfKey(key: string): number;
  /** Makes an empty record, through `Table.create`. `note` is what `noteOf` gave. */
  adopt(key: string, note: unknown): number;
  /** What `adopt` needs besides the key; 0 for nothing. */
  noteOf(slot: number): unknown;
  /** Called when a record has been read back. If it throws PageFault, it is called again. */
  loaded(slot: number): void;
  /** Takes the place of `loaded` for a record of format 1, if that lacks something which must be worked out. */
  imported?(slot: number): void;
  /** Called before a slot is freed. */
  forget(slot: number): void;
}

/** Hears of a table's changes, though not of its loads and evictions. */
export interface TableWatcher {
  changed(slot: number): void;
  removing(slot: number): void;
}

const UNSAVED = 1;
const STORED = 2;

/** What the table itself knows of each slot. */
class Labels implements Cells {
  /** It grows as keys are given, which an owner may stop doing. */
  readonly keys: (string | undefined)[] = [];
  flags: Uint8Array = new Uint8Array(0);
  /** With a store: the tick in which the record was last used, and about how much memory it took when last saved or loaded. */
  lastUsed: Float64Array = new Float64Array(0);
  bytes: Int32Array = new Int32Array(0);

  constructor(private readonly tracking: boolean) {}

  resize(capacity: number): void {
    this.flags = grown(this.flags, capacity);
    if (!this.tracking) return;
    this.lastUsed = grown(this.lastUsed, capacity);
    this.bytes = grown(this.bytes, capacity);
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
  readonly hasEntries = false;
  readonly slots: Slots;
  /** The cells that grow, and with a store, the table of pages of each. */
  readonly trees: TreeCells<unknown, unknown>[] = [];
  readonly pageTables: PageTable<unknown, unknown>[] = [];
  /** How many records are in the store and not in memory. */
  evicted = 0;
  /** About how much memory the records took when they were last saved or loaded, without their pages. */
  recordBytes = 0;
  /** How many records in memory have changed since the last checkpoint, and how many of those were never stored. */
  unsavedRecords = 0;
  newRecords = 0;
  /** The memory that the owner keeps for a record outside its stored cells. */
  otherBytesOf: (slot: number) => number = () => 0;
  private readonly labels: Labels;
  /** The slots that were marked as unsaved. Some may have been freed since. */
  private unsavedSlots: number[] = [];
  /** Keys that the store still has, though their records are gone: since the last checkpoint, and in the one in flight. */
  private removed = new Set<string>();
  private removing = new Set<string>();
  /** Has the key of every evicted record. Undefined while some have not been seen since a restart. */
  private evictedKeys: KeyFilter | undefined = undefined;
  private watchers: TableWatcher[] | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly tracking: boolean,
    private readonly index: TableIndex,
    private readonly clock: CacheClock,
    pageSize?: number,
  ) {
    this.slots = new Slots(tracking, pageSize, (cells, place) => {
      if (!(cells instanceof TreeCells)) return;
      this.trees.push(cells);
      if (tracking) this.pageTables.push(cells.storeAs(pageTableName(name, place), clock));
    });
    this.labels = this.slots.add(new Labels(tracking));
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
    return this.unsavedRecords + this.removed.size + this.slots.meter.added;
  }

  /** Whether some record in memory has pages that are not. */
  get lacksPages(): boolean {
    for (const pages of this.pageTables) if (pages.unloaded > 0) return true;
    return false;
  }

  /** Whether a record in memory has pages that are not. */
  isPartial(slot: number): boolean {
    for (const cells of this.trees) if (cells.isPartial(slot)) return true;
    return false;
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
    const { flags, lastUsed } = this.labels;
    lastUsed[slot] = this.clock.now;
    if (flags[slot] & UNSAVED) return;
    this.unsavedSlots.push(slot);
    this.unsavedRecords++;
    if (!(flags[slot] & STORED)) this.newRecords++;
    flags[slot] |= UNSAVED;
  }

  /** Keeps a record that is read, but not changed, in the cache. */
  markUsed(slot: number): void {
    this.labels.lastUsed[slot] = this.clock.now;
  }

  remove(slot: number): void {
    if (this.watchers) for (const watcher of this.watchers) watcher.removing(slot);
    const flags = this.labels.flags[slot];
    if (flags & UNSAVED) this.unsavedRecords--;
    if (flags === UNSAVED) this.newRecords--;
    if (flags & STORED) {
      this.removed.add(this.keyOf(slot) as string);
      for (const cells of this.trees) cells.drop(slot);
    }
    this.release(slot);
  }

  /** Loads those of `keys`, none of which is in memory, that the store may have. Their pages stay in the store. */
  *load(keys: Iterable<string>): Generator<Load, void> {
    const wanted = [...keys].filter((key) => this.evictedKeys?.mayHave(key) !== false && !this.isRemoved(key));
    if (wanted.length > 0) yield* this.restore(wanted);
  }

  *loadAll(): Generator<Load, void> {
    if (this.evicted > 0) yield* this.restore(undefined);
  }

  /** Loads every page of some records that are in memory. */
  *loadPages(slots: Iterable<number>): Generator<Load, void> {
    if (!this.lacksPages) return;
    const trees = [...slots].flatMap((slot) => this.trees.flatMap((cells) => cells.values[slot] ?? []));
    yield* retryEach(trees, (tree, missing) => tree.prefetchRange(0, tree.size, missing));
  }

  /** The records that have changed since the last call. Their changed pages are then in `pageTables`. */
  flush(): RecordWrite[] {
    const { flags } = this.labels;
    const deleted = new Set(this.removed);
    const writes: RecordWrite[] = [];
    for (const slot of this.unsavedSlots) {
      if (!(flags[slot] & UNSAVED)) continue;
      flags[slot] = STORED;
      const key = this.keyOf(slot) as string;
      if (deleted.size > 0) deleted.delete(key);
      writes.push({ key, head: this.write(slot, key) });
    }
    for (const key of deleted) writes.push({ key, head: undefined });
    this.unsavedSlots = [];
    this.unsavedRecords = this.newRecords = this.slots.meter.added = 0;
    this.removing = this.removed;
    this.removed = new Set();
    return writes;
  }

  committed(): void {
    if (this.removing.size > 0) this.removing = new Set();
  }

  /** @param filterBytes The memory to spend on remembering which keys have been evicted. */
  offerForEviction(isStored: IsStored, rule: EvictionRule, filterBytes: number): void {
    const { keys, flags, lastUsed, bytes } = this.labels;
    for (let slot = 0; slot < this.slots.end; slot++) {
      const key = keys[slot];
      if (key === undefined) continue;
      let count = 1;
      let height = 0;
      for (const cells of this.trees) {
        height = Math.max(height, cells.offerForEviction(slot, isStored, rule));
        count += cells.rootCount(slot);
      }
      if (!isStored(flags[slot] === STORED, lastUsed[slot]) || !rule(lastUsed[slot], height, bytes[slot], count))
        continue;
      if (this.evicted++ === 0) this.evictedKeys = new KeyFilter(filterBytes);
      this.evictedKeys?.add(key);
      this.release(slot);
    }
  }

  /** Makes a record in memory of what a store holds. `places` are the cells that `saved` has, after its first two items. */
  adopt(key: string, saved: readonly unknown[], places: readonly Cells[]): number {
    if (saved.length !== places.length + 2) throw new Error(`it has ${saved.length} parts, not ${places.length + 2}`);
    const slot = this.index.adopt(key, saved[0]);
    for (let i = 0; i < places.length; i++) places[i].load?.(slot, saved[i + 2], key);
    return slot;
  }

  /** Lists a record that has been read whole from format 1 for the next checkpoint. */
  imported(slot: number): void {
    this.index.imported?.(slot);
    this.markUnsaved(slot);
  }

  /** The error for a record that `cause` stopped from being read. */
  unreadable(key: string, cause: unknown): Error {
    return damaged(`record ${key} of ${this.name} cannot be read (${(cause as Error).message})`, cause);
  }

  private *restore(keys: readonly string[] | undefined): Generator<Load, void> {
    const slots: number[] = [];
    const lengths: number[] = [];
    // A scan can read a record just before the checkpoint in flight deletes it, and hand it over after that is acknowledged.
    const { removed, removing } = this;
    const restore = (records: readonly StoredRecord[]): void => {
      for (const { key, head } of records) {
        try {
          // A scan also finds the records that are in memory already, or gone.
          if (keys === undefined && (removed.has(key) || removing.has(key) || this.index.slotOfKey(key) >= 0)) continue;
          slots.push(this.adopt(key, decode(head) as unknown[], this.slots.stored));
          lengths.push(head.length);
        } catch (cause) {
          throw this.unreadable(key, cause);
        }
      }
    };
    yield [{ table: this, keys, restore }];
    this.evicted -= slots.length;
    yield* retryEach(slots, (slot) => this.index.loaded(slot));
    for (const [i, slot] of slots.entries()) {
      this.labels.flags[slot] = STORED;
      this.markUsed(slot);
      this.weigh(slot, lengths[i]);
    }
  }

  private isRemoved(key: string): boolean {
    return this.removed.has(key) || this.removing.has(key);
  }

  private release(slot: number): void {
    if (this.tracking) {
      this.recordBytes -= this.labels.bytes[slot];
      this.labels.bytes[slot] = 0;
    }
    this.index.forget(slot);
    this.slots.release(slot);
  }

  /** A record is [note, 0, ...cells]. The 0 is where format 1 counted entries, so a table that had none is unchanged. */
  private write(slot: number, key: string): string {
    const saved = [this.index.noteOf(slot), 0];
    for (const cells of this.slots.stored) saved.push(cells.save?.(slot, key));
    const text = encode(saved);
    this.weigh(slot, text.length);
    return text;
  }

  private weigh(slot: number, textLength: number): void {
    const { keys, bytes } = this.labels;
    let total = BYTES_PER_RECORD + BYTES_PER_CHARACTER * (textLength + (keys[slot] as string).length);
    total += 8 * this.slots.block.stride + this.otherBytesOf(slot);
    for (const cells of this.trees) total += cells.rootBytes(slot);
    const before = bytes[slot];
    bytes[slot] = Math.min(total, 2 ** 31 - 1);
    this.recordBytes += bytes[slot] - before;
  }
}
