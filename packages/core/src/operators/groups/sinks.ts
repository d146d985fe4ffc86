import type { Buffers } from '../../aggregates/aggregate-function.ts';
import { grown } from '../../cells/cells.ts';
import { Slots } from '../../cells/slots.ts';
import type { Groups } from './groups.ts';
import { HashIndex, type SetIndex } from './set-index.ts';
import type { GroupSpec } from './spec.ts';

/** Where the rows of an append-only tick are added. */
export interface Sink {
  readonly buffers: readonly Buffers[];
  /** Gives the slot in `buffers` for each of the first `count` runs of dictionary ids. */
  open(ids: Int32Array, count: number, slots: Int32Array): void;
  /** `open` for one run. Arrays taken from `buffers` before this call may be out of date after it. */
  openOne(ids: Int32Array): number;
  /** Whether the buffers fit the processor's cache, so that nothing is gained by opening many at once. */
  readonly isSmall: boolean;
  /** Brings the groups up to date. */
  finish(): void;
}

export function sinkOf(spec: GroupSpec, groups: Groups): Sink {
  return spec.sets.length === 1 ? new GroupSink(groups) : new PartialSink(spec, groups);
}

/** With one grouping set, rows go straight to their groups. */
class GroupSink implements Sink {
  readonly buffers: readonly Buffers[];
  private readonly index: SetIndex;

  constructor(private readonly groups: Groups) {
    this.buffers = groups.buffers;
    this.index = groups.keys.sets[0].index;
  }

  get isSmall(): boolean {
    return this.groups.keepsAllRows;
  }

  openOne(ids: Int32Array): number {
    let slot = this.index.find(ids, 0);
    if (slot < 0) slot = this.groups.keys.open(this.groups.keys.sets[0], ids);
    this.groups.touchOne(slot);
    return slot;
  }

  open(ids: Int32Array, count: number, slots: Int32Array): void {
    const { keys } = this.groups;
    keys.openAll(keys.sets[0], ids, count, slots);
    this.groups.touch(slots, count);
  }

  finish(): void {}
}

/** With several, the tick is aggregated once by all the keys, and those partial buffers are merged into each set. */
class PartialSink implements Sink {
  readonly buffers: readonly Buffers[];
  readonly isSmall = true;
  private readonly slots = new Slots();
  private readonly index: HashIndex;
  /** Each partial's dictionary ids. */
  private ids: Int32Array = new Int32Array(0);
  /** Each partial's group in the set being merged. */
  private owners: Int32Array = new Int32Array(0);

  constructor(
    spec: GroupSpec,
    private readonly groups: Groups,
  ) {
    this.buffers = spec.buffers.map(({ family }) => family.create(this.slots));
    this.index = new HashIndex(Int32Array.from(spec.keys.keys()));
  }

  open(ids: Int32Array, count: number, slots: Int32Array): void {
    const width = this.groups.keys.dictionaries.length;
    for (let i = 0, at = 0; i < count; i++, at += width) {
      // Neighbouring rows often share their keys.
      let same = 0;
      while (i > 0 && same < width && ids[at + same] === ids[at + same - width]) same++;
      slots[i] = i > 0 && same === width ? slots[i - 1] : this.partialOf(ids, at, width);
    }
  }

  openOne(ids: Int32Array): number {
    return this.partialOf(ids, 0, this.groups.keys.dictionaries.length);
  }

  finish(): void {
    const { groups, ids, owners } = this;
    const count = this.slots.end;
    if (count === 0) return;
    for (const set of groups.keys.sets) {
      groups.keys.openAll(set, ids, count, owners);
      groups.touch(owners, count);
      for (let i = 0; i < this.buffers.length; i++) mergeAll(groups.buffers[i], owners, this.buffers[i], count);
    }
    this.slots.releaseAll();
    this.index.clear();
  }

  private partialOf(ids: Int32Array, at: number, width: number): number {
    const partial = this.index.findOrAdd(ids, at, this.slots.end);
    if (partial < this.slots.end) return partial;
    this.slots.take();
    if (partial === this.owners.length) {
      this.owners = new Int32Array(2 * partial + 16);
      this.ids = grown(this.ids, this.owners.length * width);
    }
    for (let column = 0; column < width; column++) this.ids[partial * width + column] = ids[at + column];
    return partial;
  }
}

function mergeAll(buffers: Buffers, slots: Int32Array, partials: Buffers, count: number): void {
  if (buffers.mergeAll) buffers.mergeAll(slots, partials, count);
  else for (let partial = 0; partial < count; partial++) buffers.merge(slots[partial], partials, partial);
}
