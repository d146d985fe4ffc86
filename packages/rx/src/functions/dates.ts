import type { Column } from '../column.ts';
import type { Arg, NumericUsesOf, UsesOf } from '../typing.ts';
import type { Period } from './periods.ts';
import { constant, optional, scalar } from './scalar-call.ts';

/**
 * The date, as `YYYY-MM-DD`, of a timestamp or of text in ISO form or a Java pattern; NULL if the text does not fit.
 * @example F.toDate('InvoiceDate', 'M/d/yyyy H:mm')
 */
export function toDate<const A, R = unknown>(value: Arg<A, R>, pattern?: string): Column<string | null, UsesOf<A>, R> {
  return scalar('to_date', value, ...optional(pattern));
}

/**
 * The year of a date or a timestamp.
 * @example F.year('soldAt')
 */
export function year<const A, R = unknown>(date: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('year', date);
}

/**
 * The quarter, from 1 to 4.
 * @example F.quarter('soldAt')
 */
export function quarter<const A, R = unknown>(date: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('quarter', date);
}

/**
 * The month, from 1 to 12.
 * @example F.month('soldAt')
 */
export function month<const A, R = unknown>(date: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('month', date);
}

/**
 * The day of the month, from 1.
 * @example F.day('soldAt')
 */
export function day<const A, R = unknown>(date: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('day', date);
}

/**
 * The same as `day`.
 * @example F.dayofmonth('soldAt')
 */
export function dayofmonth<const A, R = unknown>(date: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('dayofmonth', date);
}

/**
 * 1 for Sunday, up to 7 for Saturday.
 * @example F.dayofweek('soldAt')
 */
export function dayofweek<const A, R = unknown>(date: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('dayofweek', date);
}

/**
 * 0 for Monday, up to 6 for Sunday.
 * @example F.weekday('soldAt')
 */
export function weekday<const A, R = unknown>(date: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('weekday', date);
}

/**
 * The day of the year, from 1.
 * @example F.dayofyear('soldAt')
 */
export function dayofyear<const A, R = unknown>(date: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('dayofyear', date);
}

/**
 * The ISO week, from 1 to 53.
 * @example F.weekofyear('soldAt')
 */
export function weekofyear<const A, R = unknown>(date: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('weekofyear', date);
}

/**
 * The first date of the 'year', 'quarter', 'month' or 'week'.
 * @example F.trunc('soldAt', 'month')
 */
export function trunc<const A, R = unknown>(date: Arg<A, R>, period: Period): Column<string | null, UsesOf<A>, R> {
  return scalar('trunc', date, constant(period));
}

/**
 * The date some days later.
 * @example F.dateAdd('ordered', 30)
 */
export function dateAdd<const A, const B, R = unknown>(
  date: Arg<A, R>,
  days: Arg<B, R>,
): Column<string | null, UsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('date_add', date, days);
}

/**
 * The date some days earlier.
 * @example F.dateSub('due', 7)
 */
export function dateSub<const A, const B, R = unknown>(
  date: Arg<A, R>,
  days: Arg<B, R>,
): Column<string | null, UsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('date_sub', date, days);
}

/**
 * The number of days from `start` to `end`.
 * @example F.datediff('shipped', 'ordered')
 */
export function datediff<const A, const B, R = unknown>(
  end: Arg<A, R>,
  start: Arg<B, R>,
): Column<number | null, UsesOf<A> | UsesOf<B>, R> {
  return scalar('datediff', end, start);
}

/**
 * The date some months later, or that month's last day if it is too short.
 * @example F.addMonths('joined', 12)
 */
export function addMonths<const A, const B, R = unknown>(
  date: Arg<A, R>,
  months: Arg<B, R>,
): Column<string | null, UsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('add_months', date, months);
}

/**
 * The last date of the month.
 * @example F.lastDay('soldAt')
 */
export function lastDay<const A, R = unknown>(date: Arg<A, R>): Column<string | null, UsesOf<A>, R> {
  return scalar('last_day', date);
}

/**
 * The date with these parts; NULL if the calendar has none.
 * @example F.makeDate('year', 'month', 1)
 */
export function makeDate<const A, const B, const C, R = unknown>(
  year: Arg<A, R>,
  month: Arg<B, R>,
  day: Arg<C, R>,
): Column<string | null, NumericUsesOf<A> | NumericUsesOf<B> | NumericUsesOf<C>, R> {
  return scalar('make_date', year, month, day);
}
