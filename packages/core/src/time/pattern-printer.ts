import { civilOf, DAY, dayOfYear, floorMod, HOUR, MINUTE, padded, quarterOf, SECOND, weekdayOf } from './calendar.ts';
import { MONTHS, tokensOf } from './pattern.ts';
import type { TimeZone } from './zone.ts';

const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const QUARTERS = ['1st', '2nd', '3rd', '4th'];

/** Prints one field of a day, a time of that day, and the offset from UTC in force. */
type FieldPrinter = (day: number, time: number, offset: number, zone: TimeZone) => string;

const NUMBERS: Readonly<Record<string, (day: number, time: number) => number>> = {
  M: (day) => civilOf(day).month,
  L: (day) => civilOf(day).month,
  d: (day) => civilOf(day).day,
  D: dayOfYear,
  Q: quarterOf,
  q: quarterOf,
  H: (_, time) => Math.floor(time / HOUR),
  k: (_, time) => Math.floor(time / HOUR) || 24,
  K: (_, time) => Math.floor(time / HOUR) % 12,
  h: (_, time) => Math.floor(time / HOUR) % 12 || 12,
  m: (_, time) => Math.floor(time / MINUTE) % 60,
  s: (_, time) => Math.floor(time / SECOND) % 60,
};

function printYear(year: number, width: number): string {
  if (width === 2) return padded(floorMod(year, 100), 2);
  const digits = padded(Math.abs(year), width);
  return year < 0 ? `-${digits}` : width >= 4 && digits.length > width ? `+${digits}` : digits;
}

function printOffset(offset: number, letter: string, width: number): string {
  if (offset === 0 && letter === 'X') return 'Z';
  const minutes = Math.floor(Math.abs(offset) / MINUTE);
  const hours = `${offset < 0 ? '-' : '+'}${padded(Math.floor(minutes / 60), 2)}`;
  if (letter !== 'Z' && width === 1 && minutes % 60 === 0) return hours;
  return `${hours}${letter !== 'Z' && width === 3 ? ':' : ''}${padded(minutes % 60, 2)}`;
}

function fieldPrinter(letter: string, width: number): FieldPrinter {
  const name = (text: string): string => (width === 4 ? text : text.slice(0, 3));
  if (letter === 'y') return (day) => printYear(civilOf(day).year, width);
  if (letter === 'E') return (day) => name(WEEKDAYS[weekdayOf(day)]);
  if (letter === 'a') return (_, time) => (time < 12 * HOUR ? 'AM' : 'PM');
  if (letter === 'S')
    return (_, time) =>
      padded(time % SECOND, 3)
        .padEnd(width, '0')
        .slice(0, width);
  if (letter === 'V') return (_day, _time, _offset, zone) => zone.name;
  if ('XxZ'.includes(letter)) return (_day, _time, offset) => printOffset(offset, letter, width);
  if ('ML'.includes(letter) && width > 2) return (day) => name(MONTHS[civilOf(day).month - 1]);
  if ('Qq'.includes(letter) && width > 2)
    return (day) => (width === 3 ? `Q${quarterOf(day)}` : `${QUARTERS[quarterOf(day) - 1]} quarter`);
  const number = NUMBERS[letter];
  return (day, time) => padded(number(day, time), width);
}

/** Compiles a Java pattern into a function that prints an instant. Throws BadValue for a bad pattern. */
export function patternPrinter(pattern: string): (instant: number, zone: TimeZone) => string {
  const printers = tokensOf(pattern).flatMap((token): FieldPrinter[] => {
    if (token.kind === 'field') return [fieldPrinter(token.letter, token.width)];
    return token.kind === 'text' ? [() => token.text] : [];
  });
  return (instant, zone) => {
    const local = zone.toLocal(instant);
    const day = Math.floor(local / DAY);
    let text = '';
    for (const print of printers) text += print(day, local - day * DAY, local - instant, zone);
    return text;
  };
}
