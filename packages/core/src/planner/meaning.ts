/** What steps compute, in terms of their input's columns. The manifest is written from these. */
import type { BufferOrigin } from '../aggregates/buffer-plan.ts';
import type { AggregateCall, Expr, Named, OverCall, WindowDefinition } from '../expressions/expr.ts';
import type { WindowSpec } from '../operators/frames/spec.ts';
import type { GroupSpec } from '../operators/groups/spec.ts';
import type { PivotSpec } from '../operators/pivot.ts';
import type { PivotPlan, WatermarkPlan } from '../plan/plan.ts';
import type { Value } from '../values/value.ts';
import type { Part } from './aggregate-parts.ts';

/** A watermark, or a step that gives the struct in one column as the row. */
export type RowMeaning = WatermarkPlan | { readonly kind: 'unpack'; readonly column: string };

export type StatefulMeaning = AggregationMeaning | WindowMeaning | PivotMeaning | ValuesMeaning;

export interface AggregationMeaning {
  readonly kind: 'groups' | 'sessions';
  readonly conditions: readonly Expr[];
  readonly keys: readonly Expr[];
  readonly calls: readonly AggregateCall[];
  /** What each output column holds. */
  readonly parts: ReadonlyMap<string, Part>;
  readonly origins: readonly BufferOrigin[];
  readonly spec: GroupSpec;
}

export interface WindowMeaning {
  readonly kind: 'window';
  readonly window: WindowDefinition;
  readonly calls: readonly OverCall[];
  /** The columns that it computes. Any others are its input's. */
  readonly outputs: readonly Named[];
  readonly keepExcept: readonly string[] | undefined;
  /** What the first sort key is converted to, if anything. */
  readonly measure: string | undefined;
  readonly spec: WindowSpec;
}

export interface PivotMeaning {
  readonly kind: 'pivot';
  readonly plan: PivotPlan;
  /** The values whose places name the cells. */
  readonly listed: readonly Value[] | undefined;
  readonly spec: PivotSpec;
}

interface ValuesMeaning {
  readonly kind: 'values';
  readonly rows: readonly (readonly Expr[])[];
}
