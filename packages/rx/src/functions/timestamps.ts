import type { Column } from '../column.ts';
import type { Arg, NumericUsesOf, OperandUses, UsesOf } from '../typing.ts';
import type { AnyCase, Period } from './periods.ts';
import { constant, optional, scalar } from './scalar-call.ts';

/**
 * Reads text in ISO form or a Java pattern; NULL if it does not fit.
 * @example F.toTimestamp('InvoiceDate', 'M/d/yyyy H:mm')
 */
export function toTimestamp<const A, R = unknown>(
  value: Arg<A, R>,
  pattern?: string,
): Column<Date | null, UsesOf<A>, R> {
  return scalar('to_timestamp', value, ...optional(pattern));
}

/**
 * Prints a date or a timestamp by a Java pattern.
 * @example F.dateFormat('soldAt', 'yyyy-MM')
 */
export function dateFormat<const A, R = unknown>(
  timestamp: Arg<A, R>,
  pattern: string,
): Column<string | null, UsesOf<A>, R> {
  return scalar('date_format', timestamp, constant(pattern));
}

/**
 * The start of the year, quarter, month, week, day, hour, minute or second, in the query's time zone.
 * @example F.dateTrunc('hour', 'soldAt')
 */
export function dateTrunc<const A, R = unknown>(
  unit: Period | AnyCase<'day' | 'dd' | 'hour' | 'minute' | 'second' | 'millisecond' | 'microsecond'>,
  timestamp: Arg<A, R>,
): Column<Date | null, UsesOf<A>, R> {
  return scalar('date_trunc', constant(unit), timestamp);
}

/**
 * The hour in the query's time zone, from 0 to 23.
 * @example F.hour('soldAt')
 */
export function hour<const A, R = unknown>(timestamp: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('hour', timestamp);
}

/**
 * The minute, from 0 to 59.
 * @example F.minute('soldAt')
 */
export function minute<const A, R = unknown>(timestamp: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('minute', timestamp);
}

/**
 * The second, from 0 to 59.
 * @example F.second('soldAt')
 */
export function second<const A, R = unknown>(timestamp: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('second', timestamp);
}

/**
 * Seconds since 1970. Text is read by the pattern, `yyyy-MM-dd HH:mm:ss` by default.
 * @example F.unixTimestamp('soldAt')
 */
export function unixTimestamp<const A, R = unknown>(
  value: Arg<A, R>,
  pattern?: string,
): Column<number | null, UsesOf<A>, R> {
  return scalar('unix_timestamp', value, ...optional(pattern));
}

/**
 * Prints seconds since 1970 by the pattern, `yyyy-MM-dd HH:mm:ss` by default.
 * @example F.fromUnixtime('epoch', 'HH:mm')
 */
export function fromUnixtime<const A, R = unknown>(
  seconds: Arg<A, R>,
  pattern?: string,
): Column<string | null, NumericUsesOf<A>, R> {
  return scalar('from_unixtime', seconds, ...optional(pattern));
}

/**
 * The timestamp some seconds after 1970 began.
 * @example F.timestampSeconds('epoch')
 */
export function timestampSeconds<const A, R = unknown>(seconds: Arg<A, R>): Column<Date | null, NumericUsesOf<A>, R> {
  return scalar('timestamp_seconds', seconds);
}

/**
 * The timestamp some milliseconds after 1970 began.
 * @example F.timestampMillis('time')
 */
export function timestampMillis<const A, R = unknown>(millis: Arg<A, R>): Column<Date | null, NumericUsesOf<A>, R> {
  return scalar('timestamp_millis', millis);
}

/**
 * Milliseconds since 1970.
 * @example F.unixMillis('soldAt')
 */
export function unixMillis<const A, R = unknown>(timestamp: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('unix_millis', timestamp);
}

/**
 * Shifts a timestamp so that a UTC clock reads what a clock in the zone did.
 * @example F.fromUtcTimestamp('soldAt', 'Asia/Tokyo')
 */
export function fromUtcTimestamp<const A, const B, R = unknown>(
  timestamp: Arg<A, R>,
  zone: Arg<B, R>,
): Column<Date | null, UsesOf<A> | OperandUses<B>, R> {
  return scalar('from_utc_timestamp', timestamp, constant(zone));
}

/**
 * The reverse of `fromUtcTimestamp`.
 * @example F.toUtcTimestamp('localTime', F.col('zone'))
 */
export function toUtcTimestamp<const A, const B, R = unknown>(
  timestamp: Arg<A, R>,
  zone: Arg<B, R>,
): Column<Date | null, UsesOf<A> | OperandUses<B>, R> {
  return scalar('to_utc_timestamp', timestamp, constant(zone));
}

/**
 * A length of time to add to or subtract from a date or a timestamp, in units from years to milliseconds.
 * @example F.col('orderedAt').plus(F.interval('1 day 2 hours'))
 */
export function interval(text: string): Column<{ months: number; days: number; millis: number }> {
  return scalar('interval', constant(text));
}
