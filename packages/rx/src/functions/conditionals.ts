import { call } from '@rxcube/core';
import { argument, Case, type Column, operand } from '../column.ts';
import type { Arg, Args, NumericUsesOf, OperandUses, OperandValue, Present, UsesOf, ValueOf } from '../typing.ts';
import { scalar } from './scalar-call.ts';

/** The value of the first argument that is not NULL, which only the last one can make NULL. */
type FirstPresent<A extends readonly unknown[]> = A extends readonly [...infer Earlier, infer Last]
  ? Present<ValueOf<Earlier[number]>> | ValueOf<Last>
  : ValueOf<A[number]>;

/**
 * Starts a CASE. Text given as the value is a literal.
 * @example F.when(F.col('quantity').lt(0), 'refund').otherwise('sale')
 */
export function when<const C, const A, R = unknown>(
  condition: Arg<C, R>,
  value: Arg<A, R>,
): Case<OperandValue<A>, UsesOf<C> | OperandUses<A>, R> {
  return new Case(call('case', argument(condition), operand(value)));
}

/**
 * The first value that is not NULL.
 * @example F.coalesce('nickname', 'name', F.lit('unknown'))
 */
export function coalesce<const A extends readonly unknown[], R = unknown>(
  ...values: Args<A, R>
): Column<FirstPresent<A>, UsesOf<A[number]>, R> {
  return scalar('coalesce', ...values);
}

/**
 * The value, or the fallback if it is NULL.
 * @example F.nvl('discount', 0)
 */
export function nvl<const A, const B, R = unknown>(
  value: Arg<A, R>,
  fallback: Arg<B, R>,
): Column<FirstPresent<[A, B]>, UsesOf<A> | UsesOf<B>, R> {
  return scalar('coalesce', value, fallback);
}

/**
 * NULL if the two are equal, and otherwise the first.
 * @example F.nullif('city', F.lit(''))
 */
export function nullif<const A, const B, R = unknown>(
  value: Arg<A, R>,
  unwanted: Arg<B, R>,
): Column<ValueOf<A> | null, UsesOf<A> | UsesOf<B>, R> {
  return scalar('nullif', value, unwanted);
}

/**
 * The value, or the fallback if it is NaN.
 * @example F.nanvl('ratio', 0)
 */
export function nanvl<const A, const B, R = unknown>(
  value: Arg<A, R>,
  fallback: Arg<B, R>,
): Column<number | null, NumericUsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('nanvl', value, fallback);
}

/**
 * The greatest of two or more values, skipping NULLs.
 * @example F.greatest('balance', 0)
 */
export function greatest<const A extends readonly unknown[], R = unknown>(
  ...values: Args<A, R>
): Column<ValueOf<A[number]>, UsesOf<A[number]>, R> {
  return scalar('greatest', ...values);
}

/**
 * The least of two or more values, skipping NULLs.
 * @example F.least('price', 'cap')
 */
export function least<const A extends readonly unknown[], R = unknown>(
  ...values: Args<A, R>
): Column<ValueOf<A[number]>, UsesOf<A[number]>, R> {
  return scalar('least', ...values);
}

/**
 * The opposite of a condition; NULL if that is NULL.
 * @example F.not('cancelled')
 */
export function not<const A, R = unknown>(condition: Arg<A, R>): Column<boolean | null, UsesOf<A>, R> {
  return scalar('not', condition);
}

/**
 * Whether the value is NULL or missing.
 * @example F.isnull('customer')
 */
export function isnull<const A, R = unknown>(value: Arg<A, R>): Column<boolean, UsesOf<A>, R> {
  return scalar('isnull', value);
}

/**
 * Whether there is a value.
 * @example F.isnotnull('customer')
 */
export function isnotnull<const A, R = unknown>(value: Arg<A, R>): Column<boolean, UsesOf<A>, R> {
  return scalar('isnotnull', value);
}

/**
 * Whether the value is NaN.
 * @example F.isnan('ratio')
 */
export function isnan<const A, R = unknown>(value: Arg<A, R>): Column<boolean, NumericUsesOf<A>, R> {
  return scalar('isnan', value);
}

export { nvl as ifnull };
