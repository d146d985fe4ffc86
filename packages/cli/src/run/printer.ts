import { isHidden, jsonText, needHeap, type Row, type Value, withinHeap } from '@rxcube/core';
import { csvWriter, formatTable, jsonLinesWriter, type OutputColumn } from '@rxcube/files';
import { type Change, type Changes, columnsOf } from 'rxcube';
import type { Flags } from '../flags.ts';
import type { AnyQuery } from '../query-text.ts';

const ROWS_AT_ONCE = 2000;
const SAMPLE = 100;
/** Text takes about this many bytes of the heap for each character while it is put together. */
const BYTES_PER_CHARACTER = { lines: 2.5, columns: 8 };

/** A result as text, in the format that the flags ask for. */
export class Printer {
  private readonly known: readonly OutputColumn[] | undefined;
  private readonly format: string;
  private readonly timeZone: string | undefined;
  /** The header that changes were last printed under. */
  private header = '';

  constructor(query: AnyQuery, flags: Flags) {
    this.known = columnsOf(query);
    this.format = flags.format ?? (flags.changes ? 'jsonl' : 'table');
    this.timeZone = flags['time-zone'];
  }

  table(rows: readonly Row[], maxWidth?: number): string {
    return formatTable(this.columnsFor(rows), rows, { timeZone: this.timeZone, maxWidth });
  }

  *result(rows: readonly Row[]): Iterable<string> {
    if (this.format === 'table') {
      const remedy = 'You can pass --format csv or jsonl, which are printed in parts.';
      return yield whole(rows, (part) => this.table(part), BYTES_PER_CHARACTER.columns, remedy);
    }
    const writer = (this.format === 'csv' ? csvWriter : jsonLinesWriter)(this.columnsFor(rows), {
      timeZone: this.timeZone,
    });
    yield writer.header;
    for (let at = 0; at < rows.length; at += ROWS_AT_ONCE) yield writer.rows(rows.slice(at, at + ROWS_AT_ONCE));
  }

  changes(tick: Changes<unknown>): string {
    const remedy = 'You can leave out --changes and pass --format csv, which is printed in parts.';
    if (this.format === 'jsonl') return whole(tick, jsonLinesOf, BYTES_PER_CHARACTER.lines, remedy);
    const { header } = this;
    const print = (part: readonly Change<unknown>[]): string => {
      this.header = header;
      return this.textOf(part);
    };
    return whole(tick, print, BYTES_PER_CHARACTER.columns, remedy);
  }

  private textOf(tick: readonly Change<unknown>[]): string {
    const { timeZone } = this;
    const rows = Array.from(tick, ({ op, key, row }) => ({ ...(row as Row), _op: op, _key: key }));
    const columns = [{ name: '_op' }, { name: '_key' }, ...this.columnsFor(Array.from(tick, ({ row }) => row as Row))];
    if (this.format === 'table') return `${formatTable(columns, rows, { timeZone })}\n`;
    const writer = csvWriter(columns, { timeZone });
    const header = writer.header === this.header ? '' : writer.header;
    this.header = writer.header;
    return header + writer.rows(rows);
  }

  private columnsFor(rows: readonly Row[]): readonly OutputColumn[] {
    if (this.known) return this.known;
    const names = new Set<string>();
    for (const row of rows) for (const name of Object.keys(row)) if (!isHidden(name)) names.add(name);
    return Array.from(names, (name) => ({ name }));
  }
}

/** Lines are joined some at a time, since a line takes far more memory before that than after. */
function jsonLinesOf(changes: readonly Change<unknown>[]): string {
  const lineOf = ({ op, key, row, previous }: Change<unknown>): string =>
    `${jsonText((op === 'update' ? { op, key, row, previous } : { op, key, row }) as Value)}\n`;
  let text = '';
  for (let at = 0; at < changes.length; at += ROWS_AT_ONCE)
    text += changes
      .slice(at, at + ROWS_AT_ONCE)
      .map(lineOf)
      .join('');
  return text;
}

/** Prints many items as one text, once a sample of them has shown that the heap has room for it. */
function whole<T>(
  items: Iterable<T> & { readonly length: number },
  print: (items: readonly T[]) => string,
  bytesPerCharacter: number,
  remedy: string,
): string {
  const work = (): string => {
    if (items.length > ROWS_AT_ONCE) {
      const step = Math.floor(items.length / SAMPLE);
      const sample: T[] = [];
      let i = 0;
      for (const item of items) if (i++ % step === 0) sample.push(item);
      needHeap((bytesPerCharacter * print(sample).length * items.length) / sample.length);
    }
    return print([...items]);
  };
  return withinHeap(work, () => [`The text of ${items.length.toLocaleString('en-US')} rows`, remedy]);
}
