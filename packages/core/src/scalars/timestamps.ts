/** Functions of instants, and the conversions between them and text. */
import { BadValue } from '../errors.ts';
import { DAY, dateText, floorMod, HOUR, MINUTE, MOST_MILLIS, SECOND } from '../time/calendar.ts';
import { patternParser } from '../time/pattern-parser.ts';
import { patternPrinter } from '../time/pattern-printer.ts';
import { timestampOf, toInstant } from '../time/timestamp.ts';
import { findTimeZone, type TimeZone, timeZoneOf } from '../time/zone.ts';
import { isNumeric } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';
import { canCast, caster, instantOfSeconds } from './cast.ts';
import { isTemporal } from './coerce.ts';
import { PERIOD_STARTS } from './dates.ts';
import type { BoundScalar, CallSite, ScalarFunction } from './scalar-function.ts';
import {
  BIGINT,
  bindStrict,
  compiled,
  DOUBLE,
  INSTANT,
  isOpen,
  type Library,
  mismatch,
  type Parameter,
  strict,
  TEXT,
  withDefault,
  zoned,
} from './signature.ts';

const DEFAULT_PATTERN = 'yyyy-MM-dd HH:mm:ss';
const PARSER = compiled(patternParser);
const PRINTER = compiled(patternPrinter);

const ZONE = compiled((name) => {
  const zone = findTimeZone(name);
  if (zone === null) throw new BadValue(name, 'is not a time zone, such as "Europe/Warsaw" or "+01:00"');
  return zone;
});

const CLOCK_UNITS = new Map([
  ['hour', HOUR],
  ['minute', MINUTE],
  ['second', SECOND],
  ['millisecond', 1],
  ['microsecond', 1],
]);

const TRUNCATION = compiled((text): ((instant: number, zone: TimeZone) => number) | null => {
  const name = text.toLowerCase();
  const size = CLOCK_UNITS.get(name);
  if (size !== undefined) {
    return (instant, zone) => {
      const local = zone.toLocal(instant);
      const excess = floorMod(local, size);
      // In an hour that happens twice, each instant stays in its own.
      return zone.toLocal(instant - excess) === local - excess ? instant - excess : zone.toInstant(local - excess);
    };
  }
  const start = name === 'day' || name === 'dd' ? (day: number) => day : PERIOD_STARTS.get(name);
  return start ? (instant, zone) => zone.toInstant(start(Math.floor(zone.toLocal(instant) / DAY)) * DAY) : null;
});

/** Reads text by a pattern. A date or a timestamp needs no reading, and a number counts as its digits. */
function bindParse(
  site: CallSite,
  type: BoundScalar['type'],
  result: (instant: number, zone: TimeZone) => Value,
): BoundScalar {
  const zone = timeZoneOf(site.timeZone);
  const temporal = isTemporal(site.types[0]);
  const source: Parameter<Value> = () => {
    const read = TEXT(site, 0);
    return (value) => (value instanceof Date ? value : read(value));
  };
  return bindStrict(site, [source, PARSER], type, (value, parse) => {
    const instant = typeof value === 'string' && !temporal ? parse(value, zone) : toInstant(value, zone);
    return instant === null ? null : result(instant, zone);
  });
}

/** Without a pattern, a cast. */
function parsing(type: 'date' | 'timestamp', result: (instant: number, zone: TimeZone) => Value): ScalarFunction {
  const bind = (site: CallSite): BoundScalar => {
    if (site.types.length === 2) return bindParse(site, type, result);
    const [from] = site.types;
    if (type === 'date' && isNumeric(from)) {
      const [toText, toDate] = [caster(from, 'string', site.timeZone), caster('string', type, site.timeZone)];
      return { type, apply: (value) => toDate(toText(value)) };
    }
    if (!canCast(from, type)) throw mismatch(site, 0, 'text, a date or a timestamp');
    return { type, apply: caster(from, type, site.timeZone) };
  };
  return { arity: [1, 2], bind };
}

function clockPart(size: number, count: number): ScalarFunction {
  return zoned([INSTANT], 'int', (zone) => (instant) => floorMod(Math.floor(zone.toLocal(instant) / size), count));
}

const EPOCH: Parameter<number> = (site, index) => {
  if (isOpen(site.types[index]) || isNumeric(site.types[index])) return DOUBLE(site, index);
  throw mismatch(site, index, 'a number');
};

export const TIMESTAMPS: Library = {
  to_date: parsing('date', (instant, zone) => dateText(Math.floor(zone.toLocal(instant) / DAY))),
  to_timestamp: parsing('timestamp', timestampOf),
  date_format: zoned([INSTANT, PRINTER], 'string', (zone) => (instant, print) => print(instant, zone)),
  date_trunc: zoned(
    [TRUNCATION, INSTANT],
    'timestamp',
    (zone) => (truncate, instant) => timestampOf(truncate(instant, zone)),
  ),
  hour: clockPart(HOUR, 24),
  minute: clockPart(MINUTE, 60),
  second: clockPart(SECOND, 60),
  unix_timestamp: withDefault(
    'unix_timestamp',
    { arity: [2, 2], bind: (site) => bindParse(site, 'bigint', (instant) => Math.trunc(instant / SECOND) + 0) },
    DEFAULT_PATTERN,
  ),
  from_unixtime: withDefault(
    'from_unixtime',
    zoned([BIGINT, PRINTER], 'string', (zone) => (seconds, print) => {
      const instant = Number(seconds) * SECOND;
      return Math.abs(instant) <= MOST_MILLIS ? print(instant, zone) : null;
    }),
    DEFAULT_PATTERN,
  ),
  timestamp_seconds: strict([EPOCH], 'timestamp', (seconds) => timestampOf(instantOfSeconds(seconds))),
  timestamp_millis: strict([EPOCH], 'timestamp', timestampOf),
  unix_millis: strict([INSTANT], 'bigint', (instant) => instant),
  from_utc_timestamp: strict([INSTANT, ZONE], 'timestamp', (instant, zone) => timestampOf(zone.toLocal(instant))),
  to_utc_timestamp: strict([INSTANT, ZONE], 'timestamp', (local, zone) => timestampOf(zone.toInstant(local))),
};
