/** Finds a CSV file's delimiter and its header from its first lines. */
import { FileError } from '../errors.ts';
import type { FileOptions } from '../options.ts';
import { type Dialect, isBlank, splitRecord } from './csv-framer.ts';
import { countLines } from './framer.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** The delimiter of a file with one column. */
const NONE = '\x1f';
const MOST_RECORDS = 60;

export interface Layout {
  readonly dialect: Dialect;
  /** As written, and as names. */
  readonly header: readonly string[];
  readonly names: readonly string[];
  /** Where the rows start. */
  readonly offset: number;
  readonly line: number;
}

interface Record {
  readonly fields: string[];
  readonly start: number;
  readonly end: number;
}

function recordsOf(text: string, from: number, dialect: Dialect): Record[] {
  const records: Record[] = [];
  for (let start = from; records.length < MOST_RECORDS && text.includes('\n', start); ) {
    const record = splitRecord(text, start, dialect);
    if (typeof record !== 'string' && !record.fields.every(isBlank)) records.push({ ...record, start });
    start = typeof record === 'string' ? text.indexOf('\n', start) + 1 : record.end;
  }
  return records;
}

const widthOf = ({ fields }: Record): number => fields.findLastIndex((field) => !isBlank(field)) + 1;
const hasNumber = ({ fields }: Record): boolean => fields.some((field) => /^\s*-?\d[\d\s.,:/-]*$/.test(field));

function commonest(numbers: readonly number[]): { value: number; count: number } {
  const tallies = numbers.map((value) => ({ value, count: numbers.filter((other) => other === value).length }));
  return tallies.sort((a, b) => b.count - a.count || b.value - a.value)[0] ?? { value: 0, count: 0 };
}

/** The first line of several cells, unless it is narrower than the table and a full line of names follows. */
function headerIn(records: readonly Record[]): Record | undefined {
  const { value: width } = commonest(records.map(widthOf));
  const first = records.find((record) => widthOf(record) > 1 && !/^# /.test(record.fields[0]));
  if (first === undefined || widthOf(first) >= width) return first;
  const full = records.findIndex((record) => widthOf(record) >= width);
  return !hasNumber(records[full]) && records.slice(full + 1).some(hasNumber) ? records[full] : first;
}

function delimiterOf(
  text: string,
  from: number,
  dialectWith: (delimiter: string) => Dialect,
  hasHeader: boolean,
): string {
  const scores = DELIMITERS.map((delimiter) => {
    const records = recordsOf(text, from, dialectWith(delimiter));
    const header = headerIn(records);
    // Below a lone name, `1,5` is a number and not a header.
    const fits =
      header !== undefined &&
      (header === records[0] || !hasHeader || !header.fields.every((field) => /^[\d\s.-]*$/.test(field)));
    const count = fits ? records.filter(({ fields }) => fields.length === header.fields.length).length : 0;
    return {
      delimiter,
      count: header === records[0] || count > records.length / 4 ? count : 0,
      width: header?.fields.length ?? 0,
    };
  });
  const [best] = scores.sort((a, b) => b.count - a.count || b.width - a.width);
  return best.count > 0 ? best.delimiter : NONE;
}

/** Spark's names for blank and repeated headers. */
function namesOf(header: readonly string[]): string[] {
  const tidy = header.map((name) =>
    name
      .replace(/[\0\ufeff\u200b]/g, '')
      .replace(/\s+/g, ' ')
      .trim()
      .normalize(),
  );
  const lower = tidy.map((name) => name.toLowerCase());
  return tidy.map((name, i) =>
    name === '' ? `_c${i}` : lower.indexOf(lower[i]) === lower.lastIndexOf(lower[i]) ? name : `${name}${i}`,
  );
}

/** Whether a space follows every delimiter, as in `a, b, c`. */
function isPadded(text: string, records: readonly Record[], delimiter: string): boolean {
  const lines = records.map(({ start, end }) => text.slice(start, end - 1).replace(/"[^"]*"/g, '"'));
  const cells = lines.flatMap((line) => line.split(delimiter).slice(1)).filter((cell) => cell !== '');
  return cells.length > 0 && cells.every((cell) => cell.startsWith(' '));
}

/** Undefined if the text has nothing in it. */
export function layoutOf(text: string, file: string, options: FileOptions): Layout | undefined {
  const { headerLine, literalQuotes = false } = options;
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const from = headerLine
    ? text.split('\n', headerLine - 1).reduce((sum, line) => sum + line.length + 1, 0)
    : (declared?.[0].length ?? 0);
  const dialectWith = (delimiter: string): Dialect => ({ delimiter, literalQuotes, trim: false });
  const given = options.delimiter ?? (options.inputFormat === 'tsv' ? '\t' : declared?.[1]);
  const delimiter = given ?? delimiterOf(text, from, dialectWith, headerLine !== 0);
  const records = recordsOf(text, from, dialectWith(delimiter));
  const header = (headerLine === undefined && headerIn(records)) || records[0];
  if (header === undefined) {
    if (text.trim() === '') return undefined;
    throw new FileError('UNREADABLE', 'It has no header that can be read.', { file, option: 'headerLine' });
  }
  const line = countLines(text.slice(0, header.start)) + 1;
  if (header !== records[0])
    options.onWarning?.(
      `${file}: Line ${line} is taken as the header, and the lines above it are skipped.`,
      'headerLine',
    );
  const rows = records.slice(records.indexOf(header) + 1);
  const dialect = {
    delimiter,
    literalQuotes,
    trim: options.trim ?? isPadded(text, rows.length > 0 ? rows : [header], delimiter),
  };
  const width = Math.max(
    widthOf(header),
    Math.min(header.fields.length, commonest(records.map(({ fields }) => fields.length)).value),
  );
  const written = header.fields.slice(0, width).map((name, i) => (headerLine === 0 ? `_c${i}` : name.trim()));
  const offset = headerLine === 0 ? header.start : header.end;
  return { dialect, header: written, names: namesOf(written), offset, line: countLines(text.slice(0, offset)) + 1 };
}
