import { addMonths, DAY, dateText } from '../time/calendar.ts';
import { addInterval, type Interval } from '../time/interval.ts';
import { timestampOf, timestampText } from '../time/timestamp.ts';
import { timeZoneOf } from '../time/zone.ts';
import { isIntegral } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';
import { isTemporal } from './coerce.ts';
import type { BoundScalar, CallSite } from './scalar-function.ts';
import { bindStrict, DATE, INSTANT, INT, type Parameter } from './signature.ts';

const INTERVAL: Parameter<Interval> = () => (value) => value as Interval | null;

/** `+` (sign 1) or `-` (sign -1) where an operand is a date, a timestamp or an interval; otherwise undefined. */
export function bindDateArithmetic(site: CallSite, sign: 1 | -1): BoundScalar | undefined {
  const [left, right] = site.types;
  if (left === 'interval' && right === 'interval') {
    return bindStrict(site, [INTERVAL, INTERVAL], 'interval', (a, b) => ({
      months: a.months + sign * b.months,
      days: a.days + sign * b.days,
      millis: a.millis + sign * b.millis,
    }));
  }
  if (right === 'interval') return bindShift(site, sign);
  if (left === 'date' && (isIntegral(right) || right === 'null' || right === 'unknown')) {
    const days = bindStrict(site, [DATE, INT], 'date', (day, count) => dateText(day + sign * count));
    if (right !== 'unknown' || sign === 1) return days;
    const difference = bindDifference(site);
    return { type: 'unknown', apply: (a, b) => (typeof b === 'number' ? days : difference).apply(a, b) };
  }
  if (sign === -1) return isTemporal(left) || isTemporal(right) ? bindDifference(site) : undefined;
  if (left !== 'interval' && (right !== 'date' || left === 'date')) return undefined;
  const swapped = bindDateArithmetic(
    { ...site, types: [right, left], literals: [site.literals[1], site.literals[0]] },
    1,
  );
  return swapped && { type: swapped.type, apply: (a, b) => swapped.apply(b, a) };
}

/** A date stays a date when moved by whole days, declared text stays text, and all else gives a timestamp. */
function bindShift(site: CallSite, sign: number): BoundScalar {
  const [type] = site.types;
  const zone = timeZoneOf(site.timeZone);
  const wholeDays = (site.literals[1] as Interval | null | undefined)?.millis === 0;
  const dates = bindStrict(site, [DATE, INTERVAL], 'date', (day, { months, days }) =>
    dateText(addMonths(day, sign * months) + sign * days),
  );
  if (type === 'date' && wholeDays) return dates;
  const timestamps = bindStrict(
    site,
    [INSTANT, INTERVAL],
    type === 'string' ? type : 'timestamp',
    (instant, interval) => {
      const moved = addInterval(instant, interval, sign, zone);
      return type === 'string' ? timestampText(moved, zone) : timestampOf(moved);
    },
  );
  if (type !== 'unknown' || !wholeDays) return timestamps;
  return { type, apply: (a, b) => (isDateText(a) ? dates.apply(a, b) : timestamps.apply(a, b)) };
}

function isDateText(value: Value): boolean {
  return typeof value === 'string' && value.length <= 10;
}

function bindDifference(site: CallSite): BoundScalar {
  const zone = timeZoneOf(site.timeZone);
  return bindStrict(site, [INSTANT, INSTANT], 'interval', (a, b) => {
    const millis = zone.toLocal(a) - zone.toLocal(b);
    return { months: 0, days: Math.trunc(millis / DAY) + 0, millis: (millis % DAY) + 0 };
  });
}
