import type { BadRowError } from '../errors.ts';
import { isHidden } from '../expressions/columns.ts';
import { canGenerateCode } from '../expressions/program.ts';
import type { Batch } from '../operators/batch.ts';
import { Coalescer } from '../operators/coalescer.ts';
import { Tick } from '../operators/tick.ts';
import type { Plan } from '../plan/plan.ts';
import { stepOf } from '../planner/plan-steps.ts';
import type { Planning } from '../planner/step.ts';
import { State, type Variable } from '../state/state.ts';
import type { Load } from '../state/table.ts';
import { Assembly, type SourceRules } from './assemble.ts';
import { type Ordering, orderingOf } from './ordering.ts';

export interface EngineSettings extends Planning, SourceRules {
  readonly codegen: boolean;
  /** Whether a tick goes on past a bad row. */
  readonly diverts: boolean;
  /** Whether there is a store. */
  readonly stored: boolean;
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
  private readonly assembly: Assembly;
  private readonly received: Variable<number>;
  private readonly coalescer = new Coalescer();

  constructor(
    plan: Plan,
    readonly settings: EngineSettings,
  ) {
    const { limits, timeZone } = settings;
    const root = stepOf(plan, settings);
    this.state = new State(settings.stored);
    this.tick = new Tick(settings.diverts);
    this.received = this.state.variable('received', 0);
    const generate = settings.codegen && canGenerateCode();
    this.assembly = new Assembly(root, { state: this.state, tick: this.tick, generate, limits, timeZone }, settings);
    const hasHidden = root.columns.fields.some(({ name }) => isHidden(name));
    this.traits = { retracts: root.retracts, ordering: orderingOf(root, timeZone), hasHidden };
  }

  /** The last tick's bad rows, in order. Unless bad rows are diverted, that tick ended just before the first. */
  get badRows(): readonly BadRowError[] {
    const { badRows } = this.tick;
    const last = Number.MAX_SAFE_INTEGER;
    return badRows.length > 1 ? badRows.sort((a, b) => (a.rowNumber ?? last) - (b.rowNumber ?? last)) : badRows;
  }

  /** Runs a tick, with all state in memory. If it throws, the engine must not be used again. */
  apply(input: Batch): Batch {
    let batch = this.begin(input);
    for (const operator of this.assembly.operators) batch = operator.apply(batch);
    return this.end(batch);
  }

  /** As `apply`, but pauses for each set of records that must first be restored from the store. */
  *applyLoading(input: Batch): Generator<Load, Batch, void> {
    let batch = this.begin(input);
    for (const operator of this.assembly.operators) {
      if (operator.prepare) yield* operator.prepare(batch);
      batch = operator.apply(batch);
    }
    return this.end(batch);
  }

  private begin(input: Batch): Batch {
    this.tick.begin(input, this.received.value);
    this.received.value += input.length;
    return input;
  }

  private end(output: Batch): Batch {
    if (this.assembly.tidy) return output;
    this.coalescer.add(output, false);
    return this.coalescer.take();
  }
}
