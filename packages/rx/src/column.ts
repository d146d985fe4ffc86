import {
  call,
  column,
  type Expr,
  type Interval,
  invalidQuery,
  literal,
  partsOf,
  printExpr,
  printValue,
  rewrite,
  type SortKey,
  type Value,
  WINDOW_FUNCTIONS,
} from '@rxcube/core';
import {
  type Arg,
  type Args,
  type AsNumber,
  type FieldOf,
  Notes,
  type NumberLike,
  type OperandUses,
  type OperandValue,
  type Typed,
} from './typing.ts';
import type { WindowSpec } from './window.ts';

type Test<A, U, R> = Column<boolean | null, U | OperandUses<A>, R>;
type ArithmeticUses<A, V, U> = U | OperandUses<A> | AsNumber<V | OperandValue<A>>;
type Arithmetic<A, V, U, R> = Column<NumberLike<V | OperandValue<A>> | null, ArithmeticUses<A, V, U>, R>;

/** The value that a cast to the Spark type `T` gives. */
export type CastResult<T extends string> =
  Lowercase<T> extends 'string' | 'date'
    ? string
    : Lowercase<T> extends 'boolean'
      ? boolean
      : Lowercase<T> extends 'timestamp'
        ? Date
        : Lowercase<T> extends 'bigint' | 'long'
          ? number | bigint
          : Lowercase<T> extends 'tinyint' | 'smallint' | 'int' | 'integer' | 'float' | 'double' | `decimal${string}`
            ? number
            : unknown;

/**
 * An expression over a row, or an aggregate over a group. As in Spark, text given to a method is a literal,
 * and text given to a function in `F` names a column.
 *
 * @example
 * F.col('price').times(F.col('quantity')).gt(100).and(F.col('city').like('W%'));
 */
export class Column<V = unknown, U = never, R = unknown> extends Notes<V, U, R> {
  /** @internal */
  readonly expr: Expr;

  /** @internal */
  constructor(expr: Expr) {
    super();
    this.expr = expr;
  }

  /** Names the column that this expression becomes. */
  as<N extends string>(name: N): NamedColumn<N, V, U, R> {
    return new NamedColumn(this.expr, name);
  }

  /** Adds a number, or an `F.interval` to a date or a timestamp. */
  plus(other: Typed<Interval, never, unknown>): Column<V, U, R>;
  plus<const A, S = unknown>(other: Arg<A, S>): Arithmetic<A, V, U, R & S>;
  plus(other: unknown): unknown {
    return method('+', this, other);
  }

  minus(other: Typed<Interval, never, unknown>): Column<V, U, R>;
  minus<const A, S = unknown>(other: Arg<A, S>): Arithmetic<A, V, U, R & S>;
  minus(other: unknown): unknown {
    return method('-', this, other);
  }

  times<const A, S = unknown>(other: Arg<A, S>): Arithmetic<A, V, U, R & S> {
    return method('*', this, other);
  }

  /** Spark's Java name for `times`. */
  multiply<const A, S = unknown>(other: Arg<A, S>): Arithmetic<A, V, U, R & S> {
    return method('*', this, other);
  }

  /** Always a double; NULL when dividing by zero. */
  divide<const A, S = unknown>(other: Arg<A, S>): Column<number | null, ArithmeticUses<A, V, U>, R & S> {
    return method('/', this, other);
  }

  mod<const A, S = unknown>(other: Arg<A, S>): Arithmetic<A, V, U, R & S> {
    return method('%', this, other);
  }

  eq<const A, S = unknown>(other: Arg<A, S>): Test<A, U, R & S> {
    return method('=', this, other);
  }

  neq<const A, S = unknown>(other: Arg<A, S>): Test<A, U, R & S> {
    return method('!=', this, other);
  }

  /** Like `eq`, but NULL equals NULL and the result is never NULL. */
  eqNullSafe<const A, S = unknown>(other: Arg<A, S>): Column<boolean, U | OperandUses<A>, R & S> {
    return method('<=>', this, other);
  }

  lt<const A, S = unknown>(other: Arg<A, S>): Test<A, U, R & S> {
    return method('<', this, other);
  }

