import { checkedDayOf, civilOf, DAY, dayOf } from './calendar.ts';
import { badPattern, MONTHS, tokensOf } from './pattern.ts';
import { millisOfFraction, timeOfDay } from './timestamp.ts';
import { findTimeZone, type TimeZone } from './zone.ts';

/** What the text gave, under the pattern's letters. `a` is 0 for AM and 12 for PM. */
type Fields = Record<'y' | 'M' | 'd' | 'D' | 'H' | 'h' | 'K' | 'k' | 'a' | 'm' | 's' | 'S', number | undefined>;

interface FieldParser {
  readonly source: string;
  readonly field: keyof Fields | 'zone';
  readonly read: (text: string) => number;
}

const OFFSETS = ['[+-]\\d\\d(?:\\d\\d)?', '[+-]\\d{4}', '[+-]\\d\\d:\\d\\d'];

function fieldParser(letter: string, width: number): FieldParser {
  const numeric = (source: string, read: FieldParser['read'] = Number): FieldParser => ({
    source,
    field: letter === 'L' ? 'M' : (letter as keyof Fields),
    read,
  });
  const zone = (source: string): FieldParser => ({ source, field: 'zone', read: Number });
  if (letter === 'y' && width === 2) return numeric('\\d\\d', (text) => 2000 + Number(text));
  if (letter === 'y') return numeric(width < 4 ? `-?\\d{${width},6}` : `-?\\d{${width}}|\\+\\d{${width + 1},7}`);
  if (letter === 'S') return numeric(`\\d{1,${width}}`, millisOfFraction);
  if (letter === 'a') return numeric('[ap]m', (text) => (text.toLowerCase() === 'pm' ? 12 : 0));
  if (letter === 'D') return numeric(`\\d{${width},3}`);
  if (letter === 'V') return zone('[\\w/:+-]+');
  if (letter === 'Z') return zone(OFFSETS[1]);
  if (letter === 'X' || letter === 'x') return zone(`${letter === 'X' ? 'Z|' : ''}${OFFSETS[width - 1]}`);
  if (width <= 2) return numeric(`\\d{${width},2}`);
  const names = MONTHS.map((name) => (width === 3 ? name.slice(0, 3) : name).toLowerCase());
  return numeric(names.join('|'), (text) => names.indexOf(text.toLowerCase()) + 1);
}

function dayFrom({ y = 1970, M, d, D }: Fields): number | null {
  if (D === undefined) return checkedDayOf(y, M ?? 1, d ?? 1);
  const day = dayOf(y, 1, D);
  const civil = civilOf(day);
  return civil.year === y && civil.month === (M ?? civil.month) && civil.day === (d ?? civil.day) ? day : null;
}

/** The hour of the day; negative if the fields are out of range or disagree. */
function hourFrom({ H, h, K, k, a }: Fields): number {
  if (h === 0 || k === 0 || (h ?? 0) > 12 || (K ?? 0) > 11 || (k ?? 0) > 24) return -1;
  const hour = H ?? (k === undefined ? (K ?? (h ?? 0) % 12) + (a ?? 0) : k % 24);
  return a === undefined || hour - (hour % 12) === a ? hour : -1;
}

/** Compiles a Java pattern into a function that reads an instant, or null. Throws BadValue for a bad pattern. */
export function patternParser(pattern: string): (text: string, zone: TimeZone) => number | null {
  const parsers: FieldParser[] = [];
  const sources = tokensOf(pattern).map((token) => {
    if (token.kind === 'text') return token.text.replace(/[^\w]/g, '\\$&');
    if (token.kind !== 'field') return token.kind === '[' ? '(?:' : ')?';
    if ('EQq'.includes(token.letter)) throw badPattern(pattern, `${token.letter} can be printed, but not read`);
    const parser = fieldParser(token.letter, token.width);
    parsers.push(parser);
    return `(${parser.source})`;
  });
  const regexp = new RegExp(`^${sources.join('')}$`, 'i');

  const parse = (text: string, defaultZone: TimeZone): number | null => {
    const match = regexp.exec(text);
    if (match === null) return null;
    const fields = {} as Fields;
    let zone: TimeZone | null = defaultZone;
    for (let i = 0; i < parsers.length; i++) {
      const { field, read } = parsers[i];
      const part = match[i + 1];
      if (part === undefined) continue;
      if (field === 'zone') zone = findTimeZone(part);
      else fields[field] = read(part);
    }
    const day = dayFrom(fields);
    const time = timeOfDay(hourFrom(fields), fields.m ?? 0, fields.s ?? 0);
    return day === null || time === null || zone === null ? null : zone.toInstant(day * DAY + time + (fields.S ?? 0));
  };

  // Neighbouring rows often carry the same time.
  let lastText: string | undefined;
  let lastZone: TimeZone | undefined;
  let lastInstant: number | null = null;
  return (text, zone) => {
    if (text !== lastText || zone !== lastZone) {
      lastInstant = parse(text, zone);
      lastText = text;
      lastZone = zone;
    }
    return lastInstant;
  };
}
