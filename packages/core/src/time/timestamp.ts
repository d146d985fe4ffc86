/** Reads and prints dates and timestamps as Spark's casts do. */
import { BadValue } from '../errors.ts';
import type { Value } from '../values/value.ts';
import { checkedDayOf, DAY, dateText, HOUR, MINUTE, MOST_MILLIS, padded, SECOND } from './calendar.ts';
import { findTimeZone, type TimeZone } from './zone.ts';

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const TIMESTAMP =
  /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))? *([A-Za-z+-].*)?)?)?)?)?)?$/;
const [SPACE, DASH, DOT, ZERO, COLON, T, Z] = Array.from(' -.0:TZ', (character) => character.charCodeAt(0));

/** The number that two digits spell; negative if they are not digits. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -10_000;
}

let lastDigits = 19700101;
let lastDay: number | null = 0;

/** The day of text that starts `yyyy-MM-dd` and then ends or goes on to a time. Most do, and need no RegExp. */
function isoDay(text: string): number | null {
  if (text.length < 10 || text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return null;
  if (text.length > 10 && text.charCodeAt(10) !== SPACE && text.charCodeAt(10) !== T) return null;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  if ((year | month | day) < 0) return null;
  const digits = year * 10_000 + month * 100 + day;
  if (digits !== lastDigits) {
    lastDigits = digits;
    lastDay = checkedDayOf(year, month, day);
  }
  return lastDay;
}

/** Milliseconds since midnight, or null if a clock never reads so. */
export function timeOfDay(hour: number, minute: number, second: number): number | null {
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return null;
  return hour * HOUR + minute * MINUTE + second * SECOND;
}

/** The instant of `yyyy-MM-dd[ HH:mm:ss[.SSS][Z]]`, and null for any other form. */
function isoInstant(text: string, zone: TimeZone): number | null {
  const day = isoDay(text);
  if (day === null) return null;
  if (text.length === 10) return zone.toInstant(day * DAY);
  const utc = text.charCodeAt(text.length - 1) === Z;
  const end = utc ? text.length - 1 : text.length;
  if ((end !== 19 && end !== 23) || text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return null;
  const time = timeOfDay(twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17));
  const millis = end === 19 ? 0 : twoDigits(text, 20) * 10 + (twoDigits(text, 21) % 10);
  if (time === null || (end === 23 && (text.charCodeAt(19) !== DOT || millis < 0 || twoDigits(text, 21) < 0)))
    return null;
  const local = day * DAY + time + millis;
  return utc ? local : zone.toInstant(local);
}

/** The day that text starts with; any time and zone after it are ignored. */
export function parseDay(text: string): number | null {
  const day = isoDay(text);
  if (day !== null) return day;
  const match = DATE.exec(text.trim());
  return match && checkedDayOf(Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1));
}

/** The milliseconds in the digits after a decimal point. */
export function millisOfFraction(digits: string): number {
  return Number(digits.slice(0, 3).padEnd(3, '0'));
}

export function parseInstant(text: string, zone: TimeZone): number | null {
  const quick = isoInstant(text, zone);
  if (quick !== null) return quick;
  const match = TIMESTAMP.exec(text.trim());
  if (match === null) return null;
  const day = checkedDayOf(Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1));
  const time = timeOfDay(Number(match[4] ?? 0), Number(match[5] ?? 0), Number(match[6] ?? 0));
  const ownZone = match[8] === undefined ? zone : findTimeZone(match[8]);
  if (day === null || time === null || ownZone === null) return null;
  const instant = ownZone.toInstant(day * DAY + time + millisOfFraction(match[7] ?? ''));
  return Math.abs(instant) <= MOST_MILLIS ? instant : null;
}

export function millisOf(date: Date): number {
  const millis = date.getTime();
  if (Number.isNaN(millis)) throw new BadValue(date, 'is not a point in time');
  return millis;
}

/** The instant of a Date, or of date or timestamp text; null for anything else. Throws BadValue for an invalid Date. */
export function toInstant(value: Value, zone: TimeZone): number | null {
  if (typeof value === 'string') return parseInstant(value, zone);
  return value instanceof Date ? millisOf(value) : null;
}

/** Like `toInstant`, but gives the day number. */
export function toDay(value: Value, zone: TimeZone): number | null {
  if (typeof value === 'string') return parseDay(value);
  return value instanceof Date ? Math.floor(zone.toLocal(millisOf(value)) / DAY) : null;
}

/** The instant as a TIMESTAMP value; NULL if a Date cannot hold it. */
export function timestampOf(instant: number | null): Date | null {
  return instant !== null && Math.abs(instant) <= MOST_MILLIS ? new Date(instant) : null;
}

export function timestampText(instant: number, zone: TimeZone): string {
  const local = zone.toLocal(instant);
  const day = Math.floor(local / DAY);
  const time = local - day * DAY;
  const clock = [time / HOUR, (time / MINUTE) % 60, (time / SECOND) % 60].map((part) => padded(Math.floor(part), 2));
  const fraction = time % SECOND === 0 ? '' : `.${padded(time % SECOND, 3).replace(/0+$/, '')}`;
  return `${dateText(day)} ${clock.join(':')}${fraction}`;
}
