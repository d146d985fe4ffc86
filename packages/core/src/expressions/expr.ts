import type { DataType } from '../values/data-type.ts';
import type { Row, Value } from '../values/value.ts';

/** An expression, as plain data. Every operator and scalar function is a `call`, under its Spark name. */
export type Expr =
  | { readonly kind: 'column'; readonly name: string }
  | { readonly kind: 'row' }
  | { readonly kind: 'literal'; readonly value: Value; readonly type?: DataType }
  | Call
  | { readonly kind: 'js'; readonly run: (row: Row) => unknown; readonly name?: string }
  | AggregateCall;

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
}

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
  return [];
}

/** Rewrites from the top down; where `replace` returns an expression, that is taken whole. */
export function rewrite(expr: Expr, replace: (expr: Expr) => Expr | undefined): Expr {
  const replaced = replace(expr);
  if (replaced) return replaced;
  const inner = (child: Expr): Expr => rewrite(child, replace);
  if (expr.kind === 'call') return { ...expr, args: expr.args.map(inner) };
  if (expr.kind === 'aggregate')
    return { ...expr, args: expr.args.map(inner), filter: expr.filter && inner(expr.filter) };
  return expr;
}

/** The expression and everything inside it, parents first. */
export function partsOf(expr: Expr): Expr[] {
  const parts = [expr];
  for (const part of parts) for (const child of childrenOf(part)) parts.push(child);
  return parts;
}
