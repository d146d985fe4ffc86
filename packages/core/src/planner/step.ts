import type { Scope } from '../expressions/bind.ts';
import type { Columns } from '../expressions/columns.ts';
import type { AggregateCall, Expr, SortKey } from '../expressions/expr.ts';
import type { Context, Operator, Reject } from '../operators/operator.ts';
import type { RetentionSpec } from '../operators/time/retention.ts';
import type { Limits } from '../plan/limits.ts';
import type { FilterPlan, ProjectPlan, TimeBounds } from '../plan/plan.ts';
import type { Value } from '../values/value.ts';
import type { RowMeaning, StatefulMeaning } from './meaning.ts';

/** What the planner knows besides the plan. */
export interface Planning {
  /** Whether the source may delete or replace rows. */
  readonly retracts: boolean;
  readonly timeZone: string;
  readonly limits: Limits;
  readonly retention?: RetentionRule;
  readonly idleTimeout?: string;
  readonly resultRetention?: string;
  readonly advanceWhenQuiet?: string;
  /** For a pivot that lists these values: those by which stored state has numbered its cells, if it has them all. */
  listedOf?(values: readonly Value[]): readonly Value[] | undefined;
  /** For an aggregate that was added to stored state with no history: the number of the edit that it counts from. */
  sinceOf?(input: Step, conditions: readonly Expr[], keys: readonly Expr[], call: AggregateCall): number;
}

/** Takes rows back as they age. */
export interface RetentionRule extends TimeBounds {
  /** An interval, such as `'15 minutes'`. */
  readonly duration: string;
  /** The column that a row's age is counted from. Without one, it is counted from the row's arrival or last update. */
  readonly column?: string;
  /** With a column: measure against the scheduler's clock, instead of against the latest time in that column. */
  readonly clock?: boolean;
}

/** What follows from a watermark below. */
export interface EventTime {
  /** The columns that hold a time or a window, behind which nothing changes once the watermark has passed. */
  readonly columns: readonly string[];
  /** Whether those can be NULL, as in a subtotal across all time. */
  readonly nullable?: boolean;
  readonly emitsOnClose: boolean;
  /** Whether an aggregation below has closed its groups by it. */
  readonly closed: boolean;
}

/** Rows that a step gives. */
export interface Output {
  readonly columns: Columns;
  /** Whether they may be updated or deleted. */
  readonly retracts: boolean;
  /** How a whole table of them is sorted. */
  readonly order?: readonly SortKey[];
  readonly eventTime?: EventTime;
}

/** A plan with its names resolved and its operators chosen. */
export type Step = SourceStep | RowStep | StatefulStep | UnionStep;

export interface SourceStep extends Output {
  readonly kind: 'source';
  /** Coerces rows to the schema, where that must come before they are given an identity. */
  readonly conform?: RowStep;
  readonly retention?: RetentionSpec;
  /** Whether the step above checks that each row is an object. */
  readonly checkedLater?: boolean;
  /** Set below a constant table. */
  readonly unread?: boolean;
}

/** Steps that each start from the one source, and whose rows are put together. */
export interface UnionStep extends Output {
  readonly kind: 'union';
  readonly input: SourceStep;
  readonly branches: readonly Step[];
}

/** A step that keeps no state, and passes each row's key and arrival on. */
export interface RowStep extends Output {
  readonly kind: 'row';
  readonly input: Step;
  /** What it does, if an aggregation can take that over. */
  readonly plan?: Omit<FilterPlan, 'input'> | Omit<ProjectPlan, 'input'>;
  /** With neither this nor a plan, the step leaves a row's columns as they are. */
  readonly meaning?: RowMeaning;
  create(context: Context, reject: Reject): Operator;
}

/** A step that keeps state, and names the rows it gives. */
export interface StatefulStep extends Output {
  readonly kind: 'stateful';
  readonly input: Step;
  readonly meaning: StatefulMeaning;
  readonly needs: Identity;
  /** Whether its rows are its input's, with their keys and arrivals. */
  readonly keepsIdentity?: boolean;
  /** The step as a top-N, if `name` is a column of ranks that it makes. */
  cutAt?(name: string, count: number): Step | undefined;
  create(context: Context, reject: Reject): Operator;
}

/** What a step must know of its input's rows besides their values. */
export interface Identity {
  readonly keys: boolean;
  readonly arrivals: boolean;
}

export function scopeOf({ columns }: Output, { timeZone }: Planning): Scope {
  return { columns, timeZone };
}

export function sourceOf(step: Step): SourceStep {
  return step.kind === 'source' ? step : sourceOf(step.input);
}
