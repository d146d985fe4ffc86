/** Any aggregate over a frame, by one of two strategies. */
import type { Buffers } from '../../aggregates/aggregate-function.ts';
import type { ResultSpec } from '../../aggregates/buffer-plan.ts';
import type { Feed } from '../../aggregates/feed.ts';
import { Slots } from '../../cells/slots.ts';
import type { Value } from '../../values/value.ts';
import type { Frame } from './frame.ts';
import { FramedFunction, type Settling } from './framed.ts';
import type { Member } from './member.ts';
import type { Partition } from './partition.ts';
import type { Summaries } from './summaries.ts';

/** One buffer that follows the frame from row to row. */
abstract class MovingAggregate extends FramedFunction {
  protected readonly slots = new Slots();
  protected readonly buffers: Buffers;
  protected slot: number;
  /** The positions that the buffer holds, and its value if that has been read. */
  protected from = 0;
  protected to = 0;
  private value: Value | undefined;

  constructor(
    frame: Frame,
    column: number,
    settles: Settling,
    protected readonly feed: Feed,
    private readonly result: ResultSpec,
  ) {
    super(frame, column, settles);
    this.buffers = feed.spec.family.create(this.slots);
    this.slot = this.slots.take();
  }

  /** Brings the buffer from the positions it holds to these. */
  protected abstract move(partition: Partition, start: number, end: number): void;

  begin(_partition: Partition): void {
    this.value = undefined;
    this.empty();
  }

  protected valueOver(partition: Partition, start: number, end: number): Value {
    if (this.value === undefined || start !== this.from || end !== this.to) {
      this.move(partition, start, end);
      this.from = start;
      this.to = end;
      this.value = this.result.evaluate(this.buffers, this.slot);
    }
    return this.value;
  }

  protected empty(): void {
    this.slots.clear(this.slot);
    this.from = this.to = 0;
  }
}

/** A frame that has moved by at most this many rows is followed row by row. */
const SHORT_MOVE = 32;

/** For a buffer of fixed size. A frame is put together from the tree's summaries, unless it is close to the last. */
export class SummarisedAggregate extends MovingAggregate {
  constructor(
    frame: Frame,
    column: number,
    settles: Settling,
    private readonly summaries: Summaries,
    private readonly spec: ResultSpec,
    /** Whether the buffer can take rows back, leaving no trace. */
    private readonly reversible: boolean,
  ) {
    super(frame, column, settles, summaries.feeds[spec.buffer], spec);
    if (!frame.isShort) summaries.isWorthStoring = true;
  }

  protected move(partition: Partition, start: number, end: number): void {
    const { feed, buffers, slot, from, to } = this;
    const leaving = start - from;
    if (end < to || (leaving !== 0 && !(this.reversible && leaving > 0 && leaving <= SHORT_MOVE && start < to))) {
      this.empty();
      this.summaries.fold(partition.root, this.spec.buffer, start, end, buffers, slot);
      return;
    }
    for (let i = from; i < start; i++) feed.retract(buffers, slot, partition.at(i).row, 0);
    if (end === to + 1) feed.update(buffers, slot, partition.at(to).row, partition.at(to).arrival);
    else this.summaries.fold(partition.root, this.spec.buffer, to, end, buffers, slot);
  }
}

/** A large partition's buffer between ticks. It holds the members from `first` to `last`. */
interface Cursor {
  readonly slot: number;
  readonly first: Member;
  readonly last: Member;
  readonly size: number;
}

/** Up to this many rows, a buffer is cheaper to fill again than to keep. */
const SMALL_FRAME = 32;

/**
 * For a buffer that grows with its rows, such as a median's, which would be too large to keep in every node. Rows are
 * added and taken back one by one, and a large buffer is kept, so that the next tick starts from where it stood.
 */
export class SlidingAggregate extends MovingAggregate {
  private readonly cursors = new Map<Partition, Cursor>();
  private readonly spare = this.slot;

  override begin(partition: Partition): void {
    this.slot = this.spare;
    super.begin(partition);
    const cursor = this.cursors.get(partition);
    if (cursor === undefined) return;
    const from = partition.positionOf(cursor.first);
    const to = partition.countWhile((member) => partition.order.compare(member, cursor.last) <= 0);
    // `end` reads these two, and must not have to wait for their pages.
    partition.require(from, from + 1);
    partition.require(to - 1, to);
    this.cursors.delete(partition);
    [this.slot, this.from, this.to] = [cursor.slot, from, to];
  }

  /** Must come before the partition changes again. */
  end(partition: Partition): void {
    // An ordered buffer goes by positions, which the next change would shift.
    if (this.to - this.from <= SMALL_FRAME || this.feed.spec.family.ordered) {
      if (this.slot === this.spare) this.slots.clear(this.slot);
      else this.slots.release(this.slot);
      return;
    }
    const cursor = {
      slot: this.slot,
      first: partition.at(this.from),
      last: partition.at(this.to - 1),
      size: this.to - this.from,
    };
    if (this.slot === this.spare) {
      cursor.slot = this.slots.take();
      this.buffers.merge(cursor.slot, this.buffers, this.spare);
      this.slots.clear(this.spare);
    }
    this.cursors.set(partition, cursor);
  }

  notice(partition: Partition, member: Member, sign: number): void {
    const cursor = this.cursors.get(partition);
    const { order } = partition;
    if (cursor === undefined || order.compare(member, cursor.first) < 0 || order.compare(member, cursor.last) > 0)
      return;
    if (sign > 0) this.feed.update(this.buffers, cursor.slot, member.row, 0);
    else if (this.feed.spec.family.lossy) this.forget(partition);
    else this.feed.retract(this.buffers, cursor.slot, member.row, 0);
  }

  keptRows(partition: Partition): number {
    return this.cursors.get(partition)?.size ?? 0;
  }

  forget(partition: Partition): void {
    const cursor = this.cursors.get(partition);
    if (cursor !== undefined) this.slots.release(cursor.slot);
    this.cursors.delete(partition);
  }

  protected move(partition: Partition, start: number, end: number): void {
    const { feed, buffers, slot } = this;
    const { ordered, lossy } = feed.spec.family;
    const shrinks = start > this.from || end < this.to;
    if (Math.abs(start - this.from) + Math.abs(end - this.to) >= end - start || (lossy && shrinks)) {
      partition.require(start, end);
      this.empty();
      this.from = this.to = start;
    } else {
      partition.require(Math.min(start, this.from), Math.max(start, this.from) + 1);
      partition.require(Math.min(end, this.to) - 1, Math.max(end, this.to));
    }
    const { from, to } = this;
    for (let i = start; i < from; i++) feed.update(buffers, slot, partition.at(i).row, ordered ? i : 0);
    for (let i = to; i < end; i++) feed.update(buffers, slot, partition.at(i).row, ordered ? i : 0);
    for (let i = from; i < start; i++) feed.retract(buffers, slot, partition.at(i).row, ordered ? i : 0);
    for (let i = end; i < to; i++) feed.retract(buffers, slot, partition.at(i).row, ordered ? i : 0);
  }
}
