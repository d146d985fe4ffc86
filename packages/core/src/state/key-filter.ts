const PROBES = 4;

/**
 * A Bloom filter of record keys: it may say that it has a key which was never added, but never the other way round.
 * All of a key's bits are in one word, so that a lookup reads one cache line.
 */
export class KeyFilter {
  private readonly words: Int32Array;

  constructor(bytes: number) {
    this.words = new Int32Array(Math.ceil(bytes / 4));
  }

  add(key: string): void {
    const hash = hashOf(key);
    this.words[hash % this.words.length] |= bitsOf(hash);
  }

  mayHave(key: string): boolean {
    const hash = hashOf(key);
    const bits = bitsOf(hash);
    return (this.words[hash % this.words.length] & bits) === bits;
  }
}

/** FNV-1a. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

function bitsOf(hash: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> 12;
  let bits = 0;
  for (let i = 0; i < PROBES; i++) bits |= 1 << (mixed >>> (5 * i));
  return bits;
}
