import { grown } from '../../cells/cells.ts';
import { ABSENT } from './dictionary.ts';

/**
 * Finds the groups of one grouping set. A group is named by a run of dictionary ids in `ids`, starting `at`:
 * one for every key column, of which the set reads its own.
 */
export interface SetIndex {
  /** The group's slot, or ABSENT. */
  find(ids: Int32Array, at: number): number;
  /** `find` for the first `count` runs of `width` ids. */
  findAll(ids: Int32Array, width: number, count: number, slots: Int32Array): void;
  add(ids: Int32Array, at: number, slot: number): void;
  remove(ids: Int32Array, at: number): void;
}

export function setIndexOf(columns: readonly number[]): SetIndex {
  if (columns.length === 0) return new TotalIndex();
  return columns.length === 1 ? new DirectIndex(columns[0]) : new HashIndex(Int32Array.from(columns));
}

class TotalIndex implements SetIndex {
  private slot = ABSENT;

  find(): number {
    return this.slot;
  }

  findAll(_ids: Int32Array, _width: number, count: number, slots: Int32Array): void {
    for (let i = 0; i < count; i++) slots[i] = this.slot;
  }

  add(_ids: Int32Array, _at: number, slot: number): void {
    this.slot = slot;
  }

  remove(): void {
    this.slot = ABSENT;
  }
}

/** Ids are dense, so one column needs only an array. It holds slot + 1. */
class DirectIndex implements SetIndex {
  private slots: Int32Array = new Int32Array(16);

  constructor(private readonly column: number) {}

  find(ids: Int32Array, at: number): number {
    const id = ids[at + this.column];
    return id >= 0 && id < this.slots.length ? this.slots[id] - 1 : ABSENT;
  }

  findAll(ids: Int32Array, width: number, count: number, found: Int32Array): void {
    const { slots, column } = this;
    for (let i = 0, at = column; i < count; i++, at += width)
      found[i] = ids[at] < slots.length ? slots[ids[at]] - 1 : ABSENT;
  }

  add(ids: Int32Array, at: number, slot: number): void {
    const id = ids[at + this.column];
    if (id >= this.slots.length) this.slots = grown(this.slots, 2 * id);
    this.slots[id] = slot + 1;
  }

  remove(ids: Int32Array, at: number): void {
    this.slots[ids[at + this.column]] = 0;
  }
}

function mix(hash: number, id: number): number {
  const mixed = Math.imul(hash ^ id, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** Linear probing. A bucket is [slot + 1, ...ids], so that a lookup reads one cache line. */
export class HashIndex implements SetIndex {
  private readonly stride: number;
  private buckets: Int32Array;
  private mask = 7;
  private size = 0;

  constructor(private readonly columns: Int32Array) {
    this.stride = columns.length + 1;
    this.buckets = new Int32Array((this.mask + 1) * this.stride);
  }

  find(ids: Int32Array, at: number): number {
    return this.buckets[this.locate(ids, at) * this.stride] - 1;
  }

  findAll(ids: Int32Array, width: number, count: number, slots: Int32Array): void {
    const { buckets, stride } = this;
    // Nothing in this loop waits for the bucket it reads, so the cache misses overlap.
    for (let i = 0; i < count; i++) slots[i] = buckets[this.homeOf(ids, i * width) * stride] - 1;
    for (let i = 0; i < count; i++) if (slots[i] !== ABSENT) slots[i] = this.find(ids, i * width);
  }

  add(ids: Int32Array, at: number, slot: number): void {
    this.findOrAdd(ids, at, slot);
  }

  /** The group's slot, which is `slot` if it had none. */
  findOrAdd(ids: Int32Array, at: number, slot: number): number {
    const { buckets, columns } = this;
    const start = this.locate(ids, at) * this.stride;
    if (buckets[start] !== 0) return buckets[start] - 1;
    buckets[start] = slot + 1;
    for (let i = 0; i < columns.length; i++) buckets[start + 1 + i] = ids[at + columns[i]];
    if (++this.size * 8 > this.mask * 5) this.grow();
    return slot;
  }

  /** Moves later buckets back into the hole, so that no tombstones gather. */
  remove(ids: Int32Array, at: number): void {
    const { buckets, stride, mask } = this;
    let hole = this.locate(ids, at);
    for (let next = (hole + 1) & mask; buckets[next * stride] !== 0; next = (next + 1) & mask) {
      if (((next - this.homeOfBucket(buckets, next * stride)) & mask) >= ((next - hole) & mask)) {
        for (let i = 0; i < stride; i++) buckets[hole * stride + i] = buckets[next * stride + i];
        hole = next;
      }
    }
    buckets[hole * stride] = 0;
    this.size--;
  }

  /** Empties the index, and shrinks it if it was nearly empty. */
  clear(): void {
    if (this.size * 16 < this.mask && this.mask > 31) {
      this.mask >>= 1;
      this.buckets = new Int32Array((this.mask + 1) * this.stride);
    } else {
      this.buckets.fill(0);
    }
    this.size = 0;
  }

  /** The bucket that holds these ids, or the empty one where they belong. */
  private locate(ids: Int32Array, at: number): number {
    const { buckets, columns, stride, mask } = this;
    for (let bucket = this.homeOf(ids, at); ; bucket = (bucket + 1) & mask) {
      const start = bucket * stride;
      if (buckets[start] === 0) return bucket;
      let i = 0;
      while (i < columns.length && buckets[start + 1 + i] === ids[at + columns[i]]) i++;
      if (i === columns.length) return bucket;
    }
  }

  private homeOf(ids: Int32Array, at: number): number {
    const { columns } = this;
    let hash = 0;
    for (let i = 0; i < columns.length; i++) hash = mix(hash, ids[at + columns[i]]);
    return hash & this.mask;
  }

  private homeOfBucket(buckets: Int32Array, start: number): number {
    let hash = 0;
    for (let i = 1; i < this.stride; i++) hash = mix(hash, buckets[start + i]);
    return hash & this.mask;
  }

  private grow(): void {
    const { buckets: old, stride } = this;
    this.mask = this.mask * 2 + 1;
    const buckets = new Int32Array((this.mask + 1) * stride);
    for (let start = 0; start < old.length; start += stride) {
      if (old[start] === 0) continue;
      let bucket = this.homeOfBucket(old, start);
      while (buckets[bucket * stride] !== 0) bucket = (bucket + 1) & this.mask;
      for (let i = 0; i < stride; i++) buckets[bucket * stride + i] = old[start + i];
    }
    this.buckets = buckets;
  }
}
