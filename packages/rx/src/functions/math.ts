import type { Column } from '../column.ts';
import type { Arg, NumberLike, NumericUsesOf, ValueOf } from '../typing.ts';
import { optional, scalar } from './scalar-call.ts';

/**
 * The absolute value.
 * @example F.abs('change')
 */
export function abs<const A, R = unknown>(
  value: Arg<A, R>,
): Column<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R> {
  return scalar('abs', value);
}

/**
 * The value with its sign changed.
 * @example F.negative('refund')
 */
export function negative<const A, R = unknown>(
  value: Arg<A, R>,
): Column<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R> {
  return scalar('negative', value);
}

/**
 * Rounds to `scale` decimal places (0 by default), with a half going away from zero.
 * @example F.round('price', 2)
 */
export function round<const A, R = unknown>(
  value: Arg<A, R>,
  scale?: number,
): Column<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R> {
  return scalar('round', value, ...optional(scale));
}

/**
 * Like `round`, but a half goes to the even neighbour.
 * @example F.bround('price', 2)
 */
export function bround<const A, R = unknown>(
  value: Arg<A, R>,
  scale?: number,
): Column<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R> {
  return scalar('bround', value, ...optional(scale));
}

/**
 * The greatest whole number that is not above the value.
 * @example F.floor('age')
 */
export function floor<const A, R = unknown>(
  value: Arg<A, R>,
): Column<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R> {
  return scalar('floor', value);
}

/**
 * The least whole number that is not below the value.
 * @example F.ceil('hours')
 */
export function ceil<const A, R = unknown>(
  value: Arg<A, R>,
): Column<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R> {
  return scalar('ceil', value);
}

/**
 * The square root; NaN for a negative number.
 * @example F.sqrt('area')
 */
export function sqrt<const A, R = unknown>(value: Arg<A, R>): Column<number | null, NumericUsesOf<A>, R> {
  return scalar('sqrt', value);
}

/**
 * The base raised to the exponent.
 * @example F.pow('side', 2)
 */
export function pow<const A, const B, R = unknown>(
  base: Arg<A, R>,
  exponent: Arg<B, R>,
): Column<number | null, NumericUsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('power', base, exponent);
}

/**
 * e raised to the value.
 * @example F.exp('rate')
 */
export function exp<const A, R = unknown>(value: Arg<A, R>): Column<number | null, NumericUsesOf<A>, R> {
  return scalar('exp', value);
}

/**
 * The natural logarithm; NULL unless the value is positive.
 * @example F.ln('price')
 */
export function ln<const A, R = unknown>(value: Arg<A, R>): Column<number | null, NumericUsesOf<A>, R> {
  return scalar('ln', value);
}

/**
 * The natural logarithm, or with two arguments the logarithm to a base; NULL unless they are positive.
 * @example F.log(2, 'size')
 */
export function log<const A, const B = never, R = unknown>(
  valueOrBase: Arg<A, R>,
  value?: Arg<B, R>,
): Column<number | null, NumericUsesOf<A> | NumericUsesOf<B>, R> {
  return value === undefined ? scalar('ln', valueOrBase) : scalar('log', valueOrBase, value);
}

/**
 * The logarithm to base 10; NULL unless the value is positive.
 * @example F.log10('population')
 */
export function log10<const A, R = unknown>(value: Arg<A, R>): Column<number | null, NumericUsesOf<A>, R> {
  return scalar('log10', value);
}

/**
 * The logarithm to base 2; NULL unless the value is positive.
 * @example F.log2('bytes')
 */
export function log2<const A, R = unknown>(value: Arg<A, R>): Column<number | null, NumericUsesOf<A>, R> {
  return scalar('log2', value);
}

/**
 * -1, 0 or 1.
 * @example F.sign('change')
 */
export function sign<const A, R = unknown>(value: Arg<A, R>): Column<number | null, NumericUsesOf<A>, R> {
  return scalar('sign', value);
}

/**
 * The remainder, never negative for a positive divisor; NULL when dividing by zero.
 * @example F.pmod('offset', 24)
 */
export function pmod<const A, const B, R = unknown>(
  dividend: Arg<A, R>,
  divisor: Arg<B, R>,
): Column<NumberLike<ValueOf<A | B>> | null, NumericUsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('pmod', dividend, divisor);
}

/**
 * SQL's `div`: the quotient of whole numbers, cut toward zero; NULL when dividing by zero.
 * @example F.div('minutes', 60)
 */
export function div<const A, const B, R = unknown>(
  dividend: Arg<A, R>,
  divisor: Arg<B, R>,
): Column<NumberLike<ValueOf<A | B>> | null, NumericUsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('div', dividend, divisor);
}

/**
 * A whole number in binary digits.
 * @example F.bin(F.groupingId())
 */
export function bin<const A, R = unknown>(value: Arg<A, R>): Column<string | null, NumericUsesOf<A>, R> {
  return scalar('bin', value);
}

/**
 * SQL's `&`: the bits set in both.
 * @example F.bitwiseAnd('flags', 4)
 */
export function bitwiseAnd<const A, const B, R = unknown>(
  left: Arg<A, R>,
  right: Arg<B, R>,
): Column<NumberLike<ValueOf<A | B>> | null, NumericUsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('&', left, right);
}

/**
 * SQL's `|`: the bits set in either.
 * @example F.bitwiseOr('flags', 4)
 */
export function bitwiseOr<const A, const B, R = unknown>(
  left: Arg<A, R>,
  right: Arg<B, R>,
): Column<NumberLike<ValueOf<A | B>> | null, NumericUsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('|', left, right);
}

/**
 * SQL's `^`: the bits set in just one.
 * @example F.bitwiseXor('before', 'after')
 */
export function bitwiseXor<const A, const B, R = unknown>(
  left: Arg<A, R>,
  right: Arg<B, R>,
): Column<NumberLike<ValueOf<A | B>> | null, NumericUsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('^', left, right);
}

/**
 * SQL's `~`: every bit flipped.
 * @example F.bitwiseNot('flags')
 */
export function bitwiseNot<const A, R = unknown>(
  value: Arg<A, R>,
): Column<NumberLike<ValueOf<A>> | null, NumericUsesOf<A>, R> {
  return scalar('~', value);
}

export { pow as power, sign as signum };
