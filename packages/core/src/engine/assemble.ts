import { closureOf } from '../expressions/closure.ts';
import { column } from '../expressions/expr.ts';
import { ArrivalLedger } from '../operators/arrival-ledger.ts';
import type { Batch } from '../operators/batch.ts';
import { columnAliases } from '../operators/column-aliases.ts';
import { ComputedGate, SourceGate } from '../operators/gate.ts';
import { Intake } from '../operators/intake.ts';
import { Numbering, PrimaryKeyLedger, ValueLedger } from '../operators/ledgers.ts';
import { NarrowLedger } from '../operators/narrow-ledger.ts';
import type { Context, Operator, Reject } from '../operators/operator.ts';
import type { Deadline } from '../operators/time/late-filter.ts';
import { Retention } from '../operators/time/retention.ts';
import { type Branch, UnionOperator } from '../operators/union.ts';
import { instantOf } from '../planner/event-time.ts';
import type { Identity, SourceStep, Step, UnionStep } from '../planner/step.ts';
import type { Load } from '../state/loading.ts';
import type { State } from '../state/state.ts';
import type { Row } from '../values/value.ts';

/** How the source names its rows. */
export interface SourceRules {
  /** Whether the source may delete or replace rows. */
  readonly retracts: boolean;
  readonly primaryKey: readonly string[] | undefined;
  readonly verifyDeletes: boolean;
  /** The columns that a deleted row is found by, where the stored index has fewer than the schema. */
  readonly indexedColumns?: readonly string[];
  /** For rows that tasks send to each other: the names that each column had in earlier versions of the query. */
  readonly aliases?: ReadonlyMap<string, readonly string[]>;
}

/** An operator, and its place in the query. */
export interface Stage {
  readonly operator: Operator;
  /** `step` is the step's own operator. The others are put around it. */
  readonly role: 'intake' | 'primaryKey' | 'rowIndex' | 'retention' | 'step' | 'arrivals' | 'gate';
  /** The step whose rows it gives. */
  readonly step: Step;
  /** The stage before it, or for a union, the last stage of each branch. */
  readonly inputs: readonly Stage[];
  /** The names of the state that it has made. */
  readonly tables: readonly string[];
  readonly variables: readonly string[];
}

/** What a union asks of a branch. It has given the source's rows their identity already. */
interface Union {
  readonly arrivals: boolean;
  readonly source: Stage;
  checkAhead(row: Row): void;
}

/**
 * Lines up the operators of some steps, with what they take for granted put between them:
 * ledgers, so that rows have the identity they need, and gates, so that a bad row changes no state.
 */
export class Assembly implements Branch {
  readonly operators: Operator[] = [];
  /** Whether the output has at most one change for each key, and none that changes nothing. */
  tidy = true;
  /** The stage that gives the output. */
  last!: Stage;
  /** Whether an operator so far has kept something of the rows. */
  private committed = false;

  constructor(
    root: Step,
    readonly context: Context,
    private readonly rules: SourceRules,
    private readonly union?: Union,
  ) {
    if (union) this.last = union.source;
    this.addStep(root, { keys: true, arrivals: union?.arrivals ?? false });
  }

  check(row: Row): void {
    this.checkFrom(0, row);
  }

  /** Takes a tick through the operators, and pauses for each set of records that must be restored from the store. */
  *run(input: Batch): Generator<Load, Batch> {
    let batch = input;
    for (const operator of this.operators) {
      if (operator.prepare) yield* operator.prepare(batch);
      batch = operator.applyLoading ? yield* operator.applyLoading(batch) : operator.apply(batch);
      if (operator.conclude) batch = yield* operator.conclude(batch);
    }
    return batch;
  }

  private addStep(step: Step, needs: Identity): void {
    if (step.kind === 'source') {
      this.addSource(step, needs);
      return;
    }
    if (step.kind === 'union') {
      this.addUnion(step, needs);
      return;
    }
    this.addStep(step.input, step.kind === 'row' ? needs : step.needs);
    this.add('step', step, (reject) => step.create(this.context, reject));
    if (step.kind === 'row') return;
    this.committed = true;
    if (!step.keepsIdentity) this.tidy = true;
    if (needs.arrivals && !step.keepsIdentity)
      this.add('arrivals', step, () => new ArrivalLedger(this.context, this.deadlineOf(step)));
    if (this.context.tick.diverts) this.add('gate', step, () => new ComputedGate(this.checkAhead(), this.context.tick));
  }

