import { BadValue } from '../../errors.ts';
import type { Load } from '../../state/table.ts';
import type { Row } from '../../values/value.ts';
import type { Batch } from '../batch.ts';
import type { Context, Operator, Reject } from '../operator.ts';
import { impossibleDelete } from '../tick.ts';
import { ClosureKernel } from './closure-kernel.ts';
import { ABSENT } from './dictionary.ts';
import { generateKernel } from './generated-kernel.ts';
import { Groups } from './groups.ts';
import type { Kernel } from './kernel.ts';
import { type Sink, sinkOf } from './sinks.ts';
import type { GroupSpec } from './spec.ts';

/**
 * GROUP BY, ROLLUP, CUBE and GROUPING SETS. An append-only tick is aggregated once, at the finest grain, and the
 * partial buffers are merged into the coarser sets. With retractions each change goes to every set, because a
 * delete must be checked against its groups as they stand, and not every buffer can hold a negative partial.
 */
export class GroupOperator implements Operator {
  private readonly groups: Groups;
  private readonly sink: Sink;
  private readonly closures: ClosureKernel;
  readonly kernel: Kernel;

  constructor(
    private readonly spec: GroupSpec,
    context: Context,
    private readonly reject: Reject,
  ) {
    this.groups = new Groups(spec, context.state, this);
    this.sink = sinkOf(spec, this.groups);
    this.closures = new ClosureKernel(spec, this.groups, this.sink);
    this.kernel = context.generate ? generateKernel(spec, this.groups, this.sink) : this.closures;
  }

  check(row: Row): undefined {
    this.closures.rehearse(row);
  }

  prepare({ rows, previous = [] }: Batch): Iterable<Load> {
    const { keys } = this.groups;
    if (keys.table.evicted === 0) return [];
    const missing = new Set<string>(this.spec.global ? [keys.keyFor(keys.sets[0], [])] : []);
    for (const row of rows) if (row) this.addMissing(row, missing);
    for (const row of previous) if (row) this.addMissing(row, missing);
    return keys.table.load(missing);
  }

  apply(input: Batch): Batch {
    const { groups, kernel } = this;
    if (this.spec.global && groups.keys.table.size === 0) groups.openTargets();
    if (this.spec.retracts) {
      this.applyChanges(input);
    } else {
      kernel.appendAll(input, (error, i) => this.reject(error, input, i));
      this.sink.finish();
    }
    return groups.emit();
  }

  private addMissing(row: Row, missing: Set<string>): void {
    const { keys } = this.groups;
    try {
      if (!this.closures.readKeys(row)) return;
    } catch (error) {
      // `apply` meets the same fault, and reports it.
      if (error instanceof BadValue) return;
      throw error;
    }
    this.closures.findKeys();
    for (const set of keys.sets) {
      if (keys.find(set) === ABSENT) missing.add(keys.keyFor(set, this.closures.keyValues));
    }
  }

  private applyChanges(input: Batch): void {
    const { rows, previous, arrivals } = input;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const old = previous?.[i];
      const arrival = arrivals?.[i] ?? 0;
      try {
        if (old !== undefined) {
          if (row !== undefined) this.kernel.rehearse(row);
          if (!this.kernel.retract(old, arrival))
            throw impossibleDelete(...this.closures.evidenceAgainst(old, arrival));
        }
        if (row !== undefined) this.kernel.insert(row, arrival);
      } catch (error) {
        if (!this.reject(error, input, i)) return;
      }
    }
  }
}
