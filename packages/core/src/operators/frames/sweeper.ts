import { PageFault } from '../../collections/pages.ts';
import { CHECK_EVERY, needHeap } from '../../heap/heap-room.ts';
import { equalValues } from '../../values/compare.ts';
import type { Row } from '../../values/value.ts';
import type { Member } from './member.ts';
import type { Partition } from './partition.ts';
import type { Disturbance, Reach, WindowFunction } from './window-function.ts';

/** The `to` of a range that goes on for as long as values change. */
const OPEN = -1;

type Range = [from: number, to: number];

/** How far the evaluation of one partition's disturbances has got. It goes on from there after waiting for a page. */
export class Sweep {
  column = 0;
  /** What the function in `column` must evaluate, once that is known, with the next range last. */
  ranges: Range[] | undefined = undefined;
  position = 0;
  /** Whether the last value was new, so that an open range goes on. */
  changed = false;
  /** How many rows an open range loads beyond the one that it needs. It doubles each time that it has to wait. */
  readAhead = 0;

  constructor(readonly disturbances: readonly Disturbance[]) {}
}

/** Works out the window functions where a tick may have changed them, and lists the members for which it has. */
export class Sweeper implements Reach {
  /** The members whose result rows must be built again. Whoever does that empties it. */
  listed: Member[] = [];
  private ranges: Range[] = [];

  constructor(
    private readonly functions: readonly WindowFunction[],
    private readonly rowOf: (member: Member) => Row,
    /** Whether the functions' values are stored with the rows. */
    private readonly storesValues: boolean,
  ) {}

  cover(from: number, to: number): void {
    if (to > Math.max(0, from)) this.ranges.push([Math.max(0, from), to]);
  }

  spread(from: number): void {
    this.ranges.push([Math.max(0, from), OPEN]);
  }

  /** Must come before any change to the member's row or values. */
  list(member: Member): void {
    if (member.listed) return;
    if (member.shown) member.before = this.rowOf(member);
    member.listed = true;
    if (this.listed.push(member) % CHECK_EVERY === 0) needHeap();
  }

  /** Evaluates the positions from `from` up to `to`. If it throws PageFault, it can simply be called again. */
  sweepAll(partition: Partition, from: number, to: number): void {
    partition.require(from, to);
    for (let column = 0; column < this.functions.length; column++) {
      const fn = this.functions[column];
      try {
        fn.begin?.(partition);
        for (let position = from; position < to; position++) this.evaluate(partition, fn, column, position);
      } finally {
        fn.end?.(partition);
      }
    }
  }

  /** Works out the values of the first `count` members, whose rows are in the result already, and lists none of them. */
  recompute(partition: Partition, count: number): void {
    partition.require(0, count);
    for (const [column, fn] of this.functions.entries()) {
      try {
        fn.begin?.(partition);
        for (let position = 0; position < count; position++) {
          const member = partition.at(position);
          member.setValue(column, fn.valueAt(partition, position, member));
        }
      } finally {
        fn.end?.(partition);
      }
    }
  }

  /** Evaluates what the partition's disturbances reach. If it throws PageFault, the next call goes on from there. */
  sweepDisturbed(partition: Partition): void {
    partition.sweep ??= new Sweep(disturbancesOf(partition));
    for (const { sweep } = partition; sweep.column < this.functions.length; sweep.column++) {
      const fn = this.functions[sweep.column];
      try {
        fn.begin?.(partition);
        if (sweep.ranges === undefined) this.findRanges(partition, fn, sweep);
        this.sweepRanges(partition, fn, sweep);
        sweep.ranges = undefined;
      } catch (error) {
        if (error instanceof PageFault) readAhead(partition, sweep, error);
        throw error;
      } finally {
        fn.end?.(partition);
      }
    }
    partition.sweep = undefined;
  }

  private findRanges(partition: Partition, fn: WindowFunction, sweep: Sweep): void {
    this.ranges = [];
    for (const { member, position } of sweep.disturbances) if (!member.removed) this.cover(position, position + 1);
    fn.reach(partition, sweep.disturbances, this);
    sweep.ranges = this.ranges.sort((a, b) => a[0] - b[0]).reverse();
    sweep.position = 0;
    sweep.changed = false;
  }

  private sweepRanges(partition: Partition, fn: WindowFunction, sweep: Sweep): void {
    const { size } = partition;
    for (const ranges = sweep.ranges as Range[]; ranges.length > 0; ranges.pop()) {
      const [from, to] = ranges[ranges.length - 1];
      if (from >= sweep.position) {
        sweep.position = from;
        sweep.changed = true;
      }
      for (; sweep.position < size && (to === OPEN ? sweep.changed : sweep.position < to); sweep.position++)
        sweep.changed = this.evaluate(partition, fn, sweep.column, sweep.position);
    }
  }

  /** Returns whether the value is new. */
  private evaluate(partition: Partition, fn: WindowFunction, column: number, position: number): boolean {
    const member = partition.at(position);
    const value = fn.valueAt(partition, position, member);
    const old = member.valueAt(column);
    if (old !== undefined && equalValues(old, value)) return false;
    this.list(member);
    member.setValue(column, value);
    // A member with no value is new, and so its page is listed already.
    if (old !== undefined && this.storesValues) partition.markUnsavedAt(position);
    return true;
  }
}

function disturbancesOf(partition: Partition): Disturbance[] {
  const disturbances = partition.disturbances.map((member) => ({ member, position: partition.positionOf(member) }));
  return disturbances.length > 1
    ? disturbances.sort((a, b) => partition.order.compare(a.member, b.member))
    : disturbances;
}

/** Adds the pages of the rest of a sweep's ranges to a fault, so that they come in the same round trip. */
function readAhead(partition: Partition, sweep: Sweep, { nodes }: PageFault): void {
  for (const [from, to] of sweep.ranges ?? []) {
    const start = Math.max(from, sweep.position);
    partition.prefetchRange(start, to === OPEN ? start + sweep.readAhead : to, nodes);
  }
  sweep.readAhead = 2 * sweep.readAhead + 1;
}
