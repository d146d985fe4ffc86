import { CHECK_EVERY } from '../heap/heap-room.ts';
import { isBags } from './bags.ts';
import { type Cells, EntryMeter, NumberBlock, NumberCells } from './cells.ts';

const FIRST_CAPACITY = 16;

/** Dense numbers for records, and the cells that hold the records' parts. A freed slot is used again. */
export class Slots {
  readonly cells: Cells[] = [];
  /** The cells that a stored record has, in order. */
  readonly stored: Cells[] = [];
  readonly meter: EntryMeter;
  readonly block = new NumberBlock();
  /** Every slot in use is below this. */
  end = 0;
  /** Is called each time that some thousands more slots are in use, and may throw to stop that. */
  onGrowth: (() => void) | undefined = undefined;
  private capacity = 0;
  private readonly cleared: Cells[] = [];
  private readonly free: number[] = [];

  /** @param onStored Hears of each of the `stored` cells as it is added, with its place among them. */
  constructor(
    tracking = false,
    pageSize?: number,
    private readonly onStored?: (cells: Cells, place: number) => void,
  ) {
    this.meter = new EntryMeter(tracking, pageSize);
  }

  get used(): number {
    return this.end - this.free.length;
  }

  /** The slot that `take` will give. */
  get next(): number {
    return this.free.length > 0 ? this.free[this.free.length - 1] : this.end;
  }

  /** Gives every record one more part, before any slot is taken. The order of these calls is part of the stored format. */
  add<C extends Cells>(cells: C): C {
    this.cells.push(cells);
    if (cells.clear) this.cleared.push(cells);
    if (cells.save || isBags(cells)) {
      this.stored.push(cells);
      this.onStored?.(cells, this.stored.length - 1);
    }
    return cells;
  }

  addNumber(): NumberCells {
    return this.add(new NumberCells(this.block));
  }

  /** An empty slot. Arrays taken from cells before this call may be out of date after it. */
  take(): number {
    if (this.free.length > 0) return this.free.pop() as number;
    if (this.end % CHECK_EVERY === CHECK_EVERY - 1) this.onGrowth?.();
    if (this.end === this.capacity) this.grow();
    return this.end++;
  }

  clear(from: number, to = from + 1): void {
    const { numbers, stride } = this.block;
    for (let at = from * stride, end = to * stride; at < end; at++) numbers[at] = 0;
    for (const cells of this.cleared) cells.clear?.(from, to);
  }

  release(slot: number): void {
    this.clear(slot);
    this.free.push(slot);
  }

  releaseAll(): void {
    this.clear(0, this.end);
    this.end = 0;
    if (this.free.length > 0) this.free.length = 0;
  }

  private grow(): void {
    this.capacity = Math.max(FIRST_CAPACITY, 2 * this.capacity);
    this.block.grow(this.capacity);
    for (const cells of this.cells) cells.resize?.(this.capacity);
  }
}
