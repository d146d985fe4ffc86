import type { TimeWindow } from '../../time/time-windows.ts';
import type { Row } from '../../values/value.ts';
import { Batch } from '../batch.ts';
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

  /** Neighbouring rows mostly share their windows, so each run of them is added to one window after another. */
  protected override addAll(input: Batch): void {
    let run: number[] = [];
    let shared: readonly TimeWindow[] = [];
    for (let i = 0; i < input.length; i++) {
      const row = input.rows[i] as Row;
      let windows: readonly TimeWindow[];
      try {
        windows = this.slides.windowsOf(row);
        if (windows.length === 0) continue;
        this.kernel.rehearse(row);
      } catch (error) {
        if (this.reject(error, input, i)) continue;
        break;
      }
      if (windows !== shared) {
        this.addRun(input, run, shared);
        [run, shared] = [[], windows];
      }
      run.push(i);
    }
    this.addRun(input, run, shared);
    this.sink.finish();
  }

  private addRun(input: Batch, run: readonly number[], windows: readonly TimeWindow[]): void {
    const { rows, arrivals } = input;
    const part = new Batch(
      run.map((i) => rows[i]),
      undefined,
      undefined,
      arrivals && run.map((i) => arrivals[i]),
    );
    this.forEachOpen(windows, () => this.kernel.appendAll(part, (error, i) => this.reject(error, input, run[i])));
  }

  protected override forEachWindow(row: Row, act: () => void): void {
    this.forEachOpen(this.slides.windowsOf(row), act);
  }

  private forEachOpen(windows: readonly TimeWindow[], act: () => void): void {
    const settled = this.slides.closes ? (this.context.watermark?.settled as number) : Number.NEGATIVE_INFINITY;
    for (const window of windows) {
      if (window.end.getTime() <= settled) return;
      this.slides.current = window;
      act();
    }
  }
}
