/** The proleptic Gregorian calendar over day numbers, where day 0 is 1970-01-01. */

export const SECOND = 1000;
export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;

/** The furthest from 1970 that a Date reaches, in milliseconds. */
export const MOST_MILLIS = 8.64e15;

export interface Civil {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const DAYS_IN_400_YEARS = 146_097;
const DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;

export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** Years are counted from March, which puts the leap day last and makes month lengths a linear formula. */
function daysBeforeMarch(year: number): number {
  return 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

export function dayOf(year: number, month: number, day: number): number {
  const sinceMarch = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return daysBeforeMarch(month > 2 ? year : year - 1) + sinceMarch - DAYS_FROM_MARCH_OF_YEAR_0;
}

/** `dayOf`, or null if the calendar has no such date. */
export function checkedDayOf(year: number, month: number, day: number): number | null {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month) ? dayOf(year, month, day) : null;
}

// Events mostly arrive in time order, so the last day asked for is usually the next one too.
let lastDay = 0;
let lastCivil: Civil = { year: 1970, month: 1, day: 1 };
let lastTextDay = 0;
let lastText = '1970-01-01';

export function civilOf(day: number): Civil {
  if (day === lastDay) return lastCivil;
  const days = day + DAYS_FROM_MARCH_OF_YEAR_0;
  let year = Math.floor((days * 400) / DAYS_IN_400_YEARS);
  if (daysBeforeMarch(year + 1) <= days) year++;
  else if (daysBeforeMarch(year) > days) year--;
  const sinceMarch = days - daysBeforeMarch(year);
  const month = ((5 * sinceMarch + 2) / 153) | 0;
  lastDay = day;
  lastCivil = {
    year: month < 10 ? year : year + 1,
    month: month < 10 ? month + 3 : month - 9,
    day: sinceMarch - (((153 * month + 2) / 5) | 0) + 1,
  };
  return lastCivil;
}

export function padded(value: number, width: number): string {
  return `${value}`.padStart(width, '0');
}

function yearText(year: number): string {
  return year < 0 ? `-${padded(-year, 4)}` : year > 9999 ? `+${year}` : padded(year, 4);
}

/** The day as a DATE value. */
export function dateText(day: number): string {
  if (day === lastTextDay) return lastText;
  const civil = civilOf(day);
  lastTextDay = day;
  lastText = `${yearText(civil.year)}-${padded(civil.month, 2)}-${padded(civil.day, 2)}`;
  return lastText;
}

/** 0 for Monday, up to 6 for Sunday. */
export function weekdayOf(day: number): number {
  return floorMod(day + 3, 7);
}

export function dayOfYear(day: number): number {
  return day - dayOf(civilOf(day).year, 1, 1) + 1;
}

export function quarterOf(day: number): number {
  return ((civilOf(day).month + 2) / 3) | 0;
}

/** The same day of another month, or that month's last day if it is too short. */
export function addMonths(day: number, months: number): number {
  const civil = civilOf(day);
  const total = civil.year * 12 + civil.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return dayOf(year, month, Math.min(civil.day, daysInMonth(year, month)));
}
