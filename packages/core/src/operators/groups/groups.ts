import type { Buffers } from '../../aggregates/aggregate-function.ts';
import { COUNT_BUFFER } from '../../aggregates/buffer-plan.ts';
import type { Counts } from '../../aggregates/counts.ts';
import { type Cells, grown } from '../../cells/cells.ts';
import { CHECK_EVERY, needHeap } from '../../heap/heap-room.ts';
import { bytesOfRow } from '../../state/footprint.ts';
import type { Load } from '../../state/loading.ts';
import { retryEach } from '../../state/page-faults.ts';
import type { State } from '../../state/state.ts';
import type { Row } from '../../values/value.ts';
import { Batch, NO_CHANGES } from '../batch.ts';
import { ABSENT } from './dictionary.ts';
import { GroupTable } from './group-table.ts';
import type { Kernel } from './kernel.ts';
import type { GroupSpec } from './spec.ts';

/**
 * An update needs the group's last row. Keeping it is faster in a small table. In a large one it doubles the memory
 * and burdens the garbage collector, so beyond this slot a row that is cheap to build is built again, as is its key.
 */
const KEPT_ROWS = 16_384;

/** For each group: whether this tick has touched it, and the row last emitted. */
class Emitted implements Cells {
  marks: Uint8Array = new Uint8Array(0);
  /** The touched groups. */
  touched: Int32Array = new Int32Array(0);
  readonly rows: (Row | undefined)[] = [];

  constructor(private readonly keptRows: number) {}

  resize(capacity: number): void {
    this.marks = grown(this.marks, capacity);
    this.touched = grown(this.touched, capacity + 1);
    this.rows.length = Math.min(capacity, this.keptRows);
  }

  clear(slot: number): void {
    if (slot < this.rows.length) this.rows[slot] = undefined;
  }
}

/** The groups of one aggregation with their buffers. It notes which ones a tick touches, and emits those that change. */
export class Groups {
  readonly keys: GroupTable;
  readonly buffers: readonly Buffers[];
  readonly rowCounts: Counts;
  /** The groups of the row in hand, one for each set. */
  readonly targets: Int32Array;
  /** The sets to check a delete against. A row that the finest set holds is in all the others. */
  readonly witnesses: readonly number[];
  /** Says which groups emit nothing until they close. No rows are built for those. */
  withholder: { isWithheld(slot: number): boolean } | undefined = undefined;
  private readonly emitted: Emitted;
  private touchedCount = 0;
  /** The last rows that were built again, in the order their groups were touched. */
  private rebuilt: (Row | undefined)[] = [];
  private pending: Int32Array = new Int32Array(1);

  constructor(
    spec: GroupSpec,
    state: State,
    private readonly owner: { readonly kernel: Kernel },
  ) {
    const loaded = (slot: number): void => {
      if (slot < this.emitted.rows.length && !this.withholder?.isWithheld(slot))
        this.emitted.rows[slot] = this.rowOf(slot);
    };
    // Timers name their groups by key.
    const expires = spec.lifetime.closing !== undefined || spec.lifetime.idleTimeout !== undefined;
    this.keys = new GroupTable(state, spec.keys.length, spec.sets, loaded, expires ? undefined : KEPT_ROWS);
    const { slots } = this.keys.table;
    this.buffers = spec.buffers.map(({ family }) => family.create(slots));
    this.rowCounts = this.buffers[COUNT_BUFFER] as Counts;
    const cheap = spec.buffers.every(({ family }) => family.cheap);
    this.emitted = slots.add(new Emitted(cheap ? KEPT_ROWS : Number.POSITIVE_INFINITY));
    this.keys.table.otherBytesOf = (slot) => bytesOfRow(this.emitted.rows[slot]);
    this.targets = new Int32Array(spec.sets.length);
    const finest = spec.sets.findIndex((set) => set.length === spec.keys.length);
    this.witnesses = finest < 0 ? spec.sets.map((_, number) => number) : [finest];
  }

  get keepsAllRows(): boolean {
    return this.keys.table.slots.end <= this.emitted.rows.length;
  }

  rowOf(slot: number): Row | undefined {
    const rows: (Row | undefined)[] = [];
    this.owner.kernel.buildRows(Int32Array.of(slot), 1, undefined, rows, 0);
    return rows[0];
  }

  /** Fills `targets` for the probe, making and touching the groups. */
  openTargets(): void {
    const { keys, targets } = this;
    for (let i = 0; i < targets.length; i++) targets[i] = keys.open(keys.sets[i]);
    this.touch(targets, targets.length);
  }

