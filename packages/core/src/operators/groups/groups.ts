import type { Buffers } from '../../aggregates/aggregate-function.ts';
import type { Counts } from '../../aggregates/counts.ts';
import { type Cells, DerivedCells, grown } from '../../cells/cells.ts';
import { Slots } from '../../cells/slots.ts';
import type { State } from '../../state/state.ts';
import type { Row } from '../../values/value.ts';
import { ABSENT } from './dictionary.ts';
import { type GroupingSet, GroupTable } from './group-table.ts';
import type { GroupSpec } from './spec.ts';

/** A grouping set that no other contains, and the sets that are fed from it. */
export interface Root {
  readonly set: GroupingSet;
  readonly coarser: GroupingSet[];
}

/** For each group: 0 if this tick has not touched it; else 1, or its partial's slot + 2. */
class Marks implements Cells {
  marks: Int32Array = new Int32Array(0);

  resize(capacity: number): void {
    this.marks = grown(this.marks, capacity);
  }

  clear(): void {}
}

/** The state of one aggregation, and the steps of a tick that do not depend on the query. The kernels add the rest. */
export class Groups {
  readonly keys: GroupTable;
  readonly roots: readonly Root[];
  readonly buffers: readonly Buffers[];
  readonly rowCounts: Counts;
  /** The row last emitted for each group. */
  readonly rows: DerivedCells<Row>;
  /** This tick's rows, aggregated at the finest grain. */
  readonly partials: readonly Buffers[];
  readonly partialSlots = new Slots();
  /** The group that each partial belongs to. */
  readonly partialOwners: number[] = [];
  /** The groups that this tick has touched: the first `touchedCount`. */
  readonly touched: number[] = [];
  touchedCount = 0;
  /** The groups of the row in hand, one for each set, roots first. */
  readonly targets: Int32Array;
  private readonly marks: Marks;
  private readonly setsRootsFirst: readonly GroupingSet[];

  constructor(spec: GroupSpec, state: State, loaded: (slot: number) => void) {
    this.keys = new GroupTable(state, spec.keys.length, spec.sets, loaded);
    const { slots } = this.keys.table;
    this.buffers = spec.buffers.map(({ family }) => family.create(slots));
    this.partials = spec.buffers.map(({ family }) => family.create(this.partialSlots));
    this.rowCounts = this.buffers[0] as Counts;
    this.rows = slots.add(new DerivedCells());
    this.marks = slots.add(new Marks());
    this.roots = rootsOf(this.keys.sets);
    this.setsRootsFirst = [...this.roots.map(({ set }) => set), ...this.roots.flatMap(({ coarser }) => coarser)];
    this.targets = new Int32Array(spec.sets.length);
  }

  /** Touches a group that `index.find` gave for the probe, making it if that was ABSENT. */
  open(set: GroupingSet, found: number): number {
    const slot = found === ABSENT ? this.keys.create(set) : found;
    if (this.marks.marks[slot] === 0) this.touch(slot);
    return slot;
  }

  /** As `open`, but returns the slot of the group's partial. */
  openPartial(set: GroupingSet, found: number): number {
    if (found !== ABSENT && this.marks.marks[found] > 1) return this.marks.marks[found] - 2;
    const slot = this.open(set, found);
    const partial = this.partialSlots.take();
    this.partialOwners[partial] = slot;
    this.marks.marks[slot] = partial + 2;
    return partial;
  }

  /** Fills `targets` for the probe, making and touching the groups. */
  openAll(): void {
    const sets = this.setsRootsFirst;
    for (let i = 0; i < sets.length; i++) this.targets[i] = this.open(sets[i], sets[i].index.find(this.keys.probe));
  }

  /** Fills `targets` for the probe. False if a group is missing. */
  findAll(): boolean {
    const sets = this.setsRootsFirst;
    for (let i = 0; i < sets.length; i++) {
      this.targets[i] = sets[i].index.find(this.keys.probe);
      if (this.targets[i] === ABSENT) return false;
    }
    return true;
  }

  touch(slot: number): void {
    if (this.marks.marks[slot] !== 0) return;
    this.marks.marks[slot] = 1;
    this.touched[this.touchedCount++] = slot;
  }

  /** Ends the tick for a touched group that stays. */
  keep(slot: number): void {
    this.marks.marks[slot] = 0;
    this.keys.table.changed(slot);
  }

  /** Ends the tick for a touched group that has no rows left. */
  drop(slot: number): void {
    this.marks.marks[slot] = 0;
    this.keys.table.remove(slot);
  }
}

function rootsOf(sets: readonly GroupingSet[]): Root[] {
  const sizeOf = (set: GroupingSet): number => set.has.filter(Boolean).length;
  const roots: Root[] = [];
  for (const set of [...sets].sort((a, b) => sizeOf(b) - sizeOf(a))) {
    const root = roots.find((other) => set.has.every((has, column) => !has || other.set.has[column]));
    if (root) root.coarser.push(set);
    else roots.push({ set, coarser: [] });
  }
  return roots;
}
