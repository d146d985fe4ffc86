import { call, WHOLE_ROW } from '@rxcube/core';
import { type Aggregate, argument, Column } from '../column.ts';
import type { Arg, Args, ArrayOf, NumberLike, NumericUsesOf, Present, UsesOf, ValueOf } from '../typing.ts';
import { aggregateCall } from './aggregate-call.ts';

/**
 * The number of rows, or of those where a column is not NULL.
 * @example F.count()
 */
export function count<const A = never, R = unknown>(column?: Arg<A, R>): Aggregate<number, UsesOf<Exclude<A, '*'>>, R> {
  return aggregateCall('count', [column === undefined || column === '*' ? 1 : column]);
}

/**
 * The number of different values, or combinations of values, that have no NULL. `'*'` counts different rows.
 * @example F.countDistinct('customer', 'day')
 */
export function countDistinct<const A extends readonly unknown[], R = unknown>(
  ...columns: Args<A, R>
): Aggregate<number, UsesOf<Exclude<A[number], '*'>>, R> {
  const args = columns.map((column) => (column === '*' ? new Column(WHOLE_ROW) : column));
  return aggregateCall<number, never, R>('count', args).distinct();
}

/**
 * An estimate of `countDistinct` in bounded space. `rsd` is its relative standard deviation, 0.05 by default.
 * @example F.approxCountDistinct('visitor', 0.01)
 */
export function approxCountDistinct<const A, R = unknown>(
  column: Arg<A, R>,
  rsd?: number,
): Aggregate<number, UsesOf<A>, R> {
  return aggregateCall('approx_count_distinct', [column], rsd);
}

/**
 * The number of rows for which a condition is true.
 * @example F.countIf(F.col('delay').gt(15))
 */
export function countIf<const A, R = unknown>(condition: Arg<A, R>): Aggregate<number, UsesOf<A>, R> {
  return aggregateCall('count_if', [condition]);
}

/**
 * The exact sum, rounded once; a bigint for bigints. NULL if there are no values.
 * @example F.sum('amount')
 */
export function sum<const A, R = unknown>(
  column: Arg<A, R>,
): Aggregate<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R> {
  return aggregateCall('sum', [column]);
}

/**
 * The sum of the different values.
 * @example F.sumDistinct('quantity')
 */
export function sumDistinct<const A, R = unknown>(
  column: Arg<A, R>,
): Aggregate<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R> {
  return aggregateCall<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R>('sum', [column]).distinct();
}

/**
 * The mean.
 * @example F.avg('price')
 */
export function avg<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('avg', [column]);
}

export { avg as mean };

/**
 * The lowest value other than NULL.
 * @example F.min('price')
 */
export function min<const A, R = unknown>(column: Arg<A, R>): Aggregate<ValueOf<A> | null, UsesOf<A>, R> {
  return aggregateCall('min', [column]);
}

/**
 * The highest value other than NULL. NaN is the highest number.
 * @example F.max('price')
 */
export function max<const A, R = unknown>(column: Arg<A, R>): Aggregate<ValueOf<A> | null, UsesOf<A>, R> {
  return aggregateCall('max', [column]);
}

/**
 * The value in the row where `by` is lowest; of several, the latest to arrive.
 * @example F.minBy('shop', 'price')
 */
export function minBy<const A, const B, R = unknown>(
  value: Arg<A, R>,
  by: Arg<B, R>,
): Aggregate<ValueOf<A> | null, UsesOf<A | B>, R> {
  return aggregateCall('min_by', [value, by]);
}

/**
 * The value in the row where `by` is highest; of several, the latest to arrive.
 * @example F.maxBy('status', 'time')
 */
export function maxBy<const A, const B, R = unknown>(
  value: Arg<A, R>,
  by: Arg<B, R>,
): Aggregate<ValueOf<A> | null, UsesOf<A | B>, R> {
  return aggregateCall('max_by', [value, by]);
}

/**
 * The value in the earliest row to arrive.
 * @example F.first('price', true)
 */
export function first<const A, R = unknown>(
  column: Arg<A, R>,
  ignoreNulls?: boolean,
): Aggregate<ValueOf<A> | null, UsesOf<A>, R> {
  return aggregateCall('first', [column], ignoreNulls || undefined);
}

/**
 * The value in the latest row to arrive.
 * @example F.last('price')
 */
export function last<const A, R = unknown>(
  column: Arg<A, R>,
  ignoreNulls?: boolean,
): Aggregate<ValueOf<A> | null, UsesOf<A>, R> {
  return aggregateCall('last', [column], ignoreNulls || undefined);
}

/**
 * Whether every value other than NULL is true.
 * @example F.boolAnd('paid')
 */
export function boolAnd<const A, R = unknown>(condition: Arg<A, R>): Aggregate<boolean | null, UsesOf<A>, R> {
  return aggregateCall('bool_and', [condition]);
}

/**
 * Whether any value is true.
 * @example F.boolOr(F.col('amount').lt(0))
 */
export function boolOr<const A, R = unknown>(condition: Arg<A, R>): Aggregate<boolean | null, UsesOf<A>, R> {
  return aggregateCall('bool_or', [condition]);
}

/**
 * The values other than NULL, in order of arrival.
 * @example F.collectList('item')
 */
export function collectList<const A, R = unknown>(
  column: Arg<A, R>,
): Aggregate<ArrayOf<Present<ValueOf<A>>>, UsesOf<A>, R> {
  return aggregateCall('collect_list', [column]);
}

/**
 * The different values other than NULL, ascending.
 * @example F.collectSet('country')
 */
export function collectSet<const A, R = unknown>(
  column: Arg<A, R>,
): Aggregate<ArrayOf<Present<ValueOf<A>>>, UsesOf<A>, R> {
  return aggregateCall('collect_set', [column]);
}

/**
 * 1 in a subtotal that leaves this key out, and 0 elsewhere.
 * @example F.grouping('city')
 */
export function grouping<const A, R = unknown>(key: Arg<A, R>): Column<number, UsesOf<A>, R> {
  return new Column(call('grouping', argument(key)));
}

/**
 * The `grouping` of every key as the bits of one number, with the first key highest.
 * @example F.groupingId()
 */
export function groupingId<const A extends readonly unknown[] = [], R = unknown>(
  ...keys: Args<A, R>
): Column<number, UsesOf<A[number]>, R> {
  return new Column(call('grouping_id', ...keys.map(argument)));
}
