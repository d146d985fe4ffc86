/** What a column's values show of its kind, and of the conventions that it is written in. */
import type { DateOrder, DecimalMark } from '../options.ts';
import { quickNumber, readNumber } from './numbers.ts';
import { isoTime } from './times.ts';

export type Kind = 'number' | 'boolean' | 'date' | 'timestamp' | 'text';

export interface Sighting {
  readonly text: string;
  readonly line: number;
}

/** These are NULL in any column but one of text. */
export const isMissing = (text: string): boolean => /^\s*(?:null|NULL|None|NA|N\/A|n\/a|#N\/A|\\N)?\s*$/.test(text);

/** Any day but 29 February. */
const ISO_DAY =
  '[12]\\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';
const ISO_TIME = '(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d';

export const isBoolean = (text: string): boolean => /^\s*(?:true|false)\s*$/i.test(text);

/** The conventions under which every value so far can be read. */
export class Candidates<C extends string> {
  /** The first value that they read differently. */
  doubt: Sighting | undefined;

  constructor(
    public left: readonly C[],
    readonly read: (text: string, convention: C) => unknown,
  ) {}

  /** Gives one reading of the value. A value that fits none is left for the caller to judge. */
  add(text: string, line: number): unknown {
    const readings = this.left.map((convention) => this.read(text, convention));
    const found = readings.filter((reading) => reading !== undefined);
    if (found.length === 0) return undefined;
    if (found.length < readings.length) this.left = this.left.filter((_, i) => readings[i] !== undefined);
    if (found.some((reading) => !Object.is(reading, found[0]))) this.doubt ??= { text, line };
    return found[0];
  }
}

export function widerKind(a: Kind | undefined, b: Kind | undefined): Kind | undefined {
  if (a === undefined || b === undefined || a === b) return a ?? b;
  return [a, b].every((kind) => kind === 'date' || kind === 'timestamp') ? 'timestamp' : 'text';
}

export class ColumnSurvey {
  /** Undefined while every value is missing. */
  kind: Kind | undefined;
  readonly marks: Candidates<DecimalMark>;
  readonly orders: Candidates<DateOrder>;
  /** The value that made text of a column of something else. */
  spoiler: Sighting | undefined;
  private last = '';

  /** @param declared The kind that a schema gives it, which no value changes. */
  constructor(
    mark: DecimalMark | undefined,
    order: DateOrder | undefined,
    readonly declared?: Kind,
  ) {
    this.kind = declared;
    this.marks = new Candidates(mark ? [mark] : ['.', ','], (text, one) =>
      readNumber(text, one, declared !== undefined),
    );
    this.orders = new Candidates(order ? [order] : ['dmy', 'mdy', 'ymd'], isoTime);
  }

  add(text: string, line: number): void {
    const { kind } = this;
    if (kind === 'text' || text === this.last) return;
    this.last = text;
    const settledMark = this.marks.left.length === 1 ? this.marks.left[0].charCodeAt(0) : -1;
    if ((kind === 'number' && !Number.isNaN(quickNumber(text, settledMark))) || isMissing(text)) return;
    const own = this.kindOf(text, line);
    if (this.declared) return;
    this.kind = widerKind(kind, own);
    if (kind !== undefined && this.kind === 'text') this.spoiler = { text, line };
  }

  /** A pattern for the commonest values from which `add` would learn nothing more, or `true` if that is so of every value. */
  knownValues(): string | true {
    const { kind, marks } = this;
    if (kind === 'text') return true;
    const mark = marks.left.length === 1 ? marks.left[0] : undefined;
    if (kind === 'number') return `(?:-?(?:0|[1-9]\\d{0,7})${mark ? `(?:[${mark}]\\d{1,5})?` : ''})?`;
    if (kind === 'date') return `(?:${ISO_DAY})?`;
    return kind === 'timestamp' ? `(?:${ISO_DAY}[ T]${ISO_TIME})?` : '';
  }

  private kindOf(text: string, line: number): Kind {
    if (this.kind !== 'date' && this.kind !== 'timestamp' && this.marks.add(text, line) !== undefined) return 'number';
    const time = this.orders.add(text, line) as string | undefined;
    return time ? (time.length > 10 ? 'timestamp' : 'date') : isBoolean(text) ? 'boolean' : 'text';
  }
}
