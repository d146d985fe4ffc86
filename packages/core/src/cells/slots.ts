import { type Cells, type EntryCells, EntryMeter } from './cells.ts';

const FIRST_CAPACITY = 16;

/** Dense numbers for records, and the cells that hold the records' parts. A freed slot is used again. */
export class Slots {
  readonly cells: Cells[] = [];
  readonly entryCells: EntryCells[] = [];
  readonly meter: EntryMeter;
  /** Every slot in use is below this. */
  end = 0;
  private capacity = FIRST_CAPACITY;
  private readonly free: number[] = [];

  constructor(tracking = false) {
    this.meter = new EntryMeter(tracking);
  }

  get used(): number {
    return this.end - this.free.length;
  }

  /** Gives every record one more part. The order of these calls is part of the stored format. */
  add<C extends Cells>(cells: C): C {
    cells.resize(this.capacity);
    this.cells.push(cells);
    if ('drain' in cells) this.entryCells.push(cells as Cells as EntryCells);
    return cells;
  }

  /** An empty slot. Arrays taken from cells before this call may be out of date after it. */
  take(): number {
    if (this.free.length > 0) return this.free.pop() as number;
    if (this.end === this.capacity) this.grow();
    return this.end++;
  }

  clear(slot: number): void {
    for (const cells of this.cells) cells.clear(slot, slot + 1);
  }

  release(slot: number): void {
    this.clear(slot);
    this.free.push(slot);
  }

  releaseAll(): void {
    for (const cells of this.cells) cells.clear(0, this.end);
    this.end = 0;
    if (this.free.length > 0) this.free.length = 0;
  }

  private grow(): void {
    this.capacity *= 2;
    for (const cells of this.cells) cells.resize(this.capacity);
  }
}
