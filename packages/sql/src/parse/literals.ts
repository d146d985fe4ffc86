import {
  call,
  type Interval,
  intervalText,
  literal,
  parseDay,
  parseInstant,
  parseInterval,
  timeZoneOf,
  type Value,
} from '@rxcube/core';
import { Mistake, placed, unsupported } from '../mistake.ts';
import type { Cursor } from './cursor.ts';
import type { Constant } from './syntax.ts';

const WHOLE_TYPES = { Y: ['tinyint', 8], S: ['smallint', 16], L: ['bigint', 64] } as const;
const FIELDS = ['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND'];
/** What stands before each field in text such as `1-2` or `3 04:05:06`. */
const SEPARATORS = ['', '-', '', ' ', ':', ':'];
const UNIT = /^(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|SECOND|MILLISECOND|MICROSECOND)S?$/;

export function constant(at: number, value: Value): Constant {
  return { kind: 'constant', at, expr: literal(value) };
}

function numberOf(text: string, at: number): Constant {
  const [, digits, suffix] = /^(.*?)(BD|[LSYDF]?)$/.exec(text.toUpperCase()) as string[];
  const isWhole = /^-?\d+$/.test(digits);
  const [type, bits] = WHOLE_TYPES[suffix as 'L'] ?? [undefined, 64];
  const fits = isWhole && digits.length < 40 && BigInt.asIntN(bits, BigInt(digits)) === BigInt(digits);
  const value = Number(digits);
  if (fits && (type || !suffix))
    return { kind: 'constant', at, expr: literal(Number.isSafeInteger(value) ? value + 0 : BigInt(digits), type) };
  if (type || !Number.isFinite(suffix === 'F' ? Math.fround(value) : value)) {
    throw new Mistake(`${text.slice(0, 40)} does not fit its type.`, at, 'SYNTAX_ERROR');
  }
  if (suffix === 'F')
    return {
      kind: 'constant',
      at,
      expr: literal(Math.fround(value), 'float'),
      shown: isWhole ? `${value}.0` : `${value}`,
    };
  const isDecimal = suffix !== 'D' && !digits.includes('E');
  const shown = isDecimal ? digits.replace(/^(-?)\./, '$10.').replace(/\.$/, '') : undefined;
  return { kind: 'constant', at, expr: literal(isDecimal ? value + 0 : value, 'double'), shown };
}

/** Neighbouring strings are one, as in Spark. */
function textOf(cursor: Cursor): string {
  let text = '';
  while (cursor.peek().kind === 'string') text += cursor.next().text;
  return text;
}

function typedLiteral(type: string, text: string, at: number): Constant {
  if (type === 'X' && /^[\da-f]*$/i.test(text)) {
    const pairs = (text.length % 2 ? `0${text}` : text).match(/../g) ?? [];
    return {
      ...constant(
        at,
        Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16)),
      ),
      shown: `X'${text.toUpperCase()}'`,
    };
  }
  if (type === 'X' || (type === 'DATE' ? parseDay(text) : parseInstant(text, timeZoneOf('UTC'))) === null) {
    throw new Mistake(`${JSON.stringify(text.slice(0, 40))} is not a valid ${type} literal.`, at, 'SYNTAX_ERROR');
  }
  // A cast, because the time zone is not known until the query runs.
  return {
    kind: 'constant',
    at,
    expr: call('cast', literal(text), literal(type.toLowerCase())),
    shown: `${type} '${text}'`,
  };
}

/** `'1 02:03'` with DAY TO MINUTE, as `1 DAY 02 HOUR 03 MINUTE`. */
function spelledOut(text: string, first: number, last: number, at: number): string {
  const fields = FIELDS.slice(first, last + 1);
  const pattern = fields.map(
    (field, i) => `${i > 0 ? SEPARATORS[first + i] : ''}(\\d+${field === 'SECOND' ? '(?:\\.\\d+)?' : ''})`,
  );
  const isSpan = first >= 0 && last > first && (first > 1 || last === 1);
  const [, sign, ...counts] = (isSpan && new RegExp(`^([+-]?)${pattern.join('')}$`).exec(text.trim())) || [];
  if (sign === undefined) throw new Mistake('This interval does not match its units.', at, 'SYNTAX_ERROR');
  return fields.map((field, i) => `${sign}${counts[i]} ${field}`).join(' ');
}

