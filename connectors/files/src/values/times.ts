/** Dates and times as people spell them, rewritten in ISO 8601. */
import { parseDay } from '@rxcube/core';
import type { DateOrder } from '../options.ts';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = /(?:T|,? +)(\d\d?):(\d\d)(:\d\d(?:[.,]\d+)?)? *(?:([AP])\.?M\.?)? *(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})$/;
const DAY_FIRST = /^(\d\d?)\.?[- ]([a-z]{3,9})\.?,?[- ](\d\d|\d{4})$/i;
const MONTH_FIRST = /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/i;

function partsOf(text: string, order: DateOrder): (string | undefined)[] {
  const [, a, mark, b, c] = NUMERIC.exec(text) ?? [];
  if (a?.length === 4) return [a, b, c];
  // `1.2.10` is a version. With dots the day comes first.
  if (mark === '.') return c.length === 4 || text.length === 8 ? [c, b, a] : [];
  if (a) return c.length === 4 && order === 'ymd' ? [] : { dmy: [c, b, a], mdy: [c, a, b], ymd: [a, b, c] }[order];
  const [, day, name, year] = DAY_FIRST.exec(text.replace(MONTH_FIRST, '$2 $1 $3')) ?? [];
  return name ? [year, `${MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1}`, day] : [];
}

/** `yyyy-MM-dd`, followed by the time and the zone if the text has them; undefined if it is no date in this order. */
export function isoTime(written: string, order: DateOrder): string | undefined {
  const text = written.trim().replace(/\s/g, ' ');
  const time = text.length < 60 ? TIME.exec(text) : null;
  const [year = '', month = '', day = ''] = partsOf(time ? text.slice(0, time.index) : text, order);
  if (year.length !== 2 && year.length !== 4) return undefined;
  const century = year.length === 4 ? '' : Number(year) < 69 ? '20' : '19';
  const date = `${century}${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  if (parseDay(date) === null) return undefined;
  if (!time) return date;
  const [, hour, minute, second = ':00', half, zone = ''] = time;
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : Number(hour);
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second.slice(1, 3)) > 59) return undefined;
  return `${date} ${`${hours}`.padStart(2, '0')}:${minute}${second.replace(',', '.')}${zone.toUpperCase()}`;
}
