import { BadValue, invalidQuery } from '../errors.ts';
import { printValue } from '../values/print.ts';
import { isStruct, type Value } from '../values/value.ts';
import { DAY, MOST_MILLIS } from './calendar.ts';
import { parseInterval } from './interval.ts';
import { parseInstant } from './timestamp.ts';
import type { TimeZone } from './zone.ts';

/**
 * The instant of an event: a Date, timestamp text, or milliseconds since 1970. That of a window is its last millisecond.
 * Throws BadValue for anything else, NULL included.
 */
export function eventTimeOf(value: Value, zone: TimeZone): number {
  let time: number | null = null;
  if (value instanceof Date) time = value.getTime();
  else if (typeof value === 'number' || typeof value === 'bigint') time = Math.floor(Number(value));
  else if (typeof value === 'string') time = parseInstant(value, zone);
  else if (isStruct(value) && value.end instanceof Date) time = value.end.getTime() - 1;
  if (time !== null && Math.abs(time) <= MOST_MILLIS) return time;
  throw new BadValue(
    value,
    'is not an event time: a Date, timestamp text or milliseconds since 1970',
    'BAD_EVENT_TIME',
  );
}

/** Reads a fixed length of time, such as `10 minutes`, in milliseconds. A day is 24 hours. `what` names it in errors. */
export function durationOf(text: string, what: string, least = 1): number {
  const { months, days, millis } = parseInterval(text);
  if (months !== 0)
    throw invalidQuery(`${what} cannot be in months or years, which differ in length, but is ${printValue(text)}.`);
  const duration = days * DAY + millis;
  if (duration >= least) return duration;
  throw invalidQuery(`${what} must ${least > 0 ? 'be positive' : 'not be negative'}, but is ${printValue(text)}.`);
}
