import type { TimeWindow } from '../../time/time-windows.ts';
import type { Row } from '../../values/value.ts';
import type { Batch } from '../batch.ts';
import { GroupOperator } from '../groups/group-operator.ts';
import type { GroupSpec } from '../groups/spec.ts';
import type { Context, Reject } from '../operator.ts';
import { impossibleDelete } from '../tick.ts';

/** The windows of a sliding key. The key's expression reads `current`, so a row need not be copied for each. */
export interface Slides {
  current: TimeWindow | null;
  /** None for a row that is filtered out. */
  windowsOf(row: Row): readonly TimeWindow[];
  /** Whether the watermark closes them. */
  readonly closes: boolean;
}

/** An aggregation that takes each row once for every open window that holds it. */
export class SlidingGroupOperator extends GroupOperator {
  constructor(
    spec: GroupSpec,
    private readonly slides: Slides,
    context: Context,
    reject: Reject,
  ) {
    super(spec, context, reject);
  }

  override check(row: Row): undefined {
    super.check(row);
    this.slides.windowsOf(row);
  }

  protected override addMissing(row: Row, missing: Set<string>): void {
    this.forEachWindow(row, () => super.addMissing(row, missing));
  }

  protected override change(row: Row | undefined, previous: Row | undefined, arrival: number): void {
    if (previous !== undefined) {
      if (row !== undefined) this.check(row);
      this.forEachWindow(previous, () => {
        const evidence = this.closures.evidenceAgainst(previous, arrival);
        if (evidence) throw impossibleDelete(...evidence);
      });
      this.forEachWindow(previous, () => this.kernel.retract(previous, arrival));
    }
    if (row !== undefined) this.forEachWindow(row, () => this.kernel.insert(row, arrival));
  }

  protected override addAll(input: Batch): void {
    this.applyChanges(input);
  }

  private forEachWindow(row: Row, act: () => void): void {
    const settled = this.slides.closes ? (this.context.watermark?.settled as number) : Number.NEGATIVE_INFINITY;
    for (const window of this.slides.windowsOf(row)) {
      if (window.end.getTime() <= settled) return;
      this.slides.current = window;
      act();
    }
  }
}
