/** Chooses what leaves the cache: the records and pages that have gone unused for longest. */
import type { CacheClock } from '../collections/pages.ts';

/** An amount of cached state: bytes of heap, and records plus entries. */
export interface CacheSize {
  readonly bytes: number;
  readonly count: number;
}

/** Is shown each record or page that may be evicted, and says whether to. Sizes leave out the pages below it. */
export type EvictionRule = (lastUsed: number, bytes: number, count: number) => boolean;

export interface Cache {
  readonly cacheSize: CacheSize;
  offerForEviction(rule: EvictionRule): void;
}

/** Ages are put in classes, eight for each doubling, so that nothing needs to be sorted. */
const CLASSES_PER_DOUBLING = 8;
const CLASSES = 64 * CLASSES_PER_DOUBLING;

/** Evicts until the cache is about as small as `goal`, or nothing more can go. It walks the whole cache, so call it seldom. */
export function evictDownTo(cache: Cache, clock: CacheClock, goal: CacheSize): void {
  const classOf = (lastUsed: number): number => Math.floor(CLASSES_PER_DOUBLING * Math.log2(1 + clock.now - lastUsed));
  const bytesByClass = new Float64Array(CLASSES);
  const countsByClass = new Float64Array(CLASSES);
  cache.offerForEviction((lastUsed, bytes, count) => {
    const age = classOf(lastUsed);
    bytesByClass[age] += bytes;
    countsByClass[age] += count;
    return false;
  });

  // All the classes older than `youngest` go, and as much of that one as is still too much.
  let excessBytes = cache.cacheSize.bytes - goal.bytes;
  let excessCount = cache.cacheSize.count - goal.count;
  let youngest = CLASSES - 1;
  for (; youngest > 0 && (excessBytes > bytesByClass[youngest] || excessCount > countsByClass[youngest]); youngest--) {
    excessBytes -= bytesByClass[youngest];
    excessCount -= countsByClass[youngest];
  }
  cache.offerForEviction((lastUsed, bytes, count) => {
    const age = classOf(lastUsed);
    if (age !== youngest) return age > youngest;
    if (excessBytes <= 0 && excessCount <= 0) return false;
    excessBytes -= bytes;
    excessCount -= count;
    return true;
  });
}
