import type { EntryMeter } from '../../cells/cells.ts';
import { TreeCells } from '../../cells/tree-cells.ts';
import { Tree, type TreeRules } from '../../collections/tree.ts';
import type { PageCodec } from '../../state/page-format.ts';
import { decode } from '../../values/codec.ts';
import { compareSorted, type SortDirection } from '../../values/sort.ts';
import type { Row } from '../../values/value.ts';
import type { Member } from './member.ts';
import { type PartitionLayout, partitionCodec } from './partition-codec.ts';
import type { Sweep } from './sweeper.ts';

/** A window's order. Members with equal sort keys are peers, and among them arrival decides. */
export class MemberOrder implements TreeRules<Member, number> {
  readonly leading: SortDirection;

  constructor(
    private readonly directions: readonly SortDirection[],
    readonly release: (summary: number) => void,
    readonly leafItems?: number,
    readonly branchChildren?: number,
  ) {
    this.leading = directions[0] ?? { descending: false, nullsFirst: true };
  }

  compareKeys(a: Member, b: Member): number {
    let order = compareSorted(a.first, b.first, this.leading);
    if (a.rest === undefined || b.rest === undefined) return order;
    for (let i = 0; order === 0 && i < a.rest.length; i++)
      order = compareSorted(a.rest[i], b.rest[i], this.directions[i + 1]);
    return order;
  }

  compare(a: Member, b: Member): number {
    return this.compareKeys(a, b) || a.arrival - b.arrival;
  }
}

/** Stands for any empty list of members. Nothing is ever added to it. */
export const NONE: Member[] = [];

/** The members of one partition, in order. A node's summary is a slot of partial buffers. */
export class Partition extends Tree<Member, number> {
  /** The members that this tick has added or removed. */
  disturbances: Member[] = NONE;
  /** Whether this tick has touched it, and its size before that. */
  touched = false;
  sizeBefore = 0;
  /** In a top-N, the members in the result. */
  top: readonly Member[] = NONE;
  /** In a top-N that is full, its last member. */
  cutoff: Member | undefined = undefined;
  /** In a top-N, whether those two are out of date, because some of its members have been evicted. */
  hasLostTop = false;
  /** Where the evaluation of this tick's changes stood when it had to wait for a page. */
  sweep: Sweep | undefined = undefined;

  constructor(readonly order: MemberOrder) {
    super(order);
  }

  /** Where a member is, or where it was. */
  positionOf(member: Member): number {
    return this.countWhile((other) => this.order.compare(other, member) < 0);
  }

  peersStart(member: Member): number {
    return this.countWhile((other) => this.order.compareKeys(other, member) < 0);
  }

  peersEnd(member: Member): number {
    return this.countWhile((other) => this.order.compareKeys(other, member) <= 0);
  }

  /** How many members come before all the disturbances and their peers. */
  undisturbed(): number {
    const { disturbances, order } = this;
    let first = disturbances[0];
    for (let i = 1; i < disturbances.length; i++)
      if (order.compareKeys(disturbances[i], first) < 0) first = disturbances[i];
    // If they were all appended, no search is needed.
    const before = this.sizeBefore;
    const areLast =
      before + disturbances.length === this.size && (before === 0 || order.compareKeys(this.at(before - 1), first) < 0);
    return areLast ? before : this.peersStart(first);
  }

  /** The member before a position, if it is a peer of the one at that position. */
  peerBefore(position: number, member: Member): Member | undefined {
    const before = position > 0 ? this.at(position - 1) : undefined;
    return before && this.order.compareKeys(before, member) === 0 ? before : undefined;
  }
}

/** A stored leaf has this many rows at most, so that a row which touches one reads about a kilobyte. */
export const ROWS_PER_PAGE = 16;

/** One partition per slot. */
export class Partitions extends TreeCells<Member, number, Partition> {
  protected readonly codec: PageCodec<Member, number>;

  constructor(
    meter: EntryMeter,
    private readonly order: MemberOrder,
    private readonly layout: PartitionLayout,
    private readonly disposed: (partition: Partition) => void,
  ) {
    super(meter);
    this.codec = partitionCodec(layout);
  }

  insert(slot: number, member: Member): void {
    this.open(slot).insert(member);
    this.meter.countNew();
  }

  /** An emptied partition stays until its slot is cleared. */
  remove(slot: number, member: Member): void {
    this.open(slot).remove(member).removed = true;
    this.meter.cached--;
  }

  /** Gives a member another row, with the same place and the same inputs. */
  replace(slot: number, member: Member, row: Row): void {
    member.row = row;
    const partition = this.open(slot);
    if (partition.pages) partition.find(member, true);
  }

  /** In format 1, a member is stored under its arrival, as its row, or [key, row] if its key is not that. */
  importEntry(slot: number, field: string, text: string): void {
    const saved = decode(text) as Row | [string, Row];
    const [key, row] = Array.isArray(saved) ? saved : [undefined, saved];
    this.insert(slot, this.layout.memberOf(row, key, Number(field)));
  }

  override clear(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) {
      const partition = this.values[slot];
      partition?.dispose();
      if (partition) this.disposed(partition);
    }
    super.clear(from, to);
  }

  protected createTree(): Partition {
    return new Partition(this.order);
  }

  protected override evicted(partition: Partition): void {
    partition.top = NONE;
    partition.cutoff = undefined;
    partition.hasLostTop = true;
  }
}
