import { BadValue, invalidQuery } from '../errors.ts';
import { applied, asValue, type Bound } from '../expressions/bind.ts';
import type { FrameOffset, FrameSpec, WindowDefinition } from '../expressions/expr.ts';
import { printExpr, printFrame } from '../expressions/print.ts';
import { extentOf } from '../operators/frames/frame.ts';
import type { Horizon } from '../operators/frames/history.ts';
import { toNumeric } from '../scalars/coerce.ts';
import { eventTimeOf } from '../time/event-time.ts';
import { parseDay } from '../time/timestamp.ts';
import { timeZoneOf } from '../time/zone.ts';
import { isNumeric, printType } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';

const isUnbounded = (offset: FrameOffset): boolean =>
  offset === Number.POSITIVE_INFINITY || offset === Number.NEGATIVE_INFINITY;

function usualExtent(offset: FrameOffset): number {
  const [least, most] = extentOf(offset);
  return least === most ? least : (least + most) / 2;
}

/** Throws QueryError for a frame that makes no sense on its own. */
export function checkFrame(frame: FrameSpec): void {
  const { unit, start, end } = frame;
  const refuse = (problem: string): never => {
    throw invalidQuery(`The frame ${printFrame(frame)} ${problem}.`);
  };
  if (start === Number.POSITIVE_INFINITY || end === Number.NEGATIVE_INFINITY || usualExtent(start) > usualExtent(end)) {
    refuse('starts after it ends');
  }
  const offsets = [start, end].filter((offset) => offset !== 0 && !isUnbounded(offset));
  if (offsets.some(Number.isNaN)) refuse('has a bound that is not a number');
  if (unit === 'rows' && !offsets.every(Number.isSafeInteger)) refuse('must count whole rows');
  if (new Set(offsets.map((offset) => typeof offset)).size > 1) refuse('mixes a number with an interval');
}

/** A window's frame, or Spark's default: up to the row's last peer if there is an order, and otherwise everything. */
export function effectiveFrame({ frame, orderBy }: WindowDefinition): FrameSpec {
  const start = Number.NEGATIVE_INFINITY;
  if (frame === undefined)
    return orderBy.length > 0 ? { unit: 'range', start, end: 0 } : { unit: 'rows', start, end: -start };
  checkFrame(frame);
  if (frame.unit === 'range' && orderBy.length === 0 && !(isUnbounded(frame.start) && isUnbounded(frame.end))) {
    throw invalidQuery(`The frame ${printFrame(frame)} needs a window with an order. Add orderBy.`);
  }
  if (measureOf(frame) !== undefined && orderBy.length > 1) {
    throw invalidQuery(
      `The frame ${printFrame(frame)} needs an order of one key, to measure from, but has ${orderBy.length}.`,
    );
  }
  return frame;
}

/** What a range frame adds to its sort key, if anything. */
export function measureOf(frame: FrameSpec | undefined): 'number' | 'time' | undefined {
  const offset =
    frame?.unit === 'range' ? [frame.start, frame.end].find((one) => one !== 0 && !isUnbounded(one)) : undefined;
  return offset === undefined ? undefined : typeof offset === 'number' ? 'number' : 'time';
}

/** A sort key as something that a frame's offsets can be added to: a number, a date's day number, or an instant. */
export function measurable(key: Bound, measure: 'number' | 'time' | undefined, timeZone: string): Bound {
  if (measure === undefined) return asValue(key);
  const { type } = key;
  const fits = measure === 'number' ? isNumeric(type) : type === 'timestamp';
  if (!fits && type !== 'unknown' && type !== 'null' && type !== 'date') {
    const what = measure === 'number' ? 'numbers' : 'intervals';
    throw invalidQuery(`A range frame of ${what} cannot measure ${printExpr(key.expr)}, which is ${printType(type)}.`);
  }
  const zone = timeZoneOf(timeZone);
  const toInstant = (value: Value): Value => (value === null ? null : eventTimeOf(value, zone));
  return applied(key.expr, 'unknown', measure === 'time' ? toInstant : toPoint, [key]);
}

function toPoint(value: Value): Value {
  if (value instanceof Date)
    throw new BadValue(value, "is a timestamp, and needs a range of intervals, such as '-7 days'");
  return (typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) ? parseDay(value) : null) ?? toNumeric(value);
}

/** How far functions with these frames see; undefined if one of them sees without bound. */
export function horizonOf(frames: readonly FrameSpec[]): Horizon | undefined {
  if (frames.some((frame) => isUnbounded(frame.start) || isUnbounded(frame.end))) return undefined;
  const farthest = (unit: FrameSpec['unit'], side: 0 | 1): number => {
    const extents = frames
      .filter((frame) => frame.unit === unit)
      .map(({ start, end }) => extentOf(side ? end : start)[side]);
    return Math.max(0, ...extents.map((extent) => (side ? extent : -extent)));
  };
  return {
    rowsBehind: farthest('rows', 0),
    rowsAhead: farthest('rows', 1),
    timeBehind: farthest('range', 0),
    timeAhead: farthest('range', 1),
  };
}

export function checkWholeDays(frame: FrameSpec): void {
  if ([frame.start, frame.end].every((offset) => typeof offset === 'number' || offset.millis === 0)) return;
  throw invalidQuery(`The frame ${printFrame(frame)} is ordered by a date, so it must measure whole days.`);
}
