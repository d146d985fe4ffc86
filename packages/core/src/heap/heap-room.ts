/** V8 aborts a process whose heap is full, and nothing can catch that. These checks throw a little before it would. */
import { RxcubeError } from '../errors.ts';
import { type Heap, MEGABYTE, nodeHeap } from './node-heap.ts';

/** A loop that allocates checks the heap once in this many turns. */
export const CHECK_EVERY = 4096;

/** Garbage is collected when this share of the heap is in use, or would be with what is about to be allocated. */
const COLLECT_AT = { used: 0.8, needed: 0.97 };
/** The heap is full if this share of it still is after that. Above 80%, V8 itself gives up after a few collections. */
const FULL_AT = { used: 0.75, needed: 0.92 };

/** What V8 throws where a Map, an array or a string can grow no further. */
const TOO_LARGE = /maximum size exceeded|^Invalid (typed array|array|string) length|allocation failed/i;

class HeapFull extends RangeError {}

/** Null until it is first needed. */
let found: Heap | undefined | null = null;

function heap(): Heap | undefined {
  if (found === null) found = nodeHeap();
  return found;
}

/**
 * Throws a RangeError, for `outOfMemory` to explain, unless the heap has room to go on.
 * @param bytes What is about to be allocated with no further check.
 * @param items The size of a collection that is growing, whose arrays and Maps must be copied now and then.
 */
export function needHeap(bytes = 0, items = 0): void {
  const { limit, used, collect } = heap() ?? {};
  if (!limit || !used || !collect) return;
  // Maps double at powers of two. No copy can be much larger than what is in the heap already.
  const copied = items * ((items & (items - 1)) === 0 ? 96 : 24);
  const exceeds = (shares: typeof FULL_AT): boolean => {
    const now = used();
    return now > shares.used * limit || now + bytes + Math.min(copied, 0.7 * now) > shares.needed * limit;
  };
  if (!exceeds(COLLECT_AT)) return;
  collect();
  if (exceeds(FULL_AT)) throw new HeapFull('The JavaScript heap is full.');
}

/** Whether over half of the heap is in use. */
export function isHeapBusy(): boolean {
  const found = heap();
  return found !== undefined && found.used() > found.limit / 2;
}

/**
 * Explains an error that comes of a full heap or of a collection at V8's limit, and returns any other as it is.
 * @param explain Gives what has grown, as the subject of a sentence, and the sentences that say what to do.
 */
export function outOfMemory(error: unknown, explain: () => readonly [subject: string, remedy: string]): unknown {
  const isFull = error instanceof HeapFull;
  if (!isFull && !(error instanceof RangeError && TOO_LARGE.test(error.message))) return error;
  const [subject, remedy] = explain();
  const megabytes = Math.round((heap()?.limit ?? 0) / MEGABYTE);
  const message = isFull
    ? `${subject} has outgrown the JavaScript heap of ${megabytes} MB. ${remedy} Or allow a larger heap, as with NODE_OPTIONS=--max-old-space-size=${4 * megabytes}.`
    : `${subject} is more than JavaScript can hold in one piece (${(error as Error).message}). ${remedy}`;
  return new RxcubeError('OUT_OF_MEMORY', message, isFull ? undefined : { cause: error });
}

/** Runs work that calls `needHeap`, and throws what `outOfMemory` makes of its error. */
export function withinHeap<T>(work: () => T, explain: Parameters<typeof outOfMemory>[1]): T {
  try {
    return work();
  } catch (error) {
    throw outOfMemory(error, explain);
  }
}
