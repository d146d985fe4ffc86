/** One fixed-size part of a record, for every slot of a table. An empty slot holds zeros or nothing. */
export interface Cells {
  resize(capacity: number): void;
  /** Empties the slots from `from` up to `to`. */
  clear(from: number, to: number): void;
  /** What the codec should store for this slot. Cells that can be rebuilt from others have no `save`. */
  save?(slot: number): unknown;
  load?(slot: number, saved: unknown): void;
}

/** A growing part of a record, stored entry by entry so that a checkpoint writes only what changed. */
export interface EntryCells extends Cells {
  entryCount(slot: number): number;
  /** Hands over each entry changed since the last call; `text` is undefined for one that is gone. */
  drain(slot: number, write: (field: string, text: string | undefined) => void): void;
  loadEntry(slot: number, field: string, text: string): void;
}

/** Counts a table's entries, for the cache limit and the size of a checkpoint. */
export class EntryMeter {
  cached = 0;
  unsaved = 0;

  /** @param tracking Whether changed entries must be remembered for a store. */
  constructor(readonly tracking: boolean) {}
}

/** A longer copy of a typed array. */
export function grown<A extends Float64Array | Int32Array | Uint8Array>(array: A, length: number): A {
  const longer = new (array.constructor as new (length: number) => A)(length);
  longer.set(array);
  return longer;
}

/** One double per slot. */
export class NumberCells implements Cells {
  numbers: Float64Array = new Float64Array(0);

  resize(capacity: number): void {
    this.numbers = grown(this.numbers, capacity);
  }

  clear(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) this.numbers[slot] = 0;
  }

  save(slot: number): unknown {
    return this.numbers[slot];
  }

  load(slot: number, saved: unknown): void {
    this.numbers[slot] = saved as number;
  }
}

/** One reference per slot, which is not stored. */
export class DerivedCells<T> implements Cells {
  readonly values: (T | undefined)[] = [];

  resize(capacity: number): void {
    while (this.values.length < capacity) this.values.push(undefined);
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
