import { initParser, type Parser } from 'udsv';
import { type Block, Framer } from './framer.ts';

export interface Dialect {
  readonly delimiter: string;
  readonly literalQuotes: boolean;
  readonly trim: boolean;
}

const TOTAL = '(?:(?:grand )?totals?|sum|summe|gesamt):?';
const IS_TOTAL = new RegExp(`^\\s*${TOTAL}\\s*$`, 'i');

const escaped = (text: string): string =>
  text.replace(/\W/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const isBlank = (field: string): boolean => field.trim() === '';

/** One record of any width, field by field. Its quotes may be `unclosed` so far, or `stray` for good. */
export function splitRecord(
  text: string,
  start: number,
  dialect: Dialect,
): { fields: string[]; end: number } | 'unclosed' | 'stray' {
  const delimiter = escaped(dialect.delimiter);
  const [opening, plain, closing] = [
    / *"/y,
    new RegExp(`[^${delimiter}\\n]*`, 'y'),
    new RegExp(` *(?=[${delimiter}\\n])`, 'y'),
  ];
  const skip = (pattern: RegExp, at: number): number => {
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : -1;
  };
  const fields: string[] = [];
  for (let at = start; at < text.length; at++) {
    const inside = dialect.literalQuotes ? -1 : skip(opening, at);
    if (inside < 0) {
      const field = text.slice(at, skip(plain, at));
      at += field.length;
      fields.push(dialect.trim ? field.trim() : field);
    } else {
      let quote = text.indexOf('"', inside);
      while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
      if (quote < 0 || !text.includes('\n', quote)) return 'unclosed';
      at = skip(closing, quote + 1);
      if (at < 0) return 'stray';
      fields.push(text.slice(inside, quote).replaceAll('""', '"'));
    }
    if (text[at] === '\n') return { fields, end: at + 1 };
  }
  return 'unclosed';
}

/**
 * udsv is fast, but takes the width of a line on trust: a short one swallows the next. So a pattern first finds the run
 * of regular lines ahead, which udsv splits, and each other record is looked at by itself.
 */
export class CsvFramer extends Framer<string[]> {
  private readonly regular: RegExp;
  private readonly parser: Parser;
  private readonly field: string;
  private skipped: RegExp | undefined;
  private skippedSource = '';

  constructor(
    private readonly dialect: Dialect,
    private readonly header: readonly string[],
    private readonly totalRow: 'skip' | 'keep' | undefined,
  ) {
    super();
    const { delimiter, literalQuotes } = dialect;
    const mark = escaped(delimiter);
    const field = literalQuotes ? `[^${mark}\\n]*` : `(?:[^"${mark}\\n\\ufeff][^${mark}\\n]*|(?:"[^"\\n]*")+|)`;
    this.field = field;
    const odd = `[${mark} \\t]*\\n|"?(?:${TOTAL}|${escaped(header[0])})"?[${mark}\\n]${dialect.trim ? '|' : ''}`;
    this.regular = new RegExp(
      `(?:(?!${odd})${field}${`${mark}${field}`.repeat(header.length - 1)}\\n){1,256}`,
      header.length > 500 ? 'y' : 'iy',
    );
    const cols = (header.length > 1 ? header : ['', '']).map((name) => ({
      name,
      type: 's' as const,
      repl: { empty: null, null: undefined, NaN: undefined },
    }));
    this.parser = initParser({
      col: delimiter,
      row: '\n',
      encl: literalQuotes ? '' : '"',
      esc: '"',
      trim: false,
      cols,
      skip: 0,
    } as Parameters<typeof initParser>[0]);
  }

  /** Passes over the lines whose every field matches its column's pattern, without splitting them. `true` matches any. */
  skipLinesOf(patterns: readonly (string | true)[]): void {
    const fields = patterns.map((pattern) => (pattern === true ? this.field : pattern));
    const source = `(?:${fields.join(escaped(this.dialect.delimiter))}\\n){1,256}`;
    if (source !== this.skippedSource) [this.skipped, this.skippedSource] = [new RegExp(source, 'y'), source];
  }

  protected next(text: string, at: number, isLast: boolean): Block<string[]> | undefined {
    const { line, regular, skipped } = this;
    if (skipped) {
      skipped.lastIndex = at;
      if (skipped.test(text)) return { line, text: text.slice(at, skipped.lastIndex), records: [] };
    }
    regular.lastIndex = at;
    if (regular.test(text)) {
      const run = text.slice(at, regular.lastIndex);
      // udsv takes the end of a line's first field for an empty line, so a lone column gets a second.
      const padded = this.header.length > 1 ? run : run.replaceAll('\n', `${this.dialect.delimiter}\n`);
      return { line, text: run, records: this.parser.stringArrs<string[]>(padded) };
    }
    const record = splitRecord(text, at, this.dialect);
    if (record === 'unclosed' && !isLast) return undefined;
    if (typeof record === 'string') {
      const problem =
        record === 'stray' ? 'A quoted field has text after its closing quote.' : 'A quote is never closed.';
      return { line, text: text.slice(at, text.indexOf('\n', at) + 1), records: [], problem, option: 'literalQuotes' };
    }
    const { fields, end } = record;
    const block = { line, text: text.slice(at, end), records: [] };
    const { length } = this.header;
    if (fields.every(isBlank) || this.header.every((name, i) => fields[i]?.trim() === name)) return block;
    if (this.totalRow !== 'keep' && IS_TOTAL.test(fields[0]) && !/[\p{L}\p{N}]/u.test(text.slice(end, end + 10_000))) {
      if (!isLast) return undefined;
      return this.totalRow
        ? block
        : { ...block, problem: 'The last row looks like a total, which would be counted twice.', option: 'totalRow' };
    }
    if (fields.length >= length && fields.slice(length).every(isBlank)) return { ...block, records: [fields] };
    return {
      ...block,
      problem: `It has ${fields.length} field${fields.length === 1 ? '' : 's'}, but the header has ${length}.`,
    };
  }
}