/** Spark's spelling, in which the largest unit written takes up all that is above it. */
function intervalName({ months, days, millis }: Interval, written: string): string {
  const units = written.toUpperCase().replace('WEEK', 'DAY');
  const used = FIELDS.flatMap((field, i) => (units.includes(field) ? [i] : []));
  const [first, last] = [used[0], used[used.length - 1]];
  const total = first < 2 ? months : days * 86_400_000 + millis;
  const sizes = [12, 1, 86_400_000, 3_600_000, 60_000, 1000];
  let rest = Math.abs(total);
  let text = total < 0 ? '-' : '';
  for (let field = first; field <= last; field++) {
    const count = field === 5 ? rest / 1000 : Math.floor(rest / sizes[field]);
    rest -= count * sizes[field];
    text += `${field > first ? SEPARATORS[field] : ''}${field > 2 && count < 10 ? '0' : ''}${count}`;
  }
  return `INTERVAL '${text}' ${FIELDS[first]}${last > first ? ` TO ${FIELDS[last]}` : ''}`;
}

function startsCount(cursor: Cursor, ahead: number): boolean {
  const { kind } = cursor.peek(['-', '+'].includes(cursor.peek(ahead).key) ? ahead + 1 : ahead);
  return kind === 'string' || kind === 'number';
}

/** Reads what follows INTERVAL, and gives it as text such as `1 days 2 hours`. */
export function parseIntervalText(cursor: Cursor): { text: string; shown: string } {
  const { at } = cursor;
  const parts: string[] = [];
  do {
    if (!startsCount(cursor, 0)) throw cursor.expected("a length of time, such as '10 minutes'");
    const negated = cursor.takeOneOf('-', '+') === '-';
    const count = negated ? `-${cursor.next().text}`.replace('--', '') : cursor.next().text;
    const unit = UNIT.test(cursor.peek().key) ? cursor.next().key : '';
    parts.push(
      cursor.take('TO')
        ? spelledOut(count, FIELDS.indexOf(unit), FIELDS.indexOf(cursor.next().key), at)
        : `${count} ${unit}`,
    );
  } while (startsCount(cursor, 0) && [1, 2].some((ahead) => UNIT.test(cursor.peek(ahead).key)));
  const written = parts.join(' ').replace(/(\.\d{3})0+/, '$1');
  if (/microsecond|\.\d{4}/i.test(written)) throw unsupported('intervals finer than a millisecond', at);
  const { months, days, millis } = placed(at, () => parseInterval(written));
  // In Spark's literals, every 24 hours are a day of the calendar.
  const total = days * 86_400_000 + millis;
  const interval = { months, days: Math.trunc(total / 86_400_000) + 0, millis: (total % 86_400_000) + 0 };
  return { text: intervalText(interval), shown: intervalName(interval, written) };
}

/** The literal at the cursor, if there is one. */
export function parseLiteral(cursor: Cursor): Constant | undefined {
  const { kind, key, at } = cursor.peek();
  const following = cursor.peek(1);
  if (kind === 'number') return numberOf(cursor.next().text, at);
  if (following.kind === 'number' && cursor.take('-')) return numberOf(`-${cursor.next().text}`, at);
  if (kind === 'string') return constant(at, textOf(cursor));
  if (cursor.takeOneOf('NULL', 'TRUE', 'FALSE')) return constant(at, key === 'NULL' ? null : key === 'TRUE');
  if (key === 'INTERVAL' && startsCount(cursor, 1)) {
    cursor.next();
    const { text, shown } = parseIntervalText(cursor);
    return { kind: 'constant', at, expr: call('interval', literal(text)), shown };
  }
  if (following.kind !== 'string') return undefined;
  if (key === 'TIMESTAMP_NTZ') throw unsupported('the type TIMESTAMP_NTZ', at);
  const type = cursor.takeOneOf('DATE', 'TIMESTAMP', 'TIMESTAMP_LTZ', 'X');
  return type && typedLiteral(type.replace('_LTZ', ''), textOf(cursor), at);
}
