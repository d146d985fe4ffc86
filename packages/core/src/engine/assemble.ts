import { ComputedGate, SourceGate } from '../operators/gate.ts';
import { Intake } from '../operators/intake.ts';
import { ArrivalLedger, Numbering, PrimaryKeyLedger, ValueLedger } from '../operators/ledgers.ts';
import type { Context, Operator, Reject } from '../operators/operator.ts';
import type { Identity, SourceStep, Step } from '../planner/step.ts';
import type { Row } from '../values/value.ts';

/** How the source names its rows. */
export interface SourceRules {
  readonly primaryKey: readonly string[] | undefined;
  readonly verifyDeletes: boolean;
}

/**
 * Lines up the operators of some steps, with what they take for granted put between them:
 * ledgers, so that rows have the identity they need, and gates, so that a bad row changes no state.
 */
export class Assembly {
  readonly operators: Operator[] = [];
  /** Whether the output has at most one change for each key, and none that changes nothing. */
  tidy = true;
  /** Whether an operator so far has kept something of the rows. */
  private committed = false;

  constructor(
    root: Step,
    private readonly context: Context,
    private readonly rules: SourceRules,
  ) {
    this.addStep(root, { keys: true, arrivals: false });
  }

  private addStep(step: Step, needs: Identity): void {
    if (step.kind === 'source') {
      this.addSource(step, needs);
      return;
    }
    this.addStep(step.input, step.kind === 'row' ? needs : step.needs);
    this.add((reject) => step.create(this.context, reject));
    if (step.kind === 'row') return;
    this.committed = true;
    this.tidy = true;
    if (needs.arrivals) this.add(() => new ArrivalLedger(this.context));
    if (this.context.tick.diverts) this.add(() => new ComputedGate(this.checkAhead(), this.context.tick));
  }

  private addSource({ retracts, conform, checkedLater = false }: SourceStep, needs: Identity): void {
    const { context } = this;
    const { primaryKey, verifyDeletes } = this.rules;
    this.add((reject) => new Intake(retracts, checkedLater, context.tick, reject));
    if (conform) this.add((reject) => conform.create(context, reject));
    const identified = needs.keys || needs.arrivals;
    if (!retracts) {
      if (identified) this.add(() => new Numbering(context.tick, needs.keys));
    } else if (primaryKey || identified || verifyDeletes) {
      this.add((reject) => new SourceGate(this.checkAhead(), reject));
      this.add((reject) =>
        primaryKey ? new PrimaryKeyLedger(context, reject, primaryKey) : new ValueLedger(context, reject),
      );
      this.committed = true;
      this.tidy = false;
    }
  }

  private add(create: (reject: Reject) => Operator): void {
    const { tick } = this.context;
    const self = (): Operator => operator;
    const operator = create(this.committed ? tick.rejectComputed(self) : tick.rejectSource(self));
    this.operators.push(operator);
  }

  /** For the operator about to be added: checks a row against those that will follow, up to the first that aggregates. */
  private checkAhead(): (row: Row) => void {
    const { operators } = this;
    const next = operators.length + 1;
    return (first) => {
      let row: Row | undefined = first;
      for (let i = next; row !== undefined && i < operators.length; i++) row = operators[i].check(row);
    };
  }
}
