import type { Expr, Named, SortKey } from '../expressions/expr.ts';
import type { Field } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';

/** What a query means, as plain data. It says nothing of how the engine runs it. */
export type Plan =
  | SourcePlan
  | FilterPlan
  | ProjectPlan
  | AggregatePlan
  | PivotPlan
  | DistinctPlan
  | SortPlan
  | LimitPlan
  | WatermarkPlan
  | UnionPlan
  | ValuesPlan;

export interface SourcePlan {
  readonly kind: 'source';
  readonly schema?: readonly Field[];
  /** Whether a column's name may differ in letter case from the rows', as in SQL. */
  readonly loose?: boolean;
}

/** All the rows of its inputs, which match their columns by position and read the same stream. */
export interface UnionPlan {
  readonly kind: 'union';
  readonly inputs: readonly Plan[];
}

/** A constant table. */
export interface ValuesPlan {
  readonly kind: 'values';
  readonly names: readonly string[];
  readonly rows: readonly (readonly Expr[])[];
}

export interface FilterPlan {
  readonly kind: 'filter';
  readonly input: Plan;
  readonly condition: Expr;
}

export interface ProjectPlan {
  readonly kind: 'project';
  readonly input: Plan;
  readonly outputs: readonly Named[];
  /** If present, the input's columns stay, except these; an output of the same name takes a column's place. */
  readonly keepExcept?: readonly string[];
}

export interface AggregatePlan {
  readonly kind: 'aggregate';
  readonly input: Plan;
  readonly keys: readonly Named[];
  /** Each grouping set, as indexes into `keys`. A plain GROUP BY has none. */
  readonly sets?: readonly (readonly number[])[];
  /** Set where tasks merge the buffers of grouping sets: the last key then says which of the others are left out. */
  readonly endsWithGroupingId?: boolean;
  /** Expressions over keys, aggregates, `grouping` and `grouping_id`. */
  readonly outputs: readonly Named[];
}

export interface PivotValue {
  readonly value: Value;
  readonly name?: string;
}

export interface PivotPlan {
  readonly kind: 'pivot';
  readonly input: Plan;
  readonly keys: readonly Named[];
  readonly column: Expr;
  /** Without a list, the columns follow the data. */
  readonly values?: readonly PivotValue[];
  readonly outputs: readonly Named[];
}

export interface DistinctPlan {
  readonly kind: 'distinct';
  readonly input: Plan;
}

export interface SortPlan {
  readonly kind: 'sort';
  readonly input: Plan;
  readonly order: readonly SortKey[];
}

export interface LimitPlan {
  readonly kind: 'limit';
  readonly input: Plan;
  readonly limit?: number;
  readonly offset?: number;
}

/** Bounds on event times, as intervals. A time beyond one makes a bad row. */
export interface TimeBounds {
  /** How far a time may be ahead of the scheduler's clock. */
  readonly maxAhead?: string;
  /** How far a time may be ahead of the latest before it. */
  readonly maxJump?: string;
}

export interface WatermarkPlan extends TimeBounds {
  readonly kind: 'watermark';
  readonly input: Plan;
  readonly column: string;
  readonly delay: string;
  /** If present, a window's row is emitted once, when it closes. */
  readonly emit?: 'close';
}

export function inputsOf(plan: Plan): readonly Plan[] {
  return plan.kind === 'union' ? plan.inputs : 'input' in plan ? [plan.input] : [];
}

/** The plan and every step below it, parents first. */
export function partsOfPlan(plan: Plan): Plan[] {
  return [plan, ...inputsOf(plan).flatMap(partsOfPlan)];
}

/** The plan with a step put just above its source. */
export function aboveSource(plan: Plan, insert: (source: Plan) => Plan): Plan {
  if (plan.kind === 'union') return { ...plan, inputs: plan.inputs.map((input) => aboveSource(input, insert)) };
  if (plan.kind === 'source') return insert(plan);
  return plan.kind === 'values' ? plan : { ...plan, input: aboveSource(plan.input, insert) };
}

/** The expressions that a step evaluates over its input. */
export function expressionsOf(plan: Plan): readonly Expr[] {
  switch (plan.kind) {
    case 'source':
    case 'distinct':
    case 'limit':
    case 'union':
      return [];
    case 'values':
      return plan.rows.flat();
    case 'watermark':
      return [{ kind: 'column', name: plan.column }];
    case 'filter':
      return [plan.condition];
    case 'project':
      return plan.outputs.map(({ expr }) => expr);
    case 'aggregate':
      return [...plan.keys, ...plan.outputs].map(({ expr }) => expr);
    case 'pivot':
      return [plan.column, ...[...plan.keys, ...plan.outputs].map(({ expr }) => expr)];
    case 'sort':
      return plan.order.map(({ expr }) => expr);
  }
}
