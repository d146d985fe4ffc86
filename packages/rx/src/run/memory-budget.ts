import { type CacheSize, nodeHeap, parseBytes, type State } from '@rxcube/core';
import type { RunOptions } from '../options.ts';

/** 1 GB, or the size of the heap if that is less. */
export const defaultMemoryLimit = (): number => Math.min(2 ** 30, nodeHeap()?.limit ?? Number.POSITIVE_INFINITY);

/** V8 lets the heap grow to four times what is alive before it collects, so the cache gets under a quarter of the limit. */
const CACHE_SHARE = 0.22;
/** A checkpoint starts early once this share of the cache is unsaved. While it is in flight, as much again may gather. */
const UNSAVED_SHARE = 0.4;
/** The fewest and most stored rows that a subscriber gets in one `Changes` after a restart. */
const RESTORED_AT_ONCE = [5000, 100_000];
/** Ticks are merged only while one takes less than this share of the cache. */
const TICK_SHARE = 0.1;
/** A change that waits for its checkpoint: its key, its new and previous rows, and its text. */
const BYTES_PER_CHANGE = 400;

/** Divides `memoryLimit` and `cacheLimit` between the cache and the changes that wait for a checkpoint. */
export class MemoryBudget {
  private size: CacheSize | undefined;
  /** The `memoryLimit` that `size` was worked out from. */
  private limit: RunOptions['memoryLimit'];

  constructor(private readonly options: RunOptions) {}

  /** Follows the option, since a Kafka task's share of the limit changes as other tasks come and go. */
  get cache(): CacheSize {
    const { memoryLimit, cacheLimit = Number.POSITIVE_INFINITY } = this.options;
    if (this.size === undefined || memoryLimit !== this.limit) {
      this.limit = memoryLimit;
      this.size = { bytes: CACHE_SHARE * parseBytes(memoryLimit ?? defaultMemoryLimit()), count: cacheLimit };
    }
    return this.size;
  }

  /** What is left for the cache beside some changes that wait for a checkpoint, or are in one. */
  cacheBeside(changes: number): CacheSize {
    const { bytes, count } = this.cache;
    return { bytes: Math.max(bytes / 2, bytes - BYTES_PER_CHANGE * changes), count };
  }

  get restoredAtOnce(): number {
    const [fewest, most] = RESTORED_AT_ONCE;
    return Math.max(fewest, Math.min(most, this.cache.bytes / BYTES_PER_CHANGE));
  }

  /** How much a tick took of what one may, given how much it grew the cache and how many changes it gave. */
  shareOfTick(grownBytes: number, changes: number): number {
    const { bytes, count } = this.cache;
    return Math.max((grownBytes + BYTES_PER_CHANGE * changes) / (bytes || 1), changes / (count || 1)) / TICK_SHARE;
  }

  /** Whether so much waits for a checkpoint that one must start now. */
  needsCheckpoint(state: State, waitingChanges: number): boolean {
    const count = state.unsaved + waitingChanges;
    if (count === 0) return false;
    const bytes = state.unsavedBytes + BYTES_PER_CHANGE * waitingChanges;
    return bytes >= UNSAVED_SHARE * this.cache.bytes || count >= this.cache.count / 2;
  }
}
