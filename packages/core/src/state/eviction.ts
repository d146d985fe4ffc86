/** Chooses what leaves the cache: the records and pages that have gone unused for longest. */
import type { CacheClock } from '../collections/pages.ts';

/** An amount of cached state: bytes of heap, and records plus entries. */
export interface CacheSize {
  readonly bytes: number;
  readonly count: number;
}

/**
 * Is shown each record or page that may be evicted, and says whether to. `height` is the number of levels of pages below
 * it, which its sizes leave out. Those have been shown already.
 */
export type EvictionRule = (lastUsed: number, height: number, bytes: number, count: number) => boolean;

export interface Cache {
  readonly cacheSize: CacheSize;
  offerForEviction(rule: EvictionRule): void;
}

/** Ages are put in classes, eight for each doubling, so that nothing needs to be sorted. */
const CLASSES_PER_DOUBLING = 8;
/** What is high in a tree is needed more often, and takes the pages below it along, so it counts as younger. */
const CLASSES_PER_LEVEL = 4;
const LEVELS = 8;
const CLASSES = 64 * CLASSES_PER_DOUBLING;

/** Evicts until the cache is about as small as `goal`, or nothing more can go. It walks the whole cache, so call it seldom. */
export function evictDownTo(cache: Cache, clock: CacheClock, goal: CacheSize): void {
  const classOf = (lastUsed: number, height: number): number =>
    Math.floor(CLASSES_PER_DOUBLING * Math.log2(1 + clock.now - lastUsed)) +
    CLASSES_PER_LEVEL * Math.max(0, LEVELS - height);
  const bytesByClass = new Float64Array(CLASSES);
  const countsByClass = new Float64Array(CLASSES);
  cache.offerForEviction((lastUsed, height, bytes, count) => {
    const age = classOf(lastUsed, height);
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
  cache.offerForEviction((lastUsed, height, bytes, count) => {
    const age = classOf(lastUsed, height);
    if (age !== youngest) return age > youngest;
    if (excessBytes <= 0 && excessCount <= 0) return false;
    excessBytes -= bytes;
    excessCount -= count;
    return true;
  });
}
