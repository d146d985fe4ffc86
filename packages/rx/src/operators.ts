/** The one-step operators. Each is a shorthand for a query of one step. */

import type { OperatorFunction } from 'rxjs';
import type { Changes } from './changes.ts';
import { incremental } from './incremental.ts';
import { type Aggregates, type Key, type Keys, keyListOf, type Nullable, type Selected } from './keys.ts';
import type { Options } from './options.ts';
import { type AnyRow, type Pivoted, type Query, query, type With } from './query.ts';
import type { Allowed, ColumnName, Expression, Flat, Literal, Outputs } from './typing.ts';
import type { WindowSpec } from './window.ts';

/** Takes rows or `Changes` of type `T`, and emits the changes of a result with rows of type `Out`. */
export type Incremental<T, Out> = OperatorFunction<T | Changes<T>, Changes<Out>>;

type Grouped<K, A, T> = Flat<K & Outputs<A, T & Omit<K, keyof T>>>;
type Untyped = Query<AnyRow, AnyRow>;

function shorthand<T, Out>(options: Options<T> = {}, build: (rows: Untyped) => object): Incremental<T, Out> {
  const { schema, limits, ...run } = options;
  return incremental(build(query({ schema, limits })) as Query<AnyRow, Out>, run as Options<AnyRow>) as Incremental<
    T,
    Out
  >;
}

function grouped<T, Out>(
  how: 'groupBy' | 'rollup' | 'cube' | 'groupingSets',
  keys: unknown,
  aggregates: unknown,
  options?: Options<T>,
): Incremental<T, Out> {
  return shorthand(options, (rows) =>
    rows[how](...(keyListOf(keys) as string[])).agg(aggregates as Aggregates<AnyRow>),
  );
}

/**
 * GROUP BY: one row for each group. With no keys there is always one row, even for no input.
 *
 * @example
 * sales$.pipe(aggregate(['city'], { total: F.sum('amount'), orders: F.count() }));
 */
export function aggregate<T, const K extends Keys<T>, A extends Aggregates<T, Selected<K, T>>>(
  keys: K,
  aggregates: A,
  options?: Options<NoInfer<T>>,
): Incremental<T, Grouped<Selected<K, T>, A, T>> {
  return grouped('groupBy', keys, aggregates, options);
}

/**
 * ROLLUP: a row for each group, a subtotal for each prefix of the keys, and the grand total.
 * A key that is left out reads NULL; `F.grouping` and `F.groupingId` tell that from a real NULL.
 *
 * @example
 * sales$.pipe(rollup(['city', 'year'], { amount: F.sum('amount'), level: F.groupingId() }));
 */
export function rollup<T, const K extends Keys<T>, A extends Aggregates<T, Selected<K, T>>>(
  keys: K,
  aggregates: A,
  options?: Options<NoInfer<T>>,
): Incremental<T, Grouped<Nullable<Selected<K, T>>, A, T>> {
  return grouped('rollup', keys, aggregates, options);
}

/**
 * CUBE: a row for each group of every subset of the keys.
 *
 * @example
 * sales$.pipe(cube(['city', 'year'], { amount: F.sum('amount') }));
 */
export function cube<T, const K extends Keys<T>, A extends Aggregates<T, Selected<K, T>>>(
  keys: K,
  aggregates: A,
  options?: Options<NoInfer<T>>,
): Incremental<T, Grouped<Nullable<Selected<K, T>>, A, T>> {
  return grouped('cube', keys, aggregates, options);
}

/**
 * GROUPING SETS: a row for each group of each listed set of keys.
 *
 * @example
 * sales$.pipe(groupingSets([['city', 'year'], ['year'], []], { amount: F.sum('amount') }));
 */
export function groupingSets<T, const K extends readonly Key<T>[], A extends Aggregates<T, Selected<K, T>>>(
  sets: K,
  aggregates: A,
  options?: Options<NoInfer<T>>,
): Incremental<T, Grouped<Nullable<Selected<K, T>>, A, T>> {
  return grouped('groupingSets', sets, aggregates, options);
}

/**
 * PIVOT: one row for each group, with a column for each value of `column`. List the values, or let the columns
 * appear and vanish with the data. With several aggregates a column is named like `2016_total`.
 *
 * @example
 * sales$.pipe(pivot(['city'], 'year', { total: F.sum('amount') }));
 * sales$.pipe(pivot(['city'], 'year', [2016, 2017], { total: F.sum('amount') }));
 */
export function pivot<T, const K extends Keys<T>, A extends Aggregates<T>>(
  keys: K,
  column: ColumnName<T> | Expression<T>,
  aggregates: A,
  options?: Options<NoInfer<T>>,
): Incremental<T, Pivoted<Selected<K, T>, Literal, Outputs<A, T>>>;
export function pivot<T, const K extends Keys<T>, const V extends readonly Literal[], A extends Aggregates<T>>(
  keys: K,
  column: ColumnName<T> | Expression<T>,
  values: V,
  aggregates: A,
  options?: Options<NoInfer<T>>,
): Incremental<T, Pivoted<Selected<K, T>, V[number], Outputs<A, T>>>;
export function pivot(keys: unknown, column: unknown, ...rest: unknown[]): Incremental<unknown, unknown> {
  const [values, aggregates, options] = Array.isArray(rest[0]) ? rest : [undefined, ...rest];
  return shorthand(options as Options, (rows) =>
    rows
      .groupBy(...(keyListOf(keys) as string[]))
      .pivot(column as string, values as Literal[] | undefined)
      .agg(aggregates as Aggregates<AnyRow>),
  );
}

/**
 * OVER: each row of the input, with aggregates and window functions evaluated over its window.
 * A row is emitted again, under the same key, whenever one of its values changes.
 *
 * @example
 * const byCustomer = Window.partitionBy('customer').orderBy(F.desc('quantity'));
 * sales$.pipe(over(byCustomer, { rank: F.rank(), before: F.lag('quantity') }));
 */
export function over<T, A extends Aggregates<T>>(
  window: WindowSpec<Allowed<NoInfer<T>>, NoInfer<T>>,
  results: A,
  options?: Options<NoInfer<T>>,
): Incremental<T, With<T, Outputs<A, T>>> {
  return shorthand(options, (rows) => rows.over(window as WindowSpec, results as Aggregates<AnyRow>));
}
