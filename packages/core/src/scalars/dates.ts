/** Functions of the calendar day. */
import {
  addMonths,
  checkedDayOf,
  civilOf,
  dateText,
  dayOf,
  dayOfYear,
  daysInMonth,
  quarterOf,
  weekdayOf,
} from '../time/calendar.ts';
import { compiled, DATE, INT, type Library, strict } from './signature.ts';

type Truncation = (day: number) => number;

const startOfYear: Truncation = (day) => day - dayOfYear(day) + 1;
const startOfMonth: Truncation = (day) => day - civilOf(day).day + 1;

/** The first day of the period that holds a day, by Spark's names for the periods. */
export const PERIOD_STARTS: ReadonlyMap<string, Truncation> = new Map<string, Truncation>([
  ['year', startOfYear],
  ['yyyy', startOfYear],
  ['yy', startOfYear],
  ['quarter', (day) => dayOf(civilOf(day).year, quarterOf(day) * 3 - 2, 1)],
  ['month', startOfMonth],
  ['mon', startOfMonth],
  ['mm', startOfMonth],
  ['week', (day) => day - weekdayOf(day)],
]);

const PERIOD = compiled((name) => PERIOD_STARTS.get(name.toLowerCase()) ?? null);

/** An ISO week belongs to the year that holds its Thursday. */
function weekOfYear(day: number): number {
  return Math.ceil(dayOfYear(day - weekdayOf(day) + 3) / 7);
}

function lastDay(day: number): string {
  const { year, month } = civilOf(day);
  return dateText(dayOf(year, month, daysInMonth(year, month)));
}

function makeDate(year: number, month: number, dayOfMonth: number): string | null {
  const day = checkedDayOf(year, month, dayOfMonth);
  return day === null || Math.abs(day) >= 2 ** 31 ? null : dateText(day);
}

const dayOfMonth = strict([DATE], 'int', (day) => civilOf(day).day);

export const DATES: Library = {
  year: strict([DATE], 'int', (day) => civilOf(day).year),
  quarter: strict([DATE], 'int', quarterOf),
  month: strict([DATE], 'int', (day) => civilOf(day).month),
  day: dayOfMonth,
  dayofmonth: dayOfMonth,
  dayofweek: strict([DATE], 'int', (day) => weekdayOf(day + 1) + 1),
  weekday: strict([DATE], 'int', weekdayOf),
  dayofyear: strict([DATE], 'int', dayOfYear),
  weekofyear: strict([DATE], 'int', weekOfYear),
  trunc: strict([DATE, PERIOD], 'date', (day, start) => dateText(start(day))),
  date_add: strict([DATE, INT], 'date', (day, days) => dateText(day + days)),
  date_sub: strict([DATE, INT], 'date', (day, days) => dateText(day - days)),
  datediff: strict([DATE, DATE], 'int', (end, start) => end - start),
  add_months: strict([DATE, INT], 'date', (day, months) => dateText(addMonths(day, months))),
  last_day: strict([DATE], 'date', lastDay),
  make_date: strict([INT, INT, INT], 'date', makeDate),
};
