import type { Value } from '../../values/value.ts';
import type { Member } from './member.ts';
import type { Partition } from './partition.ts';

/** A member that a tick has added or removed, and its place in the partition as that now stands. */
export interface Disturbance {
  readonly member: Member;
  readonly position: number;
}

/** Collects the positions whose values may have changed. Those of the disturbances themselves are included already. */
export interface Reach {
  /** From `from` up to `to`. */
  cover(from: number, to: number): void;
  /** From `from` on, until a value turns out unchanged: none after it can have changed. */
  spread(from: number): void;
}

/** One function over a window. It works on one partition at a time. */
export interface WindowFunction {
  /** Is called before the others, each time that a partition is to be evaluated. */
  begin?(partition: Partition): void;
  /** The disturbances are in order of position. */
  reach(partition: Partition, disturbances: readonly Disturbance[], reach: Reach): void;
  /** Is fastest for one position after another. The values of all earlier positions are up to date. */
  valueAt(partition: Partition, position: number, member: Member): Value;
  /** Is called after the others, even if one has thrown PageFault. */
  end?(partition: Partition): void;
  /** Hears of each member that comes (`sign` 1) or goes (-1). */
  notice?(partition: Partition, member: Member, sign: number): void;
  /** How many rows' values it keeps for a partition between ticks. */
  keptRows?(partition: Partition): number;
  forget?(partition: Partition): void;
}
