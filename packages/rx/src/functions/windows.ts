import { call, literal } from '@rxcube/core';
import { argument, Column, NamedColumn, operand } from '../column.ts';
import type { Arg, OperandUses, OperandValue, UsesOf, ValueOf } from '../typing.ts';

/**
 * The place of the row, from 1.
 * @example F.rowNumber().over(Window.orderBy(F.desc('score')))
 */
export function rowNumber(): Column<number> {
  return new Column(call('row_number'));
}

/**
 * 1 more than the number of rows before this one and its ties.
 * @example F.rank().over(Window.orderBy(F.desc('score')))
 */
export function rank(): Column<number> {
  return new Column(call('rank'));
}

/**
 * Like `rank`, with no gaps after ties.
 * @example F.denseRank().over(Window.orderBy(F.desc('score')))
 */
export function denseRank(): Column<number> {
  return new Column(call('dense_rank'));
}

/**
 * `(rank - 1) / (rows - 1)`, from 0 to 1.
 * @example F.percentRank().over(Window.orderBy(F.desc('score')))
 */
export function percentRank(): Column<number> {
  return new Column(call('percent_rank'));
}

/**
 * The share of rows up to this one and its ties.
 * @example F.cumeDist().over(Window.orderBy(F.desc('score')))
 */
export function cumeDist(): Column<number> {
  return new Column(call('cume_dist'));
}

/**
 * Which of `tiles` runs of nearly equal length the row is in, from 1.
 * @example F.ntile(4).over(Window.orderBy('income'))
 */
export function ntile(tiles: number): Column<number> {
  return new Column(call('ntile', operand(tiles)));
}

/**
 * The value `offset` rows before this one, or `fallback` if there is no such row.
 * @example F.lag('price').over(Window.partitionBy('stock').orderBy('time'))
 */
export function lag<const A, const D = null, R = unknown>(
  value: Arg<A, R>,
  offset = 1,
  fallback?: Arg<D, R>,
  ignoreNulls = false,
): Column<ValueOf<A> | OperandValue<D>, UsesOf<A> | OperandUses<D>, R> {
  return new Column(
    call('lag', argument(value), operand(offset), operand(fallback ?? null), ...(ignoreNulls ? [literal(true)] : [])),
  );
}

/**
 * The value `offset` rows after this one, or `fallback` if there is no such row.
 * @example F.lead('price').over(Window.partitionBy('stock').orderBy('time'))
 */
export function lead<const A, const D = null, R = unknown>(
  value: Arg<A, R>,
  offset = 1,
  fallback?: Arg<D, R>,
  ignoreNulls = false,
): Column<ValueOf<A> | OperandValue<D>, UsesOf<A> | OperandUses<D>, R> {
  return new Column(
    call('lead', argument(value), operand(offset), operand(fallback ?? null), ...(ignoreNulls ? [literal(true)] : [])),
  );
}

/**
 * The value in the nth row of the frame, from 1.
 * @example F.nthValue('name', 2).over(Window.orderBy(F.desc('score')))
 */
export function nthValue<const A, R = unknown>(
  value: Arg<A, R>,
  nth: number,
  ignoreNulls = false,
): Column<ValueOf<A> | null, UsesOf<A>, R> {
  return new Column(call('nth_value', argument(value), operand(nth), ...(ignoreNulls ? [literal(true)] : [])));
}

type Span = { start: Date; end: Date };

/**
 * A grouping key: the windows of time that hold a row. They tumble, or with `slide` they overlap. `startTime` shifts them.
 * The time is a Date, timestamp text, milliseconds since 1970, or a finer window. Days and months follow the query's time zone.
 * @example aggregate([F.window('time', '1 hour', '15 minutes')], { n: F.count() })
 */
export function window<const A, R = unknown>(
  time: Arg<A, R>,
  duration: string,
  slide?: string,
  startTime?: string,
): NamedColumn<'window', Span, UsesOf<A>, R> {
  const lengths =
    startTime === undefined
      ? slide === undefined
        ? [duration]
        : [duration, slide]
      : [duration, slide ?? duration, startTime];
  return new NamedColumn(call('window', argument(time), ...lengths.map(operand)), 'window');
}

/**
 * A grouping key: a run of rows, with the same other keys, that are at most `gap` apart. It ends one gap after its last row.
 * @example aggregate(['user', F.sessionWindow('time', '30 minutes')], { clicks: F.count() })
 */
export function sessionWindow<const A, R = unknown>(
  time: Arg<A, R>,
  gap: string,
): NamedColumn<'session_window', Span, UsesOf<A>, R> {
  return new NamedColumn(call('session_window', argument(time), operand(gap)), 'session_window');
}

/**
 * The last millisecond of a window, as an event time.
 * @example F.window(F.windowTime('window'), '1 day')
 */
export function windowTime<const A, R = unknown>(span: Arg<A, R>): Column<Date | null, UsesOf<A>, R> {
  return new Column(call('window_time', argument(span)));
}
