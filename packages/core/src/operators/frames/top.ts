import type { Partition } from './partition.ts';

/** Only the members whose rank is at most `count` are in the result, less the first `skip`. */
export interface Top {
  readonly rank: 'row_number' | 'rank' | 'dense_rank';
  readonly count: number;
  readonly skip: number;
  /** Whether no function sees the members below the top. */
  readonly looksOnlyUp: boolean;
  /** Whether those can be dropped, because none can come back either. */
  readonly prunes: boolean;
}

/** How many members are in the top, and whether it is full, so that a member after them all cannot enter. */
export function cutOf(partition: Partition, { rank, count }: Top): { cut: number; full: boolean } {
  const { size } = partition;
  if (count <= 0) return { cut: 0, full: true };
  if (count > size) return { cut: size, full: false };
  if (rank === 'row_number') return { cut: count, full: true };
  if (rank === 'rank') return { cut: partition.peersEnd(partition.at(count - 1)), full: true };
  let cut = 0;
  let ranks = 0;
  for (; ranks < count && cut < size; ranks++) cut = partition.peersEnd(partition.at(cut));
  return { cut, full: ranks === count };
}