  lte<const A, S = unknown>(other: Arg<A, S>): Test<A, U, R & S> {
    return method('<=', this, other);
  }

  gt<const A, S = unknown>(other: Arg<A, S>): Test<A, U, R & S> {
    return method('>', this, other);
  }

  gte<const A, S = unknown>(other: Arg<A, S>): Test<A, U, R & S> {
    return method('>=', this, other);
  }

  /** Includes both ends. */
  between<const A, const B, S = unknown>(low: Arg<A, S>, high: Arg<B, S>): Test<A | B, U, R & S> {
    return new Column(call('and', call('>=', this.expr, operand(low)), call('<=', this.expr, operand(high))));
  }

  isin<const A extends readonly unknown[], S = unknown>(...values: Args<A, S>): Test<A[number], U, R & S> {
    return new Column({ kind: 'call', name: 'in', args: [this.expr, ...values.map(operand)] });
  }

  and<const A, S = unknown>(other: Arg<A, S>): Test<A, U, R & S> {
    return new Column(chain('and', this.expr, operand(other)));
  }

  or<const A, S = unknown>(other: Arg<A, S>): Test<A, U, R & S> {
    return new Column(chain('or', this.expr, operand(other)));
  }

  not(): Column<boolean | null, U, R> {
    return method('not', this);
  }

  isNull(): Column<boolean, U, R> {
    return method('isnull', this);
  }

  isNotNull(): Column<boolean, U, R> {
    return method('isnotnull', this);
  }

  isNaN(): Column<boolean, U, R> {
    return method('isnan', this);
  }

  /** SQL's LIKE: `%` is any text, `_` any one character, and a backslash escapes. */
  like<const A, S = unknown>(pattern: Arg<A, S>): Test<A, U, R & S> {
    return method('like', this, pattern);
  }

  /** `like`, ignoring case. */
  ilike<const A, S = unknown>(pattern: Arg<A, S>): Test<A, U, R & S> {
    return method('ilike', this, pattern);
  }

  /** Whether a regular expression matches anywhere in the text. */
  rlike<const A, S = unknown>(pattern: Arg<A, S>): Test<A, U, R & S> {
    return method('rlike', this, pattern);
  }

  contains<const A, S = unknown>(text: Arg<A, S>): Test<A, U, R & S> {
    return method('contains', this, text);
  }

  startsWith<const A, S = unknown>(text: Arg<A, S>): Test<A, U, R & S> {
    return method('startswith', this, text);
  }

  endsWith<const A, S = unknown>(text: Arg<A, S>): Test<A, U, R & S> {
    return method('endswith', this, text);
  }

  /** Converts to a Spark type, such as `'double'` or `'date'`. What does not convert becomes NULL. */
  cast<T extends string>(type: T): Column<CastResult<T> | null, U, R> {
    return method('cast', this, type);
  }

  /** A field of a struct. */
  getField<K extends string>(name: K): Column<FieldOf<V, K>, U, R> {
    return method('field', this, name);
  }

  /** An element of an array, counting from 0, or a field of a struct. */
  getItem<K extends string | number>(key: K): Column<FieldOf<V, K>, U, R> {
    return method('field', this, key);
  }

  /** Evaluates the aggregates and window functions in this expression over a window, for each row. */
  over<W, S>(window: WindowSpec<W, S>): Column<V, U | W, R & S> {
    if (window?.definition === undefined)
      throw invalidQuery(`over takes a window, such as Window.partitionBy('k'), but got ${printValue(window)}.`);
    const expr = rewrite(this.expr, (fn) => {
      if (fn.kind === 'aggregate' || (fn.kind === 'call' && WINDOW_FUNCTIONS.includes(fn.name)))
        return { kind: 'over', fn, window: window.definition };
      return undefined;
    });
    if (partsOf(expr).some(({ kind }) => kind === 'over')) return new Column(expr);
    throw invalidQuery(`${printExpr(expr)} has no aggregate or window function to evaluate over a window.`);
  }

  asc(): SortOrder<U, R> {
    return new SortOrder({ expr: this.expr, descending: false, nullsFirst: true });
  }

  desc(): SortOrder<U, R> {
    return new SortOrder({ expr: this.expr, descending: true, nullsFirst: false });
  }

