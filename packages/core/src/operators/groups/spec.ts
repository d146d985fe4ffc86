import type { BufferSpec, ResultSpec } from '../../aggregates/buffer-plan.ts';
import type { Bound } from '../../expressions/bind.ts';
import type { LifetimeSpec } from '../time/lifetime.ts';

/** One column of an aggregation's result. */
export type GroupOutput = { readonly name: string } & (
  | { readonly kind: 'key'; readonly column: number }
  | { readonly kind: 'result'; readonly result: ResultSpec }
  /** A constant of each grouping set, as `grouping_id()` is. */
  | { readonly kind: 'level'; readonly bySet: readonly number[] }
);

/** An aggregation, ready to run. */
export interface GroupSpec {
  /** A row counts only if each of these in turn is true. */
  readonly conditions: readonly Bound[];
  readonly keys: readonly Bound[];
  readonly sets: readonly (readonly number[])[];
  /** The first counts the rows. */
  readonly buffers: readonly BufferSpec[];
  readonly outputs: readonly GroupOutput[];
  /** Whether this is an aggregation with no keys, which has its one row even with no input. */
  readonly global: boolean;
  readonly retracts: boolean;
  readonly lifetime: LifetimeSpec;
}
