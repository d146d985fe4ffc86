/** The functions that take their value from one other row: lag, lead, first, last and nth_value. */
import type { Evaluator } from '../../expressions/closure.ts';
import type { Value } from '../../values/value.ts';
import type { Frame } from './frame.ts';
import { FramedFunction } from './framed.ts';
import type { Member } from './member.ts';
import type { Partition } from './partition.ts';
import type { Summaries } from './summaries.ts';
import type { Disturbance, Reach, WindowFunction } from './window-function.ts';

/** The members that a function may pick. */
export interface Candidates {
  countBefore(partition: Partition, position: number): number;
  /** Outside the partition if there is no such candidate. */
  positionOf(partition: Partition, rank: number): number;
}

export const EVERY_MEMBER: Candidates = { countBefore: (_, position) => position, positionOf: (_, rank) => rank };

/** Those that a counting feed counts, such as the rows whose value is not NULL. */
export function countedBy(summaries: Summaries, feed: number): Candidates {
  summaries.isWorthStoring = true;
  return {
    countBefore: (partition, position) => summaries.countBefore(partition, feed, position),
    positionOf: (partition, rank) => summaries.positionOf(partition, feed, rank),
  };
}

/** lag (a negative offset) and lead. */
export class Neighbour implements WindowFunction {
  constructor(
    private readonly offset: number,
    private readonly candidates: Candidates,
    private readonly read: Evaluator,
    private readonly readDefault: Evaluator,
  ) {}

  reach(partition: Partition, disturbances: readonly Disturbance[], reach: Reach): void {
    for (const { position } of disturbances) {
      // The rows that can see a position are those that it can see in the other direction.
      const farthest = this.seenFrom(partition, position, -this.offset);
      reach.cover(Math.min(position, farthest), Math.max(position, farthest) + 1);
    }
  }

  valueAt(partition: Partition, position: number, member: Member): Value {
    const other = this.seenFrom(partition, position, this.offset);
    return other >= 0 && other < partition.size ? this.read(partition.at(other).row) : this.readDefault(member.row);
  }

  private seenFrom(partition: Partition, position: number, offset: number): number {
    if (offset === 0) return position;
    const { candidates } = this;
    const rank =
      offset < 0 ? candidates.countBefore(partition, position) : candidates.countBefore(partition, position + 1) - 1;
    return candidates.positionOf(partition, rank + offset);
  }
}

/** The nth candidate of the frame, counting from 1, or its last if `nth` is -1. */
export class NthValue extends FramedFunction {
  constructor(
    frame: Frame,
    column: number,
    private readonly nth: number,
    private readonly candidates: Candidates,
    private readonly read: Evaluator,
  ) {
    super(frame, column, { forward: nth === -1, backward: nth === 1 });
  }

  protected valueOver(partition: Partition, start: number, end: number): Value {
    const from = this.candidates.countBefore(partition, start);
    const to = this.candidates.countBefore(partition, end);
    const rank = this.nth < 0 ? to - 1 : from + this.nth - 1;
    return rank >= from && rank < to ? this.read(partition.at(this.candidates.positionOf(partition, rank)).row) : null;
  }

  protected override isDecidedBefore(partition: Partition, position: number): boolean {
    return this.nth > 0 && this.candidates.countBefore(partition, position) >= this.nth;
  }
}
