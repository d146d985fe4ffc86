import type { Row } from '../../values/value.ts';
import type { Partition } from './partition.ts';

/** How far the functions of a window ordered by time can see, in rows and in milliseconds. */
export interface Horizon {
  readonly rowsBehind: number;
  readonly rowsAhead: number;
  readonly timeBehind: number;
  readonly timeAhead: number;
  /** False for a row whose sort key is not in milliseconds: a range of numbers counts a date in days. */
  holdsFor?(row: Row): boolean;
}

/**
 * How many of a partition's first members can no longer matter. Rows come and go only at or after the watermark, so
 * a member is final once it cannot see that far, and is needed only while one that is not final can see it.
 */
export function forgettable(partition: Partition, watermark: number, horizon: Horizon): number {
  const countBefore = (time: number): number => partition.countWhile(({ first }) => (first as number) < time);
  const final = Math.min(countBefore(watermark) - horizon.rowsAhead, countBefore(watermark - horizon.timeAhead));
  if (final <= 0 || horizon.holdsFor?.(partition.at(0).row) === false) return 0;
  const earliestOpen = final < partition.size ? Math.min(watermark, partition.at(final).first as number) : watermark;
  return Math.max(0, Math.min(final - horizon.rowsBehind, countBefore(earliestOpen - horizon.timeBehind)));
}
