import { CHECK_EVERY } from '../heap/heap-room.ts';

/** One fixed-size part of a record, for every slot of a table. An empty slot holds zeros or nothing. */
export interface Cells {
  resize?(capacity: number): void;
  /** Empties the slots from `from` up to `to`. */
  clear?(from: number, to: number): void;
  /** What the codec should store for this slot. Cells that can be rebuilt from others have no `save`. */
  save?(slot: number, recordKey?: string): unknown;
  load?(slot: number, saved: unknown, recordKey?: string): void;
  /** Set on the cells that format 1 stored entry by entry, outside the record. It takes in one such entry. */
  importEntry?(slot: number, field: string, text: string): void;
}

/** Counts the entries of a table's growing cells: the values in its bags, and the rows in its partitions. */
export class EntryMeter {
  /** How many are in memory. */
  cached = 0;
  /** How many have been added since the last checkpoint. */
  added = 0;
  /** Is called each time that some thousands more have been added, and may throw to stop that. */
  onGrowth: (() => void) | undefined = undefined;

  /**
   * @param tracking Whether there is a store.
   * @param pageSize The most items in a node of a tree, if not the usual.
   */
  constructor(
    readonly tracking: boolean,
    readonly pageSize?: number,
  ) {}

  countNew(): void {
    this.cached++;
    if (++this.added % CHECK_EVERY === 0) this.onGrowth?.();
  }
}

/** A longer copy of a typed array. */
export function grown<A extends Float64Array | Int32Array | Uint8Array>(array: A, length: number): A {
  const longer = new (array.constructor as new (length: number) => A)(length);
  longer.set(array);
  return longer;
}

export type Doubles = number[] | Float64Array;

/**
 * V8 collects the whole heap for every 64 MB of typed arrays, so doubles live in a plain array, which holds them as
 * compactly. Beyond this length they leave the heap, which has a limit.
 */
const MOST_PLAIN_DOUBLES = 2 ** 23;

/** The doubles of all the cells of a table, slot by slot, so that one record's share a cache line. */
export class NumberBlock {
  /** Born of a fraction, so that V8 stores doubles in it from the start. */
  numbers: Doubles = [0.5].slice(1);
  stride = 0;

  /** Reserves doubles in every slot, and returns their offset. */
  reserve(width: number): number {
    this.stride += width;
    return this.stride - width;
  }

  grow(capacity: number): void {
    const { numbers } = this;
    const start = numbers.length;
    const end = capacity * this.stride;
    if (Array.isArray(numbers) && end <= MOST_PLAIN_DOUBLES) {
      numbers.length = end;
      for (let at = start; at < end; at++) numbers[at] = 0;
    } else {
      const longer = new Float64Array(end);
      longer.set(numbers);
      this.numbers = longer;
    }
  }
}

/** One double per slot. */
export class NumberCells implements Cells {
  readonly offset: number;

  constructor(readonly block: NumberBlock) {
    this.offset = block.reserve(1);
  }

  get(slot: number): number {
    return this.block.numbers[slot * this.block.stride + this.offset];
  }

  set(slot: number, value: number): void {
    this.block.numbers[slot * this.block.stride + this.offset] = value;
  }

  add(slot: number, value: number): void {
    this.block.numbers[slot * this.block.stride + this.offset] += value;
  }

  /** Adds the first `count` numbers of `other`, each to its slot. */
  addAll(slots: Int32Array, other: NumberCells, count: number): void {
    const { numbers, stride } = this.block;
    const { numbers: others, stride: step } = other.block;
    const { offset } = this;
    for (let i = 0, at = other.offset; i < count; i++, at += step) numbers[slots[i] * stride + offset] += others[at];
  }

  getAll(slots: Int32Array, from: number, to: number, results: Float64Array): void {
    const { numbers, stride } = this.block;
    const { offset } = this;
    for (let i = from; i < to; i++) results[i - from] = numbers[slots[i] * stride + offset];
  }

  save(slot: number): unknown {
    return this.get(slot);
  }

  load(slot: number, saved: unknown): void {
    this.set(slot, saved as number);
  }
}

/** One reference per slot, which is not stored. */
export class DerivedCells<T> implements Cells {
  readonly values: (T | undefined)[] = [];

  resize(capacity: number): void {
    this.values.length = capacity;
  }

  clear(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) this.values[slot] = undefined;
  }
}

/** One value per slot. */
export class ValueCells<T> extends DerivedCells<T> {
  save(slot: number): unknown {
    return this.values[slot];
  }

  load(slot: number, saved: unknown): void {
    this.values[slot] = saved as T | undefined;
  }
}
