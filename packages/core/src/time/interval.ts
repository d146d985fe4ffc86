import { invalidQuery } from '../errors.ts';
import { printValue } from '../values/print.ts';
import { addMonths, DAY, HOUR, MINUTE, SECOND } from './calendar.ts';
import type { TimeZone } from './zone.ts';

/** A length of time. Months and days follow the calendar, so a day can last 23 or 25 hours. */
export type Interval = { readonly months: number; readonly days: number; readonly millis: number };

const UNITS = new Map<string, readonly [part: keyof Interval, size: number]>([
  ['year', ['months', 12]],
  ['month', ['months', 1]],
  ['week', ['days', 7]],
  ['day', ['days', 1]],
  ['hour', ['millis', HOUR]],
  ['minute', ['millis', MINUTE]],
  ['second', ['millis', SECOND]],
  ['millisecond', ['millis', 1]],
]);

/** Reads text such as `1 day 2 hours`. Throws QueryError for anything else. */
export function parseInterval(text: string): Interval {
  const refusal = (reason: string): Error =>
    invalidQuery(`${printValue(text)} is not an interval such as "1 day 2 hours": ${reason}.`);
  if (typeof text !== 'string') throw refusal('it is not text');
  const words = text.trim().toLowerCase().split(/\s+/);
  const interval = { months: 0, days: 0, millis: 0 };
  let i = words[0] === 'interval' ? 1 : 0;
  do {
    const count = words[i] ?? '';
    if (!/^[+-]?\d+(\.\d{1,3})?$/.test(count)) throw refusal(`expected a number, but got ${printValue(count)}`);
    const unit = UNITS.get(words[i + 1]?.replace(/s$/, ''));
    if (unit === undefined) throw refusal(`after ${count} must come one of ${[...UNITS.keys()].join(', ')}`);
    const [part, size] = unit;
    if (count.includes('.') && size !== SECOND) throw refusal('only seconds can have a fraction');
    interval[part] += Math.round(Number(count) * size);
    if (Math.abs(interval[part]) > (part === 'millis' ? Number.MAX_SAFE_INTEGER : 2 ** 31))
      throw refusal('it is too long');
    i += 2;
  } while (i < words.length);
  return interval;
}

/** The instant `times` intervals later. Months and days move the local date; milliseconds are elapsed time. */
export function addInterval(
  instant: number,
  { months, days, millis }: Interval,
  times: number,
  zone: TimeZone,
): number {
  if (times === 0 || (months === 0 && days === 0)) return instant + millis * times;
  const local = zone.toLocal(instant);
  const day = Math.floor(local / DAY);
  const moved = local + (addMonths(day, months * times) + days * times - day) * DAY;
  // Where the new local time happens twice, Java keeps the offset it started with.
  const sameOffset = moved - (local - instant);
  return (zone.toLocal(sameOffset) === moved ? sameOffset : zone.toInstant(moved)) + millis * times;
}

/** The interval in the form that `parseInterval` reads. */
export function intervalText({ months, days, millis }: Interval): string {
  const counts = {
    years: Math.trunc(months / 12),
    months: months % 12,
    days,
    hours: Math.trunc(millis / HOUR),
    minutes: Math.trunc((millis % HOUR) / MINUTE),
    seconds: (millis % MINUTE) / SECOND,
  };
  const parts = Object.entries(counts).filter(([, count]) => count !== 0);
  return parts.map(([unit, count]) => `${count} ${unit}`).join(' ') || '0 seconds';
}