  private addUnion(step: UnionStep, { arrivals }: Identity): void {
    const { input, branches, eventTime } = step;
    this.addSource(input, { keys: true, arrivals: true }, true);
    const union = { arrivals, source: this.last, checkAhead: this.checkAhead() };
    const contexts = branches.map(() => ({ ...this.context }));
    const assemblies = branches.map((branch, i) => new Assembly(branch, contexts[i], this.rules, union));
    this.add('step', step, () => new UnionOperator(assemblies));
    this.last = { ...this.last, inputs: assemblies.map(({ last }) => last) };
    if (eventTime) this.context.watermark = contexts[0].watermark;
    [this.committed, this.tidy] = [true, false];
  }

  /** @param shared Whether several branches read it, none of which may take a row that another refuses. */
  private addSource(step: SourceStep, wanted: Identity, shared = false): void {
    if (this.union) return;
    const { conform, retention, checkedLater = false } = step;
    const { context } = this;
    const { retracts, primaryKey, verifyDeletes, indexedColumns, aliases } = this.rules;
    const needs = retention ? { keys: true, arrivals: true } : wanted;
    const identified = needs.keys || needs.arrivals;
    const hasLedger = retracts && (primaryKey !== undefined || identified || verifyDeletes);
    let forget: PrimaryKeyLedger['forget'] | undefined;
    this.add('intake', step, (reject) => new Intake(retracts, checkedLater, context.tick, reject));
    if (aliases) this.add('intake', step, (reject) => columnAliases(aliases, reject));
    if (conform) this.add('intake', step, (reject) => conform.create(context, reject));
    if (hasLedger || retention || shared)
      this.add('intake', step, (reject) => new SourceGate(this.checkAhead(), reject));
    if (primaryKey) {
      const ledger = this.add(
        'primaryKey',
        step,
        (reject) => new PrimaryKeyLedger(context, reject, primaryKey, retention !== undefined),
      );
      forget = (keys) => ledger.forget(keys);
    } else if (hasLedger) {
      this.add('rowIndex', step, (reject) =>
        indexedColumns && indexedColumns.length < step.columns.fields.length
          ? new NarrowLedger(context, reject, indexedColumns)
          : new ValueLedger(context, reject),
      );
    } else if (identified) {
      this.add('intake', step, () => new Numbering(context.tick, needs.keys));
    }
    if (hasLedger || retention) [this.committed, this.tidy] = [true, false];
    if (retention) this.add('retention', step, (reject) => new Retention(retention, context, reject, forget));
  }

  private deadlineOf({ eventTime, columns }: Step): Deadline | undefined {
    const name = eventTime?.columns[0];
    if (name === undefined) return undefined;
    return closureOf(instantOf(column(name), { columns, timeZone: this.context.timeZone }, true)) as Deadline;
  }

  private add<O extends Operator>(role: Stage['role'], step: Step, create: (reject: Reject) => O): O {
    const { tick, state } = this.context;
    const before = namesIn(state);
    const self = (): Operator => operator;
    const operator: O = create(this.committed ? tick.rejectComputed(self) : tick.rejectSource(self));
    this.operators.push(operator);
    const [tables, variables] = namesIn(state).map((names, i) => names.slice(before[i].length));
    this.last = { operator, role, step, inputs: this.last ? [this.last] : [], tables, variables };
    return operator;
  }

  /** For the operator about to be added: checks a row against those that will follow, up to the first that aggregates. */
  private checkAhead(): (row: Row) => void {
    const next = this.operators.length + 1;
    return (row) => this.checkFrom(next, row);
  }

  private checkFrom(start: number, first: Row): void {
    const { operators } = this;
    let row: Row | undefined = first;
    for (let i = start; row !== undefined && i < operators.length; i++) row = operators[i].check(row);
    if (row !== undefined) this.union?.checkAhead(row);
  }
}

/** The names of the tables and of the variables so far, in the order they were made. Only a store needs them. */
export function namesIn(state: State): [tables: string[], variables: string[]] {
  if (!state.tracking) return [[], []];
  const { sizes, variables } = state.save();
  return [Object.keys(sizes).filter((name) => !name.includes('.')), Object.keys(variables)];
}
