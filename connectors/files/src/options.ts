import { printValue } from '@rxcube/core';
import { FileError } from './errors.ts';

export type DecimalMark = '.' | ',';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/**
 * How to read files. Whatever is left out is found from their content.
 */
export interface FileOptions {
  /** `json` is an array of objects, or objects that span lines. */
  readonly inputFormat?: 'csv' | 'tsv' | 'jsonl' | 'json';
  /** A WHATWG label, such as `windows-1250` or `shift_jis`. A byte-order mark overrules it. */
  readonly encoding?: string;
  /** One ASCII character; `\t` and `tab` also name the tab. */
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** The line that holds the column names, from 1. With 0 there is none, and the columns are `_c0`, `_c1`… */
  readonly headerLine?: number;
  /** Drops the spaces around unquoted text. By default, only if a space follows every delimiter. */
  readonly trim?: boolean;
  /** Reads `"` as an ordinary character. */
  readonly literalQuotes?: boolean;
  /** What to do with a last row labelled "Total". By default it is a bad line. */
  readonly totalRow?: 'skip' | 'keep';
  /** DDL for any of the columns. A value that does not fit is a bad line. */
  readonly schema?: string;
  /** The zone of timestamps that name none. UTC by default. */
  readonly timeZone?: string;
  /** Waits for more lines at the end of each file, as `tail -f` does. */
  readonly follow?: boolean;
  /** The number of characters above which a record is refused. */
  readonly maxRecordSize?: number;
  /** Ends the reading without an error. */
  readonly signal?: AbortSignal;
  /** Takes the lines that would otherwise fail the reading. */
  readonly onBadLine?: (error: FileError) => void;
  /** Hears of each guess that could change a result. */
  readonly onWarning?: (message: string, option?: keyof FileOptions) => void;
}

export const MAX_RECORD_SIZE = 8 * 2 ** 20;

const CHOICES = {
  inputFormat: ['csv', 'tsv', 'jsonl', 'json'],
  decimal: ['.', ','],
  dateOrder: ['dmy', 'mdy', 'ymd'],
  totalRow: ['skip', 'keep'],
} as const;

/** The options with their aliases resolved. Throws for a value that means nothing. */
export function checkedOptions(options: FileOptions): FileOptions {
  const refuse = (option: keyof FileOptions, wanted: string): never => {
    throw new FileError('BAD_OPTION', `Expected ${wanted}, but got ${printValue(options[option])}.`, { option });
  };
  for (const option of Object.keys(CHOICES) as (keyof typeof CHOICES)[]) {
    const choices: readonly string[] = CHOICES[option];
    const choice = options[option];
    if (choice !== undefined && !choices.includes(choice)) refuse(option, choices.map(printValue).join(' or '));
  }
  const { headerLine = 0, maxRecordSize = 1, encoding } = options;
  if (!Number.isInteger(headerLine) || headerLine < 0) refuse('headerLine', 'a line number, or 0 for no header');
  if (!Number.isInteger(maxRecordSize) || maxRecordSize < 1 || maxRecordSize > 2 ** 28) {
    refuse('maxRecordSize', `a number of characters from 1 to ${2 ** 28}`);
  }
  const delimiter = options.delimiter === '\\t' || options.delimiter === 'tab' ? '\t' : options.delimiter;
  if (delimiter !== undefined && !/^[^"\r\n\x80-\uffff]$/.test(delimiter)) {
    refuse('delimiter', 'one ASCII character other than a quote or a line end');
  }
  try {
    return { ...options, delimiter, encoding: encoding === undefined ? undefined : new TextDecoder(encoding).encoding };
  } catch {
    return refuse('encoding', 'an encoding such as utf-8, utf-16le, windows-1252 or shift_jis');
  }
}