  /** Fills `targets` for the probe. False if a group is missing. */
  findTargets(): boolean {
    const { keys, targets } = this;
    for (let i = 0; i < targets.length; i++) {
      targets[i] = keys.find(keys.sets[i]);
      if (targets[i] === ABSENT) return false;
    }
    return true;
  }

  /** Must come before any change to these groups' buffers. */
  touch(slots: Int32Array, count: number): void {
    const { marks, touched, rows } = this.emitted;
    const start = this.touchedCount;
    let end = start;
    // Whether a group is touched already is too random to branch on.
    for (let i = 0; i < count; i++) {
      const slot = slots[i];
      touched[end] = slot;
      end += 1 - marks[slot];
      marks[slot] = 1;
    }
    this.touchedCount = end;
    if (marks.length > rows.length) this.rebuild(start, end);
  }

  /** `touch` for one group. */
  touchOne(slot: number): void {
    const { marks, touched, rows } = this.emitted;
    const start = this.touchedCount;
    touched[start] = slot;
    this.touchedCount = start + 1 - marks[slot];
    marks[slot] = 1;
    if (slot >= rows.length) this.rebuild(start, this.touchedCount);
  }

  /** Loads the pages that `emit` will read. */
  *loadResults(): Generator<Load, void> {
    const { table } = this.keys;
    if (!table.lacksPages) return;
    const touched = this.emitted.touched.subarray(0, this.touchedCount);
    const partial = touched.filter((slot) => table.isPartial(slot) && !this.withholder?.isWithheld(slot));
    yield* retryEach(partial, (slot) => this.rowOf(slot));
  }

  emit(): Batch {
    if (this.withholder) this.settleWithheld();
    const { marks, touched, rows: kept } = this.emitted;
    const { table } = this.keys;
    const { touchedCount: count, rebuilt } = this;
    const rows = new Array<Row | undefined>(count);
    const previous = new Array<Row | undefined>(count);
    const keys = new Array<string>(count);
    for (let i = 0, next = 0; i < count; i++)
      previous[i] = touched[i] < kept.length ? kept[touched[i]] : rebuilt[next++];
    this.buildRows(touched, count, previous, rows, 0);
    let length = 0;
    for (let i = 0; i < count; i++) {
      const slot = touched[i];
      const row = rows[i];
      marks[slot] = 0;
      if (i % CHECK_EVERY === CHECK_EVERY - 1) needHeap();
      if (row !== previous[i]) {
        if (slot < kept.length) kept[slot] = row;
        if (length < i) {
          rows[length] = row;
          previous[length] = previous[i];
        }
        keys[length++] = this.keys.keyOf(slot);
      }
      if (row === undefined) table.remove(slot);
      else table.changed(slot);
    }
    this.touchedCount = 0;
    if (rebuilt.length > 0) this.rebuilt = [];
    if (length === 0) return NO_CHANGES;
    if (length < count) rows.length = previous.length = keys.length = length;
    return new Batch(rows, previous, keys);
  }

  /** The kernel's `buildRows`, with a check of the heap each time that `rows` has some thousands more. */
  private buildRows(
    slots: Int32Array,
    count: number,
    previous: (Row | undefined)[] | undefined,
    rows: (Row | undefined)[],
    start: number,
  ): void {
    const { kernel } = this.owner;
    if ((start % CHECK_EVERY) + count < CHECK_EVERY) {
      kernel.buildRows(slots, count, previous, rows, start);
      return;
    }
    for (let from = 0; from < count; from += CHECK_EVERY) {
      const to = Math.min(count, from + CHECK_EVERY);
      needHeap();
      kernel.buildRows(slots.subarray(from, to), to - from, previous?.slice(from, to), rows, start + from);
    }
  }

  private settleWithheld(): void {
    const { marks, touched } = this.emitted;
    const { table } = this.keys;
    let shown = 0;
    for (let i = 0; i < this.touchedCount; i++) {
      const slot = touched[i];
      if (!this.withholder?.isWithheld(slot)) {
        touched[shown++] = slot;
        continue;
      }
      marks[slot] = 0;
      if (this.rowCounts.count(slot) === 0) table.remove(slot);
      else table.changed(slot);
    }
    this.touchedCount = shown;
  }

  private rebuild(start: number, end: number): void {
    const { touched, rows: kept } = this.emitted;
    if (this.pending.length < end - start) this.pending = new Int32Array(2 * (end - start));
    let count = 0;
    for (let i = start; i < end; i++)
      if (touched[i] >= kept.length && !this.withholder?.isWithheld(touched[i])) this.pending[count++] = touched[i];
    if (count > 0) this.buildRows(this.pending, count, undefined, this.rebuilt, this.rebuilt.length);
  }
}
