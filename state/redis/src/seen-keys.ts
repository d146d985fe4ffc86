const SHARDS = 256;
const MOST_LOAD = 0.85;
const GROWTH = 1.5;

/**
 * The keys that a scan has given, in about 12 bytes each however long they are: it keeps only 72 bits of hash, of which
 * 8 choose a shard. Among 100 million keys, the chance that any two are taken for one is about one in a million.
 * Each shard is an open-addressed table that grows by itself, so growing never needs much more memory.
 */
export class SeenKeys {
  size = 0;
  private readonly shards: (Int32Array | undefined)[] = new Array(SHARDS).fill(undefined);
  private readonly counts = new Int32Array(SHARDS);

  /** Returns whether the key is new. */
  add(key: string): boolean {
    let a = 0x1b873593;
    let b = 0x7ed55d16;
    let c = key.length;
    for (let i = 0; i < key.length; i++) {
      const code = key.charCodeAt(i);
      a = Math.imul(a ^ code, 0x9e3779b1);
      b = Math.imul(b ^ code, 0x85ebca6b);
      a ^= a >>> 15;
      b ^= b >>> 13;
      c = Math.imul(c + a, 0xc2b2ae35) ^ b;
    }
    const shard = c >>> 24;
    let slots = this.shards[shard];
    if (slots === undefined || 2 * (this.counts[shard] + 1) > MOST_LOAD * slots.length) {
      slots = this.shards[shard] = grown(slots);
    }
    // Zero marks an empty slot.
    if (!insert(slots, a || 1, b)) return false;
    this.counts[shard]++;
    this.size++;
    return true;
  }
}

function insert(slots: Int32Array, a: number, b: number): boolean {
  let at = 2 * ((a >>> 1) % (slots.length >>> 1));
  while (slots[at] !== 0) {
    if (slots[at] === a && slots[at + 1] === b) return false;
    at = at + 2 === slots.length ? 0 : at + 2;
  }
  slots[at] = a;
  slots[at + 1] = b;
  return true;
}

function grown(slots: Int32Array = new Int32Array(0)): Int32Array {
  const larger = new Int32Array(2 * Math.max(8, Math.ceil((GROWTH * slots.length) / 2)));
  for (let at = 0; at < slots.length; at += 2) if (slots[at] !== 0) insert(larger, slots[at], slots[at + 1]);
  return larger;
}
