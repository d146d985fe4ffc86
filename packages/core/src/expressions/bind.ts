import { BadValue, invalidQuery, QueryError } from '../errors.ts';
import { caster } from '../scalars/cast.ts';
import { commonType, toBoolean, toNumeric, toWhole, typeOfValue } from '../scalars/coerce.ts';
import { SCALARS } from '../scalars/registry.ts';
import { anyCaseReader } from '../values/any-case.ts';
import { type DataType, isIntegral, isNumeric, printType } from '../values/data-type.ts';
import { checkValue } from '../values/key.ts';
import { printValue } from '../values/print.ts';
import { getField, isInherited, type Row, type Value } from '../values/value.ts';
import { closureOf } from './closure.ts';
import { type Columns, pathReader, typeOfColumn } from './columns.ts';
import { ENGINE_SCALARS } from './engine-scalars.ts';
import { type Call, type Expr, WHOLE_ROW, WINDOW_FUNCTIONS } from './expr.ts';
import { printExpr } from './print.ts';
import { didYouMean } from './suggest.ts';

/** The calls that evaluate only the arguments they need. */
type LazyForm = 'and' | 'or' | 'case' | 'coalesce';

/** An expression with its names resolved, its type known and its constants folded. Both paths are made from this. */
export type Bound = { readonly type: DataType; readonly expr: Expr } & (
  | { readonly kind: 'column'; readonly name: string; readonly otherwise?: (row: Row) => Value }
  | { readonly kind: 'row' }
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'apply'; readonly apply: (...args: Value[]) => Value; readonly args: readonly Bound[] }
  | { readonly kind: LazyForm; readonly args: readonly Bound[] }
);

export interface Scope {
  readonly columns: Columns;
  readonly timeZone: string;
  /** Gives the value of a window function, where there is one. */
  resolve?(over: Expr): Bound | undefined;
}

const ROW: Bound = { kind: 'row', type: 'unknown', expr: WHOLE_ROW };

export function bind(expr: Expr, scope: Scope): Bound {
  switch (expr.kind) {
    case 'row':
      return ROW;
    case 'column':
      return bindColumn(expr, scope);
    case 'literal':
      return applied(expr, expr.type ?? typeOfValue(expr.value), checkValue, [constant(expr.value, 'unknown')]);
    case 'js':
      return { kind: 'apply', apply: guarded(expr.run) as (row: Value) => Value, args: [ROW], type: 'unknown', expr };
    case 'call':
      return bindCall(expr, scope);
    case 'over': {
      const resolved = scope.resolve?.(expr);
      if (resolved) return resolved;
      throw invalidQuery(
        `The window function ${printExpr(expr.fn)} cannot be used here. Make it a column first, and use that.`,
      );
    }
    case 'aggregate':
      throw invalidQuery(
        `The aggregate ${printExpr(expr)} cannot be used here. Compute it in an aggregation, and use its column afterwards.`,
      );
  }
}

export function constant(value: Value, type: DataType = typeOfValue(value)): Bound {
  return { kind: 'constant', value, type, expr: { kind: 'literal', value } };
}

/** A function of bound arguments, worked out at once if they are all constant. */
export function applied(expr: Expr, type: DataType, apply: (...args: Value[]) => Value, args: readonly Bound[]): Bound {
  if (!args.every((arg) => arg.kind === 'constant')) return { kind: 'apply', apply, args, type, expr };
  try {
    return { kind: 'constant', value: apply(...args.map((arg) => arg.value)), type, expr };
  } catch (error) {
    if (!(error instanceof BadValue)) throw error;
    throw invalidQuery(`In ${printExpr(expr)}, the value ${printValue(error.value)} ${error.problem}.`);
  }
}

export function castTo(bound: Bound, type: DataType, timeZone: string): Bound {
  if (type === 'unknown' || bound.type === 'null' || printType(bound.type) === printType(type)) return bound;
  return applied(bound.expr, type, caster(bound.type, type, timeZone), [bound]);
}

/** As a number. Declared text is cast, as in Spark; a value of unknown type is checked in each row. */
export function asNumber(bound: Bound, user: string): Bound {
  if (bound.type === 'unknown') return applied(bound.expr, 'unknown', toNumeric, [bound]);
  if (bound.type === 'string') return castTo(bound, 'double', 'UTC');
  if (bound.type === 'null' || isNumeric(bound.type)) return bound;
  if (bound.type === 'interval') throw new QueryError('UNSUPPORTED', `rxcube does not support ${user} of intervals.`);
  throw mistyped(bound, user, 'a number');
}

/** As a whole number. */
export function asWhole(bound: Bound, user: string): Bound {
  if (bound.type === 'null' || isIntegral(bound.type)) return bound;
  if (bound.type !== 'unknown') throw mistyped(bound, user, 'a whole number');
  return applied(bound.expr, 'unknown', toWhole, [bound]);
}

