import type { Expr, Named, SortKey } from '../expressions/expr.ts';
import type { Field } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';

/** What a query means, as plain data. It says nothing of how the engine runs it. */
export type Plan = SourcePlan | FilterPlan | ProjectPlan | AggregatePlan | PivotPlan | DistinctPlan | SortPlan;

export interface SourcePlan {
  readonly kind: 'source';
  readonly schema?: readonly Field[];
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

export function inputsOf(plan: Plan): readonly Plan[] {
  return plan.kind === 'source' ? [] : [plan.input];
}

/** The expressions that a step evaluates over its input. */
export function expressionsOf(plan: Plan): readonly Expr[] {
  switch (plan.kind) {
    case 'source':
    case 'distinct':
      return [];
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
