import { equalValues } from '../../values/compare.ts';
import type { Row } from '../../values/value.ts';
import type { Member } from './member.ts';
import type { Partition } from './partition.ts';
import type { Disturbance, Reach, WindowFunction } from './window-function.ts';

/** The `to` of a range that goes on for as long as values change. */
const OPEN = -1;

/** Works out the window functions where a tick may have changed them, and lists the members for which it has. */
export class Sweeper implements Reach {
  /** The members whose result rows must be built again. Whoever does that empties it. */
  listed: Member[] = [];
  private ranges: [from: number, to: number][] = [];

  constructor(
    private readonly functions: readonly WindowFunction[],
    private readonly rowOf: (member: Member) => Row,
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
    this.listed.push(member);
  }

  /** Evaluates the positions from `from` up to `to`. */
  sweepAll(partition: Partition, from: number, to: number): void {
    for (let column = 0; column < this.functions.length; column++) {
      const fn = this.functions[column];
      fn.begin?.(partition);
      for (let position = from; position < to; position++) this.evaluate(partition, fn, column, position);
      fn.end?.(partition);
    }
  }

  /** Evaluates what the partition's disturbances reach. */
  sweepDisturbed(partition: Partition): void {
    const disturbances: Disturbance[] = partition.disturbances.map((member) => ({
      member,
      position: partition.positionOf(member),
    }));
    if (disturbances.length > 1) disturbances.sort((a, b) => partition.order.compare(a.member, b.member));
    for (let column = 0; column < this.functions.length; column++) {
      const fn = this.functions[column];
      this.ranges = [];
      for (const { member, position } of disturbances) if (!member.removed) this.cover(position, position + 1);
      fn.begin?.(partition);
      fn.reach(partition, disturbances, this);
      this.sweepRanges(partition, fn, column);
      fn.end?.(partition);
    }
  }

  private sweepRanges(partition: Partition, fn: WindowFunction, column: number): void {
    const { size } = partition;
    let next = 0;
    let changed = false;
    for (const [from, to] of this.ranges.sort((a, b) => a[0] - b[0])) {
      if (from >= next) {
        next = from;
        changed = true;
      }
      while (next < size && (to === OPEN ? changed : next < to)) changed = this.evaluate(partition, fn, column, next++);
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
    return true;
  }
}