/** As true, false or NULL. The result of a JS function counts as it would in an `if`. */
export function asCondition(bound: Bound, user: string): Bound {
  if (bound.type === 'boolean' || bound.type === 'null') return bound;
  if (bound.type !== 'unknown') throw mistyped(bound, user, 'true or false');
  return applied(bound.expr, 'boolean', bound.expr.kind === 'js' ? truthy : toBoolean, [bound]);
}

/** As something that can be compared and kept. */
export function asValue(bound: Bound): Bound {
  const trusted = typeof bound.type === 'string' && bound.type !== 'unknown';
  return trusted ? bound : applied(bound.expr, bound.type, checkValue, [bound]);
}

function mistyped({ expr, type }: Bound, user: string, wanted: string): Error {
  return invalidQuery(`${user} needs ${wanted}, but ${printExpr(expr)} is ${printType(type)}.`);
}

function truthy(value: Value): Value {
  if (value instanceof Promise) throw new BadValue(value, 'is a promise; a function in a query cannot be async');
  return value === null ? null : Boolean(value);
}

function guarded(run: (row: Row) => unknown): (row: Row) => Value {
  return (row) => {
    try {
      return (run(row) ?? null) as Value;
    } catch (cause) {
      const message = cause instanceof Error ? cause.message : printValue(cause);
      throw new BadValue(undefined, `a function in the query threw: ${message}`, 'FUNCTION_THREW', cause);
    }
  };
}

function bindColumn(expr: Expr & { kind: 'column' }, { columns }: Scope): Bound {
  const { name } = expr;
  const type = typeOfColumn(columns, name);
  const otherwise = columns.loose && type === 'unknown' ? anyCaseReader(name) : undefined;
  if (name.includes('.'))
    return { kind: 'apply', apply: pathReader(name) as (row: Value) => Value, args: [ROW], type, expr };
  if (isInherited(name)) return { kind: 'apply', apply: (row) => getField(row as Row, name), args: [ROW], type, expr };
  return { kind: 'column', name, type, expr, otherwise };
}

function bindCall(expr: Call, scope: Scope): Bound {
  const { name } = expr;
  if (name === 'grouping' || name === 'grouping_id') {
    throw invalidQuery(`${printExpr(expr)} can be used only among the results of a rollup, a cube or grouping sets.`);
  }
  if (WINDOW_FUNCTIONS.includes(name))
    throw invalidQuery(`${printExpr(expr)} needs a window. Add OVER, or .over(window).`);
  const args = expr.args.map((arg) => bind(arg, scope));
  if (name === 'and' || name === 'or') {
    return { kind: name, args: args.map((arg) => asCondition(arg, name.toUpperCase())), type: 'boolean', expr };
  }
  if (name === 'case' || name === 'coalesce') return bindChoice(expr, name, args, scope);
  const scalar = SCALARS.get(name) ?? ENGINE_SCALARS.get(name);
  if (scalar === undefined) throw invalidQuery(`There is no function \`${name}\`.${didYouMean(name, SCALARS.keys())}`);
  checkArity(name, args.length, scalar.arity);
  const { type, apply } = scalar.bind({
    types: args.map((arg) => arg.type),
    literals: args.map((arg) => (arg.kind === 'constant' ? arg.value : undefined)),
    timeZone: scope.timeZone,
  });
  return applied(expr, type, apply, args);
}

export function checkArity(name: string, count: number, [least, most]: readonly [number, number]): void {
  if (count >= least && count <= most) return;
  const wanted = least === most ? `${least}` : Number.isFinite(most) ? `${least} to ${most}` : `at least ${least}`;
  throw invalidQuery(
    `${name} takes ${wanted} argument${wanted.endsWith(' 1') || most === 1 ? '' : 's'}, but got ${count}.`,
  );
}

/** CASE and coalesce, whose results are brought to one type. */
function bindChoice(expr: Call, kind: 'case' | 'coalesce', args: readonly Bound[], { timeZone }: Scope): Bound {
  checkArity(kind, args.length, [kind === 'case' ? 2 : 1, Number.POSITIVE_INFINITY]);
  const isResult = (i: number): boolean => kind === 'coalesce' || i % 2 === 1 || i === args.length - 1;
  const types = args.filter((_, i) => isResult(i)).map((arg) => arg.type);
  const type = commonType(types);
  if (type === undefined) {
    throw invalidQuery(`The results of ${printExpr(expr)} have no type in common: ${types.map(printType).join(', ')}.`);
  }
  return {
    kind,
    args: args.map((arg, i) => (isResult(i) ? castTo(arg, type, timeZone) : asCondition(arg, 'WHEN'))),
    type,
    expr,
  };
}

/** The value of an expression that reads no column, with times in UTC. */
export function evaluateConstant(expr: Expr): { value: Value; type: DataType } {
  const bound = bind(expr, { columns: { fields: [], open: false }, timeZone: 'UTC' });
  return { value: closureOf(bound)({}), type: bound.type };
}