  ascNullsLast(): SortOrder<U, R> {
    return new SortOrder({ expr: this.expr, descending: false, nullsFirst: false });
  }

  descNullsFirst(): SortOrder<U, R> {
    return new SortOrder({ expr: this.expr, descending: true, nullsFirst: true });
  }
}

/** An expression with the name of the column it becomes. Made by `as` and by `F.col`. */
export class NamedColumn<N extends string, V = unknown, U = never, R = unknown> extends Column<V, U, R> {
  readonly name: N;

  /** @internal */
  constructor(expr: Expr, name: N) {
    super(expr);
    this.name = name;
  }
}

/**
 * An aggregate, which can take SQL's FILTER and DISTINCT.
 *
 * @example
 * F.avg('price').distinct().filter(F.col('quantity').gt(0));
 */
export class Aggregate<V = unknown, U = never, R = unknown> extends Column<V, U, R> {
  /** Aggregates only the rows for which the condition is true. */
  filter<const A, S = unknown>(condition: Arg<A, S>): Aggregate<V, U | OperandUses<A>, R & S> {
    const aggregate = this.expr as Expr & { kind: 'aggregate' };
    const test = argument(condition);
    return new Aggregate({ ...aggregate, filter: aggregate.filter ? chain('and', aggregate.filter, test) : test });
  }

  /** Aggregates each value once, however many rows hold it. */
  distinct(): Aggregate<V, U, R> {
    return new Aggregate({ ...(this.expr as Expr & { kind: 'aggregate' }), distinct: true });
  }
}

/**
 * A CASE under construction. With no `otherwise`, it is NULL where no condition holds.
 *
 * @example
 * F.when(F.col('n').lt(0), 'refund').when(F.col('n').eq(0), 'void').otherwise('sale');
 */
export class Case<V = unknown, U = never, R = unknown> extends Column<V | null, U, R> {
  when<const C, const A, S = unknown>(
    condition: Arg<C, S>,
    value: Arg<A, S>,
  ): Case<V | OperandValue<A>, U | OperandUses<C | A>, R & S> {
    return new Case(this.extend(argument(condition), operand(value)));
  }

  otherwise<const A, S = unknown>(value: Arg<A, S>): Column<V | OperandValue<A>, U | OperandUses<A>, R & S> {
    return new Column(this.extend(operand(value)));
  }

  private extend(...more: Expr[]): Expr {
    return call('case', ...(this.expr as Expr & { kind: 'call' }).args, ...more);
  }
}

/** A sort key with its direction. Made by `F.asc`, `F.desc` and the methods of those names. */
export class SortOrder<U = never, R = unknown> extends Notes<never, U, R> {
  /** @internal */
  readonly key: SortKey;

  /** @internal */
  constructor(key: SortKey) {
    super();
    this.key = key;
  }
}

/** The expression for an operand of a method, where text is a literal. */
export function operand(value: unknown): Expr {
  if (value instanceof Column) return value.expr;
  if (typeof value === 'function') return { kind: 'js', run: value as (row: unknown) => unknown };
  if (value instanceof SortOrder) throw invalidQuery('asc and desc make sort keys, which only orderBy takes.');
  if (value === undefined || typeof value === 'symbol') {
    throw invalidQuery(`Expected a column, a function or a value, but got ${printValue(value)}. For NULL, pass null.`);
  }
  return literal(value as Value);
}

/** The expression for an argument of a function, where text names a column. */
export function argument(value: unknown): Expr {
  return typeof value === 'string' ? column(value) : operand(value);
}

function method<V, U, R>(name: string, ...operands: unknown[]): Column<V, U, R> {
  return new Column(call(name, ...operands.map(operand)));
}

/** Keeps a long run of `and` or `or` flat, so that it does not count against the depth limit. */
function chain(name: 'and' | 'or', left: Expr, right: Expr): Expr {
  return {
    kind: 'call',
    name,
    args: left.kind === 'call' && left.name === name ? [...left.args, right] : [left, right],
  };
}

export function sortKeyOf(order: unknown): SortKey {
  return (order instanceof SortOrder ? order : new Column(argument(order)).asc()).key;
}
