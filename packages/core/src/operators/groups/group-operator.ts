import type { Load } from '../../state/loading.ts';
import type { Row } from '../../values/value.ts';
import type { Batch } from '../batch.ts';
import { forEachGoodRow } from '../good-rows.ts';
import type { Context, Operator, Reject } from '../operator.ts';
import { impossibleDelete } from '../tick.ts';
import { keyDeadline, Lifetime } from '../time/lifetime.ts';
import { ClosureKernel } from './closure-kernel.ts';
import { ABSENT } from './dictionary.ts';
import { generateKernel } from './generated-kernel.ts';
import { Groups } from './groups.ts';
import type { Kernel } from './kernel.ts';
import { type BufferChange, prefetchAll } from './prefetch.ts';
import { type Sink, sinkOf } from './sinks.ts';
import type { GroupSpec } from './spec.ts';

/** Fewer rows than this are cheaper to add to every set than to aggregate first. */
const FEW_ROWS = 4;

/**
 * GROUP BY, ROLLUP, CUBE and GROUPING SETS. An append-only tick is aggregated once, at the finest grain, and the
 * partial buffers are merged into the coarser sets. With retractions each change goes to every set, because a
 * delete must be checked against its groups as they stand, and not every buffer can hold a negative partial.
 */
export class GroupOperator implements Operator {
  readonly groups: Groups;
  protected readonly lifetime: Lifetime | undefined;
  protected readonly sink: Sink;
  protected readonly closures: ClosureKernel;
  readonly kernel: Kernel;
  readonly conclude: Operator['conclude'];

  constructor(
    private readonly spec: GroupSpec,
    protected readonly context: Context,
    protected readonly reject: Reject,
  ) {
    this.groups = new Groups(spec, context.state, this);
    this.sink = sinkOf(spec, this.groups);
    this.closures = new ClosureKernel(spec, this.groups, this.sink);
    this.kernel = context.generate ? generateKernel(spec, this.groups, this.sink) : this.closures;
    const { groups } = this;
    const { keys } = groups;
    const lifetime = Lifetime.of(
      spec.lifetime,
      {
        records: {
          table: keys.table,
          slotOfKey: (key) => keys.slotOfKey(key),
          prefetch: (slot) => groups.withholder?.isWithheld(slot) && groups.rowOf(slot),
        },
        deadlineOf: keyDeadline(spec.lifetime, context, (slot, key) => keys.keyValue(slot, key)),
        rowsOf: (slot) => [[keys.table.keyOf(slot) as string, groups.rowOf(slot) as Row]],
        remove: (slot) => keys.table.remove(slot),
        withholds: true,
      },
      context,
    );
    if (spec.lifetime.closing?.emitsOnClose) groups.withholder = lifetime;
    this.lifetime = lifetime;
    this.conclude = lifetime?.conclude.bind(lifetime);
  }

  check(row: Row): undefined {
    this.closures.rehearse(row);
  }

  *prepare(input: Batch): Generator<Load, void> {
    const { keys } = this.groups;
    if (keys.table.evicted > 0) {
      const missing = new Set<string>(
        this.spec.global && keys.table.slots.used === 0 ? [keys.keyFor(keys.sets[0], [])] : [],
      );
      this.forEachGoodRow(input, (row) => this.addMissing(row, missing));
      yield* keys.table.load(missing);
    }
    if (keys.table.lacksPages) {
      const changes: BufferChange[] = [];
      this.forEachGoodRow(input, (row, i, removing) => {
        const change = { arrival: input.arrivals?.[i] ?? 0, removing, tickLength: input.length };
        this.closures.listChanges(row, change, changes);
      });
      yield* prefetchAll(changes);
    }
  }

  apply(input: Batch): Batch {
    this.update(input);
    return this.groups.emit();
  }

  *applyLoading(input: Batch): Generator<Load, Batch> {
    this.update(input);
    yield* this.groups.loadResults();
    return this.groups.emit();
  }

  /** Calls `act` once for each place that a row has: just once, unless windows of time overlap. */
  protected forEachWindow(_row: Row, act: () => void): void {
    act();
  }

  private update(input: Batch): void {
    const { groups } = this;
    if (this.spec.global && groups.keys.table.size === 0) groups.openTargets();
    if (this.spec.retracts || (input.length < FEW_ROWS && this.spec.sets.length > 1)) this.applyChanges(input);
    else this.addAll(input);
  }

  private forEachGoodRow(input: Batch, act: (row: Row, i: number, removing: boolean) => void): void {
    forEachGoodRow(input, (row, i, removing) => this.forEachWindow(row, () => act(row, i, removing)));
  }

  private addMissing(row: Row, missing: Set<string>): void {
    const { keys } = this.groups;
    if (!this.closures.readKeys(row)) return;
    this.closures.findKeys();
    for (const set of keys.sets) {
      if (keys.find(set) === ABSENT) missing.add(keys.keyFor(set, this.closures.keyValues));
    }
  }

  protected addAll(input: Batch): void {
    this.kernel.appendAll(input, (error, i) => this.reject(error, input, i));
    this.sink.finish();
  }

  protected applyChanges(input: Batch): void {
    const { rows, previous, arrivals } = input;
    for (let i = 0; i < rows.length; i++) {
      try {
        this.change(rows[i], previous?.[i], arrivals?.[i] ?? 0);
      } catch (error) {
        if (!this.reject(error, input, i)) return;
      }
    }
  }

  /** Applies a change, or throws before changing anything. */
  protected change(row: Row | undefined, previous: Row | undefined, arrival: number): void {
    const { kernel } = this;
    if (previous !== undefined) {
      if (row !== undefined) kernel.rehearse(row);
      if (!kernel.retract(previous, arrival))
        throw impossibleDelete(...(this.closures.evidenceAgainst(previous, arrival) ?? []));
    }
    if (row !== undefined) kernel.insert(row, arrival);
  }
}
