import { invalidQuery } from '../errors.ts';
import { printValue } from '../values/print.ts';
import { DAY, HOUR, MINUTE, MOST_MILLIS, SECOND } from './calendar.ts';

/** Converts between instants and local times. A local time is the instant at which a UTC clock reads the same. */
export interface TimeZone {
  readonly name: string;
  toLocal(instant: number): number;
  /** As in Java, a time that happens twice is the earlier one, and a skipped time moves on by the length of the gap. */
  toInstant(local: number): number;
}

const MOST_ZONES = 2000;
const MOST_DAYS = 50_000;
const OFFSET = /^(?:UTC|GMT|UT)?([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;

/** The milliseconds ahead of UTC in text such as `+01:00`, `GMT-8` or `Z`. */
function parseOffset(text: string): number | undefined {
  if (text === 'UTC' || text === 'Z' || text === 'GMT' || text === 'UT') return 0;
  const match = OFFSET.exec(text);
  if (match === null) return undefined;
  const [hours, minutes, seconds] = [2, 3, 4].map((i) => Number(match[i] ?? match[i + 3] ?? 0));
  const offset = hours * HOUR + minutes * MINUTE + seconds * SECOND;
  if (minutes > 59 || seconds > 59 || offset > 18 * HOUR) return undefined;
  return match[1] === '-' ? 0 - offset : offset;
}

class FixedZone implements TimeZone {
  constructor(
    readonly name: string,
    private readonly offset: number,
  ) {}

  toLocal(instant: number): number {
    return instant + this.offset;
  }

  toInstant(local: number): number {
    return local - this.offset;
  }
}

/** The offsets in force during one UTC day. No zone changes its offset twice in a day. */
interface DayOffsets {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

/** Intl takes microseconds to answer, so it is asked once for each day. */
class RegionZone implements TimeZone {
  private readonly days = new Map<number, DayOffsets>();

  constructor(
    readonly name: string,
    private readonly format: Intl.DateTimeFormat,
  ) {}

  toLocal(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  toInstant(local: number): number {
    const before = this.offsetAt(local - DAY);
    if (this.offsetAt(local - before) === before) return local - before;
    const after = this.offsetAt(local + DAY);
    return local - (this.offsetAt(local - after) === after ? after : before);
  }

  private offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const offsets = this.days.get(day) ?? this.learn(day);
    return instant < offsets.change ? offsets.before : offsets.after;
  }

  private learn(day: number): DayOffsets {
    let low = day * DAY;
    let change = low + DAY;
    const before = this.ask(low);
    const after = this.ask(change);
    while (before !== after && change - low > 1) {
      const middle = low + Math.floor((change - low) / 2);
      if (this.ask(middle) === before) low = middle;
      else change = middle;
    }
    if (this.days.size === MOST_DAYS) this.days.clear();
    const offsets = { before, change, after };
    this.days.set(day, offsets);
    return offsets;
  }

  private ask(instant: number): number {
    const text = this.format.format(Math.max(-MOST_MILLIS, Math.min(MOST_MILLIS, instant)));
    const offset = parseOffset(text.slice(text.indexOf('GMT')));
    if (offset === undefined) throw new Error(`Intl gave no offset for the time zone ${this.name}: ${text}`);
    return offset;
  }
}

const zones = new Map<string, TimeZone | null>();

function makeZone(name: string): TimeZone | null {
  const offset = parseOffset(name);
  if (offset !== undefined) return new FixedZone(name, offset);
  if (!/^[A-Za-z]/.test(name)) return null;
  try {
    return new RegionZone(name, new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' }));
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** The zone with an IANA name or a fixed offset, or null if there is none. */
export function findTimeZone(name: string): TimeZone | null {
  let zone = zones.get(name);
  if (zone === undefined) {
    zone = makeZone(name);
    if (zones.size === MOST_ZONES) zones.clear();
    zones.set(name, zone);
  }
  return zone;
}

/** The zone with an IANA name or a fixed offset. Throws QueryError if there is none. */
export function timeZoneOf(name: string): TimeZone {
  const zone = typeof name === 'string' ? findTimeZone(name) : null;
  if (zone !== null) return zone;
  throw invalidQuery(
    `There is no time zone ${printValue(name)}. Give a name such as "Europe/Warsaw" or an offset such as "+01:00".`,
  );
}
