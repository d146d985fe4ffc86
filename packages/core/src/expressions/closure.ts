import { BadValue } from '../errors.ts';
import type { Row, Value } from '../values/value.ts';
import type { Bound } from './bind.ts';
import { CONFORM } from './engine-scalars.ts';
import type { Expr } from './expr.ts';
import { printExpr } from './print.ts';

export type Evaluator = (row: Row) => Value;

/**
 * An expression as nested closures. They run where code cannot be generated, and on the row that generated code
 * failed on, because they say which column a bad value came from.
 */
export function closureOf(bound: Bound): Evaluator {
  switch (bound.kind) {
    case 'row':
      return (row) => row;
    case 'column':
      return bound.otherwise ?? ((row) => row[bound.name] ?? null);
    case 'constant':
      return () => bound.value;
    case 'apply':
      return application(bound.apply, bound.args);
    case 'and':
    case 'or':
      return logic(bound.kind === 'or', bound.args.map(closureOf));
    case 'case':
      return choice(bound.args.map(closureOf));
    case 'coalesce':
      return firstPresent(bound.args.map(closureOf));
  }
}

function application(apply: (...args: Value[]) => Value, bounds: readonly Bound[]): Evaluator {
  const args = bounds.map(closureOf);
  const [first, second] = args;
  const blame = (error: unknown, values: readonly Value[]): unknown => {
    if (error instanceof BadValue && error.code !== 'FUNCTION_THREW' && error.code !== 'NOT_A_ROW') {
      const culprit = values.findIndex((value) => Object.is(value, error.value));
      error.column ??= labelOf(bounds[Math.max(0, culprit)].expr);
    }
    return error;
  };
  if (args.length === 1 || args.length === 2) {
    return (row) => {
      const a = first(row);
      const b = second?.(row);
      try {
        return args.length === 2 ? apply(a, b) : apply(a);
      } catch (error) {
        throw blame(error, [a, b]);
      }
    };
  }
  return (row) => {
    const values = args.map((arg) => arg(row));
    try {
      return apply(...values);
    } catch (error) {
      throw blame(error, values);
    }
  };
}

export function labelOf(expr: Expr): string {
  return printExpr(expr.kind === 'call' && expr.name === CONFORM ? expr.args[0] : expr);
}

/** Three-valued AND or OR: `decisive` is the value that settles it. */
function logic(decisive: boolean, args: readonly Evaluator[]): Evaluator {
  return (row) => {
    let result: Value = !decisive;
    for (const arg of args) {
      const value = arg(row);
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  };
}

function choice(args: readonly Evaluator[]): Evaluator {
  return (row) => {
    let i = 0;
    for (; i + 1 < args.length; i += 2) if (args[i](row) === true) return args[i + 1](row);
    return i < args.length ? args[i](row) : null;
  };
}

function firstPresent(args: readonly Evaluator[]): Evaluator {
  return (row) => {
    for (const arg of args) {
      const value = arg(row);
      if (value !== null) return value;
    }
    return null;
  };
}
