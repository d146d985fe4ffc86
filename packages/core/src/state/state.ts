import type { CacheClock } from '../collections/pages.ts';
import { type CacheSize, type EvictionRule, evictDownTo } from './eviction.ts';
import { BYTES_PER_MEMBER, BYTES_PER_RECORD } from './footprint.ts';
import type { TableWrite } from './store.ts';
import { Table, type TableIndex } from './table.ts';

/** A small piece of state, such as a counter, that every checkpoint writes whole. */
export interface Variable<T> {
  value: T;
}

/** The part of a checkpoint's header that belongs to the operators. */
export interface SavedState {
  readonly sizes: Record<string, number>;
  readonly variables: Record<string, unknown>;
}

/** What a checkpoint must write to one table. `completeWrites` makes it ready for a store. */
export interface TableChanges extends TableWrite {
  readonly unreadBranches?: readonly string[];
}

/** Eviction walks the whole cache, so it frees this share of it beyond what it must. */
const HEADROOM = 0.15;
/** A table's filter of evicted keys gets this share of the cache, within these bounds. */
const FILTER_SHARE = 1 / 32;
const FILTER_BYTES = [1024, 8 << 20];

/** All the tables and variables of one running query. Each is named by its kind and its place among those of that kind. */
export class State {
  readonly tables: Table[] = [];
  private readonly variables = new Map<string, Variable<unknown>>();
  private readonly counts = new Map<string, number>();
  private readonly clock: CacheClock = { now: 0 };
  /** The clock at the last `flush`. */
  private flushedAt = -1;
  /** While a checkpoint is in flight: the clock at the one before. What was last used by then is safely in the store. */
  private storedUpTo = Number.POSITIVE_INFINITY;
  /** The size of the cache when eviction last could not reach its goal. It is no use to try again until that changes much. */
  private stuckAt = 0;

  /**
   * @param tracking Whether there is a store.
   * @param pageSize The most items in a page, if not the usual.
   */
  constructor(
    readonly tracking: boolean,
    private readonly pageSize?: number,
  ) {}

  /** Records and entries in memory. */
  get cached(): number {
    return this.sum((table) => table.cached);
  }

  /** About how many records and entries the next checkpoint will write. */
  get unsaved(): number {
    return this.sum((table) => table.unsaved);
  }

  /** With a store: about how much of the heap the cache takes. */
  get bytes(): number {
    return this.sum((table) => measuredBytes(table) + newBytes(table));
  }

  /** The part of `bytes` that cannot be evicted until there has been a checkpoint. */
  get unsavedBytes(): number {
    return this.sum((table) => {
      const changed = table.unsavedRecords - table.newRecords;
      const pages = table.pageTables.reduce((sum, { unsavedBytes }) => sum + unsavedBytes, 0);
      return changed * averageRecordBytes(table) + pages + newBytes(table);
    });
  }

  table(kind: string, index: TableIndex): Table {
    const table = new Table(this.nameOf(kind), this.tracking, index, this.clock, this.pageSize);
    this.tables.push(table);
    return table;
  }

  variable<T>(kind: string, value: T): Variable<T> {
    const variable = { value };
    this.variables.set(this.nameOf(kind), variable);
    return variable;
  }

  /** What has changed since the last call. Call `save` after it, and `committed` once the store has it all. */
  flush(): TableChanges[] {
    const changes = this.tables.flatMap((table): TableChanges[] => [
      { table: table.name, records: table.flush() },
      ...table.pageTables.map((pages) => ({ table: pages.name, ...pages.flush() })),
    ]);
    this.storedUpTo = this.flushedAt;
    this.flushedAt = this.clock.now++;
    return changes;
  }

  committed(): void {
    for (const table of this.tables) table.committed();
    this.storedUpTo = Number.POSITIVE_INFINITY;
    this.stuckAt = 0;
  }

  /** Call it between ticks. If the cache is over `limit`, it evicts what it can of what has gone unused for longest. */
  evict(limit: CacheSize): void {
    this.clock.now++;
    const { bytes, cached: count } = this;
    if ((bytes <= limit.bytes && count <= limit.count) || bytes < this.stuckAt * (1 + HEADROOM)) return;
    const filterBytes = Math.max(FILTER_BYTES[0], Math.min(FILTER_BYTES[1], FILTER_SHARE * bytes));
    const isStored = (isSaved: boolean, lastUsed: number): boolean => isSaved && lastUsed <= this.storedUpTo;
    const offerForEviction = (rule: EvictionRule): void => {
      for (const table of this.tables) table.offerForEviction(isStored, rule, filterBytes);
    };
    const goal = { bytes: limit.bytes * (1 - HEADROOM), count: limit.count * (1 - HEADROOM) };
    evictDownTo({ cacheSize: { bytes, count }, offerForEviction }, this.clock, goal);
    this.stuckAt = this.bytes > limit.bytes || this.cached > limit.count ? this.bytes : 0;
  }

  save(): SavedState {
    const stored = this.tables.flatMap((table) => [table, ...table.pageTables]);
    return {
      sizes: Object.fromEntries(stored.map(({ name, size }) => [name, size])),
      variables: Object.fromEntries([...this.variables].map(([name, { value }]) => [name, value])),
    };
  }

  /** Continues from a checkpoint, with every record still in the store. What the checkpoint lacks starts empty. */
  restore({ sizes, variables }: SavedState): void {
    for (const table of this.tables) {
      table.evicted = sizes[table.name] ?? 0;
      for (const pages of table.pageTables) pages.size = sizes[pages.name] ?? 0;
    }
    for (const [name, variable] of this.variables) if (Object.hasOwn(variables, name)) variable.value = variables[name];
  }

  private sum(amountOf: (table: Table) => number): number {
    let sum = 0;
    for (const table of this.tables) sum += amountOf(table);
    return sum;
  }

  private nameOf(kind: string): string {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    return `${kind}${count}`;
  }
}

/** A record or a page is measured when it is saved or loaded. */
function measuredBytes({ recordBytes, pageTables }: Table): number {
  return pageTables.reduce((sum, { bytes }) => sum + bytes, recordBytes);
}

function averageRecordBytes({ recordBytes, slots, newRecords }: Table): number {
  return Math.max(BYTES_PER_RECORD, recordBytes / Math.max(1, slots.used - newRecords));
}

/** What has come since the last checkpoint is taken to be like what has been measured. */
function newBytes(table: Table): number {
  const added = table.newRecords + table.slots.meter.added;
  const measured = table.cached - added;
  return added * (measured > 0 ? measuredBytes(table) / measured : BYTES_PER_RECORD + BYTES_PER_MEMBER);
}
