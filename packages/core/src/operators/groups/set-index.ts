import { grown } from '../../cells/cells.ts';
import { ABSENT } from './dictionary.ts';

/** Finds the groups of one grouping set. `ids` holds a dictionary id for every key column; the set reads its own. */
export interface SetIndex {
  /** The group's slot, or ABSENT. */
  find(ids: Int32Array): number;
  add(ids: Int32Array, slot: number): void;
  remove(ids: Int32Array): void;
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

  add(_: Int32Array, slot: number): void {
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

  find(ids: Int32Array): number {
    const id = ids[this.column];
    return id >= 0 && id < this.slots.length ? this.slots[id] - 1 : ABSENT;
  }

  add(ids: Int32Array, slot: number): void {
    const id = ids[this.column];
    if (id >= this.slots.length) this.slots = grown(this.slots, 2 * id);
    this.slots[id] = slot + 1;
  }

  remove(ids: Int32Array): void {
    this.slots[ids[this.column]] = 0;
  }
}

function mix(hash: number, id: number): number {
  const mixed = Math.imul(hash ^ id, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** Linear probing. A bucket is [slot + 1, ...ids], so that a lookup reads one cache line. */
class HashIndex implements SetIndex {
  private readonly stride: number;
  private buckets: Int32Array;
  private mask = 7;
  private size = 0;

  constructor(private readonly columns: Int32Array) {
    this.stride = columns.length + 1;
    this.buckets = new Int32Array((this.mask + 1) * this.stride);
  }

  find(ids: Int32Array): number {
    return this.buckets[this.locate(ids) * this.stride] - 1;
  }

  add(ids: Int32Array, slot: number): void {
    if (++this.size * 8 > this.mask * 5) this.grow();
    const at = this.locate(ids) * this.stride;
    this.buckets[at] = slot + 1;
    for (let i = 0; i < this.columns.length; i++) this.buckets[at + 1 + i] = ids[this.columns[i]];
  }

  /** Moves later buckets back into the hole, so that no tombstones gather. */
  remove(ids: Int32Array): void {
    const { buckets, stride, mask } = this;
    let hole = this.locate(ids);
    for (let next = (hole + 1) & mask; buckets[next * stride] !== 0; next = (next + 1) & mask) {
      if (((next - this.homeOf(buckets, next * stride)) & mask) >= ((next - hole) & mask)) {
        for (let i = 0; i < stride; i++) buckets[hole * stride + i] = buckets[next * stride + i];
        hole = next;
      }
    }
    buckets[hole * stride] = 0;
    this.size--;
  }

  /** The bucket that holds these ids, or the empty one where they belong. */
  private locate(ids: Int32Array): number {
    const { buckets, columns, stride, mask } = this;
    let hash = 0;
    for (let i = 0; i < columns.length; i++) hash = mix(hash, ids[columns[i]]);
    for (let bucket = hash & mask; ; bucket = (bucket + 1) & mask) {
      const at = bucket * stride;
      if (buckets[at] === 0) return bucket;
      let i = 0;
      while (i < columns.length && buckets[at + 1 + i] === ids[columns[i]]) i++;
      if (i === columns.length) return bucket;
    }
  }

  private homeOf(buckets: Int32Array, at: number): number {
    let hash = 0;
    for (let i = 1; i < this.stride; i++) hash = mix(hash, buckets[at + i]);
    return hash & this.mask;
  }

  private grow(): void {
    const { buckets: old, stride } = this;
    this.mask = this.mask * 2 + 1;
    const buckets = new Int32Array((this.mask + 1) * stride);
    for (let at = 0; at < old.length; at += stride) {
      if (old[at] === 0) continue;
      let bucket = this.homeOf(old, at);
      while (buckets[bucket * stride] !== 0) bucket = (bucket + 1) & this.mask;
      for (let i = 0; i < stride; i++) buckets[bucket * stride + i] = old[at + i];
    }
    this.buckets = buckets;
  }
}
