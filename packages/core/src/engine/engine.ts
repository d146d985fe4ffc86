import type { BadRowError } from '../errors.ts';
import { isHidden } from '../expressions/columns.ts';
import { canGenerateCode } from '../expressions/program.ts';
import { HeapGuard } from '../heap/heap-guard.ts';
import type { Batch } from '../operators/batch.ts';
import { Coalescer } from '../operators/coalescer.ts';
import type { Context } from '../operators/operator.ts';
import { type Hints, Tick } from '../operators/tick.ts';
import { QuietTimer } from '../operators/time/quiet-timer.ts';
import { ResultRetention } from '../operators/time/result-retention.ts';
import type { Plan } from '../plan/plan.ts';
import { quietOf } from '../planner/event-time.ts';
import { stepOf } from '../planner/plan-steps.ts';
import { planResultRetention } from '../planner/result-time.ts';
import type { Planning } from '../planner/step.ts';
import type { Load } from '../state/loading.ts';
import { State, type Variable } from '../state/state.ts';
import type { Row } from '../values/value.ts';
import { Assembly, type SourceRules } from './assemble.ts';
import { type Ordering, orderingOf } from './ordering.ts';

export interface EngineSettings extends Planning, SourceRules {
  readonly codegen: boolean;
  /** Whether a tick goes on past a bad row. */
  readonly diverts: boolean;
  /** Whether there is a store. */
  readonly stored: boolean;
  /** The most items in a page. Tests lower it, so that small inputs have many pages. */
  readonly pageSize?: number;
}

/** What holds for all of a query's output. */
export interface OutputTraits {
  readonly retracts: boolean;
  readonly ordering: Ordering | undefined;
  /** Whether rows carry columns that only the ordering may see. */
  readonly hasHidden: boolean;
}

/** One running query: it turns each tick's changes into the changes of the result. */
export class Engine {
  readonly state: State;
  readonly traits: OutputTraits;
  private readonly tick: Tick;
  private readonly context: Context;
  readonly assembly: Assembly;
  /** With `resultRetention`, the last of the assembly's operators. */
  readonly resultRetention: ResultRetention | undefined;
  private readonly quiet: QuietTimer | undefined;
  private readonly heap: HeapGuard;
  private readonly received: Variable<number>;
  private readonly coalescer = new Coalescer();

  constructor(
    plan: Plan,
    readonly settings: EngineSettings,
  ) {
    const { limits, timeZone } = settings;
    const expiring = planResultRetention(plan, settings);
    const root = stepOf(expiring.plan, settings);
    this.state = new State(settings.stored, settings.pageSize);
    this.tick = new Tick(settings.diverts);
    this.received = this.state.variable('received', 0);
    const generate = settings.codegen && canGenerateCode();
    this.context = {
      state: this.state,
      tick: this.tick,
      generate,
      limits,
      timeZone,
      watermark: undefined,
      clocks: [],
      alarms: [],
    };
    this.heap = new HeapGuard(this.state);
    this.assembly = new Assembly(this.heap.naming(root), this.context, settings);
    this.resultRetention = expiring.spec && new ResultRetention(expiring.spec, this.context);
    if (this.resultRetention) {
      this.assembly.operators.push(this.resultRetention);
      this.assembly.tidy = false;
    }
    this.heap.watch();
    const quiet = quietOf(plan, settings);
    this.quiet = quiet && new QuietTimer(quiet, this.context.clocks, this.resultRetention?.expiry);
    const retracts = root.retracts || this.resultRetention !== undefined;
    const hasHidden = root.columns.fields.some(({ name }) => isHidden(name));
    this.traits = { retracts, ordering: orderingOf(root, timeZone), hasHidden };
  }

  /** The last tick's bad rows, in order. Unless bad rows are diverted, that tick ended just before the first. */
  get badRows(): readonly BadRowError[] {
    const { badRows } = this.tick;
    const last = Number.MAX_SAFE_INTEGER;
    return badRows.length > 1 ? badRows.toSorted((a, b) => (a.rowNumber ?? last) - (b.rowNumber ?? last)) : badRows;
  }

  get lateRows(): readonly Row[] {
    return this.tick.lateRows;
  }

  /** The watermark by which the last tick judged lateness. */
  get watermark(): number | undefined {
    return this.context.watermark?.settled;
  }

  get hasAlarms(): boolean {
    return this.context.alarms.length > 0;
  }

  /** Whether a tick's `now` matters. Reading the clock is a good part of what a small tick costs. */
  get readsClock(): boolean {
    return this.hasAlarms || this.context.clocks.length > 0 || this.settings.retention !== undefined;
  }

  /** The scheduler's time at which a tick is needed, even an empty one; Infinity if none is. */
  get nextAlarm(): number {
    let next = this.quiet?.next ?? Number.POSITIVE_INFINITY;
    for (const alarm of this.context.alarms) next = Math.min(next, alarm.next);
    return next;
  }

  /**
   * Runs a tick at the scheduler's time `now`, with all state in memory. `isLast` says that the input has ended for good.
   * If it throws, the engine must not be used again.
   */
  apply(input: Batch, now: number, isLast: boolean, hints?: Hints): Batch {
    try {
      let batch = this.begin(input, now, isLast, hints);
      for (const operator of this.assembly.operators) {
        batch = operator.apply(batch);
        if (operator.conclude) batch = operator.conclude(batch).next().value as Batch;
      }
      return this.end(batch);
    } catch (error) {
      throw this.heap.explain(error);
    }
  }

  /** As `apply`, but pauses for each set of records that must first be restored from the store. */
  *applyLoading(input: Batch, now: number, isLast: boolean, hints?: Hints): Generator<Load, Batch, void> {
    try {
      const steps = this.assembly.run(this.begin(input, now, isLast, hints));
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return this.end(step.value);
        yield this.heap.guarded(step.value);
      }
    } catch (error) {
      throw this.heap.explain(error);
    }
  }

  private begin(input: Batch, now: number, isLast: boolean, hints: Hints | undefined): Batch {
    this.tick.hints = hints;
    this.received.value = hints?.offset ?? this.received.value;
    this.tick.begin(input, this.received.value, now, isLast);
    this.received.value += input.length;
    this.quiet?.begin(this.tick);
    return input;
  }

  private end(output: Batch): Batch {
    for (const clock of this.context.clocks) clock.watermark();
    this.quiet?.end(this.tick);
    this.heap.endTick(this.tick.input.length, output, !this.assembly.tidy);
    if (this.assembly.tidy) return output;
    this.coalescer.add(output, false);
    return this.coalescer.take();
  }
}
