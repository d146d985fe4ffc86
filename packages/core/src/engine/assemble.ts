import { closureOf } from '../expressions/closure.ts';
import { column } from '../expressions/expr.ts';
import { ArrivalLedger } from '../operators/arrival-ledger.ts';
import type { Batch } from '../operators/batch.ts';
import { ComputedGate, SourceGate } from '../operators/gate.ts';
import { Intake } from '../operators/intake.ts';
import { Numbering, PrimaryKeyLedger, ValueLedger } from '../operators/ledgers.ts';
import type { Context, Operator, Reject } from '../operators/operator.ts';
import type { Deadline } from '../operators/time/late-filter.ts';
import { Retention } from '../operators/time/retention.ts';
import { type Branch, UnionOperator } from '../operators/union.ts';
import { instantOf } from '../planner/event-time.ts';
import type { Identity, SourceStep, Step, UnionStep } from '../planner/step.ts';
import type { Load } from '../state/loading.ts';
import type { Row } from '../values/value.ts';

/** How the source names its rows. */
export interface SourceRules {
  /** Whether the source may delete or replace rows. */
  readonly retracts: boolean;
  readonly primaryKey: readonly string[] | undefined;
  readonly verifyDeletes: boolean;
}

/** What a union asks of a branch. It has given the source's rows their identity already. */
interface Union {
  readonly arrivals: boolean;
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
  /** Whether an operator so far has kept something of the rows. */
  private committed = false;

  constructor(
    root: Step,
    private readonly context: Context,
    private readonly rules: SourceRules,
    private readonly union?: Union,
  ) {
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
    this.add((reject) => step.create(this.context, reject));
    if (step.kind === 'row') return;
    this.committed = true;
    if (!step.keepsIdentity) this.tidy = true;
    if (needs.arrivals && !step.keepsIdentity) this.add(() => new ArrivalLedger(this.context, this.deadlineOf(step)));
    if (this.context.tick.diverts) this.add(() => new ComputedGate(this.checkAhead(), this.context.tick));
  }

  private addUnion({ input, branches, eventTime }: UnionStep, { arrivals }: Identity): void {
    this.addSource(input, { keys: true, arrivals: true }, true);
    const union = { arrivals, checkAhead: this.checkAhead() };
    const contexts = branches.map(() => ({ ...this.context }));
    const assemblies = branches.map((branch, i) => new Assembly(branch, contexts[i], this.rules, union));
    this.add(() => new UnionOperator(assemblies));
    if (eventTime) this.context.watermark = contexts[0].watermark;
    [this.committed, this.tidy] = [true, false];
  }

  /** @param shared Whether several branches read it, none of which may take a row that another refuses. */
  private addSource({ conform, retention, checkedLater = false }: SourceStep, wanted: Identity, shared = false): void {
    if (this.union) return;
    const { context } = this;
    const { retracts, primaryKey, verifyDeletes } = this.rules;
    const needs = retention ? { keys: true, arrivals: true } : wanted;
    const identified = needs.keys || needs.arrivals;
    const hasLedger = retracts && (primaryKey !== undefined || identified || verifyDeletes);
    let forget: PrimaryKeyLedger['forget'] | undefined;
    this.add((reject) => new Intake(retracts, checkedLater, context.tick, reject));
    if (conform) this.add((reject) => conform.create(context, reject));
    if (hasLedger || retention || shared) this.add((reject) => new SourceGate(this.checkAhead(), reject));
    if (primaryKey) {
      const ledger = this.add((reject) => new PrimaryKeyLedger(context, reject, primaryKey, retention !== undefined));
      forget = (keys) => ledger.forget(keys);
    } else if (hasLedger) {
      this.add((reject) => new ValueLedger(context, reject));
    } else if (identified) {
      this.add(() => new Numbering(context.tick, needs.keys));
    }
    if (hasLedger || retention) [this.committed, this.tidy] = [true, false];
    if (retention) this.add((reject) => new Retention(retention, context, reject, forget));
  }

  private deadlineOf({ eventTime, columns }: Step): Deadline | undefined {
    const name = eventTime?.columns[0];
    if (name === undefined) return undefined;
    return closureOf(instantOf(column(name), { columns, timeZone: this.context.timeZone }, true)) as Deadline;
  }

  private add<O extends Operator>(create: (reject: Reject) => O): O {
    const { tick } = this.context;
    const self = (): Operator => operator;
    const operator: O = create(this.committed ? tick.rejectComputed(self) : tick.rejectSource(self));
    this.operators.push(operator);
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
