import { equalValues } from '../../values/compare.ts';
import type { Value } from '../../values/value.ts';
import type { Frame } from './frame.ts';
import type { Member } from './member.ts';
import type { Partition } from './partition.ts';
import type { Disturbance, Reach, WindowFunction } from './window-function.ts';

/**
 * Whether, as an unbounded frame grows, one value that has not changed shows that the rest have not either:
 * going forward from a disturbance, and going backward. So it is with `max`, but not with `sum`, which is rounded.
 */
export interface Settling {
  readonly forward: boolean;
  readonly backward: boolean;
}

/** A function of the rows in a frame. */
export abstract class FramedFunction implements WindowFunction {
  constructor(
    protected readonly frame: Frame,
    private readonly column: number,
    private readonly settles: Settling,
  ) {}

  /** The value for the members from `start` up to `end`. */
  protected abstract valueOver(partition: Partition, start: number, end: number): Value;

  valueAt(partition: Partition, position: number, member: Member): Value {
    const start = this.frame.start(partition, position, member);
    return this.valueOver(partition, start, Math.max(start, this.frame.end(partition, position, member)));
  }

  reach(partition: Partition, disturbances: readonly Disturbance[], reach: Reach): void {
    const { frame, settles } = this;
    if (frame.fromFirst && frame.toLast) {
      reach.spread(0);
      return;
    }
    let floor = 0;
    for (const disturbance of disturbances) {
      const [from, to] = frame.near(partition, disturbance);
      reach.cover(frame.toLast ? (settles.backward ? this.settledBefore(partition, from, floor) : 0) : from, to);
      floor = Math.max(floor, to);
      if (!frame.fromFirst || this.isDecidedBefore(partition, disturbance.position)) continue;
      if (settles.forward) reach.spread(to);
      else reach.cover(to, partition.size);
    }
  }

  /** Whether a frame from the first row has its value from the members before a position alone. */
  protected isDecidedBefore(_partition: Partition, _position: number): boolean {
    return false;
  }

  /** Walks back from a position to the first of the run of values before it that have changed. */
  private settledBefore(partition: Partition, from: number, floor: number): number {
    let position = Math.min(from, partition.size);
    for (; position > floor; position--) {
      const member = partition.at(position - 1);
      const old = member.valueAt(this.column);
      if (old !== undefined && equalValues(old, this.valueAt(partition, position - 1, member))) break;
    }
    return position;
  }
}
