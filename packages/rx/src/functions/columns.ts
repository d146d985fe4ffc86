import { column, invalidQuery, literal, printValue, type Value } from '@rxcube/core';
import { argument, Column, NamedColumn, type SortOrder } from '../column.ts';
import type { Arg, OperandValue, Ref, UsesOf } from '../typing.ts';

/**
 * A column of the input. A name with dots also reads a path into structs.
 * @example F.col('address.city').eq('Warsaw')
 */
export function col<K extends string>(name: K): NamedColumn<K, Ref<K>, UsesOf<K>> {
  if (typeof name !== 'string') throw invalidQuery(`col takes a column's name, but got ${printValue(name)}.`);
  return new NamedColumn(column(name), name);
}

/**
 * A constant.
 * @example F.concat('city', F.lit(', '), 'country')
 */
export function lit<V extends Value>(value: V): Column<OperandValue<V>> {
  return new Column(literal(value ?? null));
}

/**
 * A JS function of the row, as a column. A bare function does as well wherever an expression is taken; this one can
 * be chained, and a store knows it by `name` instead of by its source text. It must give the same result for the same row.
 * @example F.udf('net', (sale: Sale) => sale.gross / 1.23).gt(100)
 */
export function udf<R, V>(name: string, run: (row: R) => V): Column<V, never, R> {
  if (typeof name !== 'string' || typeof run !== 'function')
    throw invalidQuery('udf takes a name and a function of the row.');
  return new Column({ kind: 'js', name, run: run as (row: unknown) => unknown });
}

/**
 * Ascending, with NULLs first.
 * @example query<Sale>().orderBy(F.asc('city'))
 */
export function asc<const A, R = unknown>(key: Arg<A, R>): SortOrder<UsesOf<A>, R> {
  return new Column<unknown, UsesOf<A>, R>(argument(key)).asc();
}

/**
 * Descending, with NULLs last.
 * @example query<Sale>().orderBy(F.desc('amount'))
 */
export function desc<const A, R = unknown>(key: Arg<A, R>): SortOrder<UsesOf<A>, R> {
  return new Column<unknown, UsesOf<A>, R>(argument(key)).desc();
}

/**
 * Ascending, with NULLs last.
 * @example query<Sale>().orderBy(F.ascNullsLast('city'))
 */
export function ascNullsLast<const A, R = unknown>(key: Arg<A, R>): SortOrder<UsesOf<A>, R> {
  return new Column<unknown, UsesOf<A>, R>(argument(key)).ascNullsLast();
}

/**
 * Descending, with NULLs first.
 * @example query<Sale>().orderBy(F.descNullsFirst('amount'))
 */
export function descNullsFirst<const A, R = unknown>(key: Arg<A, R>): SortOrder<UsesOf<A>, R> {
  return new Column<unknown, UsesOf<A>, R>(argument(key)).descNullsFirst();
}

export { asc as ascNullsFirst, desc as descNullsLast };
