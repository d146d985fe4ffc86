import {
  type AggregateCall,
  type Expr,
  invalidQuery,
  limitsOf,
  parseSchema,
  printValue,
  type Value,
} from '@rxcube/core';
import { planOf } from '@rxcube/sql';
import { Aggregate, Column } from './column.ts';
import { checkQueryOptions, type QueryOptions } from './options.ts';
import { type AnyRow, Query } from './query.ts';

export interface SqlOptions extends QueryOptions {
  /** The value of each `:name`. It is a constant of the plan, and never becomes part of the text. */
  readonly parameters?: Readonly<Record<string, Value | undefined>>;
  /** What `F.defineAggregate` returned, by the name to call it by. */
  readonly aggregates?: Readonly<Record<string, (...columns: never) => unknown>>;
}

function callerOf(name: string, define: unknown): (args: readonly Expr[]) => AggregateCall {
  return (args) => {
    const result = typeof define === 'function' ? define(...args.map((arg) => new Column(arg))) : define;
    if (result instanceof Aggregate && result.expr.kind === 'aggregate') return result.expr;
    throw invalidQuery(`aggregates.${name} must be a function from F.defineAggregate, but gave ${printValue(result)}.`);
  };
}

/**
 * A query in Spark SQL, to run with `incremental`. The one table that it names, other than those of WITH, is the stream.
 *
 * @example
 * sales$.pipe(incremental(sql('SELECT city, sum(amount) AS amount FROM sales GROUP BY ROLLUP(city)')));
 */
export function sql<Out = AnyRow>(text: string, options: SqlOptions = {}): Query<AnyRow, Out> {
  const { parameters = {}, aggregates = {}, ...rest } = options;
  checkQueryOptions(rest);
  const limits = limitsOf(rest.limits);
  const plan = planOf(text, {
    schema: rest.schema === undefined ? undefined : parseSchema(rest.schema),
    limits,
    parameters,
    aggregates: new Map(
      Object.entries(aggregates).map(([name, define]) => [name.toLowerCase(), callerOf(name, define)]),
    ),
  });
  return new Query(plan, limits, text);
}
