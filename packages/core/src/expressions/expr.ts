import type { Interval } from '../time/interval.ts';
import type { DataType } from '../values/data-type.ts';
import type { Row, Value } from '../values/value.ts';

/** An expression, as plain data. Every operator and scalar function is a `call`, under its Spark name. */
export type Expr =
  | { readonly kind: 'column'; readonly name: string }
  | { readonly kind: 'row' }
  | { readonly kind: 'literal'; readonly value: Value; readonly type?: DataType }
  | Call
  | { readonly kind: 'js'; readonly run: (row: Row) => unknown; readonly name?: string }
  | AggregateCall
  | OverCall;

export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Expr[];
}

export interface AggregateCall {
  readonly kind: 'aggregate';
  readonly name: string;
  /** The values aggregated, then any constants, as in `percentile(x, 0.5)`. */
  readonly args: readonly Expr[];
  readonly distinct?: boolean;
  readonly filter?: Expr;
  readonly custom?: CustomAggregate;
  /** A `partial` gives its buffer. A `merge` takes such buffers as an extra first argument, and the others only for their types. */
  readonly phase?: 'partial' | 'merge';
}

/** An aggregate, or a function such as `rank` or `lag`, over a window. */
export interface OverCall {
  readonly kind: 'over';
  readonly fn: AggregateCall | Call;
  readonly window: WindowDefinition;
}

export interface WindowDefinition {
  readonly partitionBy: readonly Expr[];
  readonly orderBy: readonly SortKey[];
  readonly frame?: FrameSpec;
}

/** Negative is before the row, 0 is the row, and an infinity is unbounded. */
export type FrameOffset = number | Interval;

export interface FrameSpec {
  readonly unit: 'rows' | 'range';
  readonly start: FrameOffset;
  readonly end: FrameOffset;
}

/** The functions that have a meaning only over a window. */
export const WINDOW_FUNCTIONS: readonly string[] = [
  'row_number',
  'rank',
  'dense_rank',
  'percent_rank',
  'cume_dist',
  'ntile',
  'lag',
  'lead',
  'nth_value',
];

/** A user's aggregate with its types erased. */
export interface CustomAggregate {
  readonly name?: string;
  initialize(): unknown;
  update(buffer: unknown, ...values: Value[]): unknown;
  merge(buffer: unknown, other: unknown): unknown;
  evaluate(buffer: unknown): unknown;
  retract?(buffer: unknown, ...values: Value[]): unknown;
}

/** An expression and the column it becomes. */
export interface Named {
  readonly name: string;
  readonly expr: Expr;
}

export interface SortKey {
  readonly expr: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export const column = (name: string): Expr => ({ kind: 'column', name });

/** The whole input row, as a struct. */
export const WHOLE_ROW: Expr = { kind: 'row' };

export const literal = (value: Value, type?: DataType): Expr =>
  type === undefined ? { kind: 'literal', value } : { kind: 'literal', value, type };

export const call = (name: string, ...args: Expr[]): Expr => ({ kind: 'call', name, args });

export function childrenOf(expr: Expr): readonly Expr[] {
  if (expr.kind === 'call') return expr.args;
  if (expr.kind === 'aggregate') return expr.filter ? [...expr.args, expr.filter] : expr.args;
  if (expr.kind !== 'over') return [];
  return [...childrenOf(expr.fn), ...expr.window.partitionBy, ...expr.window.orderBy.map((key) => key.expr)];
}

/** Rewrites from the top down; where `replace` returns an expression, that is taken whole. */
export function rewrite(expr: Expr, replace: (expr: Expr) => Expr | undefined): Expr {
  const replaced = replace(expr);
  if (replaced) return replaced;
  const inner = (child: Expr): Expr => rewrite(child, replace);
  const withArgs = (fn: AggregateCall | Call): AggregateCall | Call =>
    fn.kind === 'call'
      ? { ...fn, args: fn.args.map(inner) }
      : { ...fn, args: fn.args.map(inner), filter: fn.filter && inner(fn.filter) };
  if (expr.kind !== 'over') return expr.kind === 'call' || expr.kind === 'aggregate' ? withArgs(expr) : expr;
  const { partitionBy, orderBy, frame } = expr.window;
  const window = {
    partitionBy: partitionBy.map(inner),
    orderBy: orderBy.map((key) => ({ ...key, expr: inner(key.expr) })),
    frame,
  };
  return { kind: 'over', fn: withArgs(expr.fn), window };
}

/** The expression and everything inside it, parents first. */
export function partsOf(expr: Expr): Expr[] {
  const parts = [expr];
  for (const part of parts) for (const child of childrenOf(part)) parts.push(child);
  return parts;
}
