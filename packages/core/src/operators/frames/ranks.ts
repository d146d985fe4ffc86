/** The functions of a row's place alone. `column` is the function's place in each member's values. */
import type { Member } from './member.ts';
import type { Partition } from './partition.ts';
import type { Disturbance, Reach, WindowFunction } from './window-function.ts';

const ROW_NUMBER: WindowFunction = {
  reach(_, disturbances, reach) {
    for (const { position } of disturbances) reach.spread(position);
  },
  valueAt: (_, position) => position + 1,
};

/** A value that peers share. A row that comes or goes changes it only for the rows after its peers. */
class Rank implements WindowFunction {
  constructor(protected readonly column: number) {}

  reach(partition: Partition, disturbances: readonly Disturbance[], reach: Reach): void {
    for (const { member } of disturbances) reach.spread(partition.peersEnd(member));
  }

  valueAt(partition: Partition, position: number, member: Member): number {
    const peer = partition.peerBefore(position, member);
    return (peer?.valueAt(this.column) as number) ?? this.ofFirstPeer(partition, position, member);
  }

  protected ofFirstPeer(_partition: Partition, position: number, _member: Member): number {
    return position + 1;
  }
}

class DenseRank extends Rank {
  protected override ofFirstPeer(partition: Partition, position: number): number {
    return position === 0 ? 1 : (partition.at(position - 1).valueAt(this.column) as number) + 1;
  }
}

class PercentRank extends Rank {
  override reach(partition: Partition, disturbances: readonly Disturbance[], reach: Reach): void {
    if (partition.size === partition.sizeBefore) super.reach(partition, disturbances, reach);
    else reach.cover(0, partition.size);
  }

  protected override ofFirstPeer(partition: Partition, position: number, _member: Member): number {
    return position === 0 ? 0 : position / (partition.size - 1);
  }
}

class CumeDist extends PercentRank {
  override reach(partition: Partition, disturbances: readonly Disturbance[], reach: Reach): void {
    super.reach(partition, disturbances, reach);
    for (const { member } of disturbances) reach.spread(partition.peersStart(member));
  }

  protected override ofFirstPeer(partition: Partition, _position: number, member: Member): number {
    return partition.peersEnd(member) / partition.size;
  }
}

export const RANKS: Record<string, (column: number) => WindowFunction> = {
  row_number: () => ROW_NUMBER,
  rank: (column) => new Rank(column),
  dense_rank: (column) => new DenseRank(column),
  percent_rank: (column) => new PercentRank(column),
  cume_dist: (column) => new CumeDist(column),
};

/** The first `size % tiles` tiles have one row more than the others. */
export function ntile(tiles: number): WindowFunction {
  return {
    // Each row that comes or goes moves a row, and a boundary, by at most one place.
    reach({ size }, { length }, reach) {
      if (tiles * length >= size) {
        reach.cover(0, size);
        return;
      }
      for (let tile = 1; tile < tiles; tile++) {
        const boundary = tile * Math.floor(size / tiles) + Math.min(tile, size % tiles);
        reach.cover(boundary - 2 * length, boundary + 2 * length);
      }
    },
    valueAt({ size }, position) {
      const small = Math.floor(size / tiles);
      const inLarge = (size % tiles) * (small + 1);
      return (
        1 +
        (position < inLarge
          ? Math.floor(position / (small + 1))
          : (size % tiles) + Math.floor((position - inLarge) / small))
      );
    },
  };
}
