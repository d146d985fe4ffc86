import { readFileSync } from 'node:fs';
import type { Row } from '../naive/values.ts';
import { sharedPath } from '../shared.ts';

/** A table as Spark's `show` prints it. */
export interface Printed {
  readonly header: string[];
  readonly rows: string[][];
}

export function readArticle(name: string): string {
  return readFileSync(sharedPath(`reference/${name}.txt`), 'utf8');
}

function cellsOf(line: string): string[] {
  return line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim());
}

/** The tables drawn between rules, in order. Some have lost their line breaks, and some have notes or blank rows. */
export function ruledTables(article: string): Printed[] {
  return [...article.matchAll(/\+-[-+]+\s+(\|[^+]+)\+-[-+]+([^+]+)\+-[-+]+/g)].map(([, head, body]) => {
    const header = cellsOf(head);
    const lines = body.match(new RegExp(`\\|(?:[^|\\n]*\\|){${header.length}}`, 'g')) ?? [];
    return { header, rows: lines.map(cellsOf).filter((cells) => cells.some((cell) => cell !== '')) };
  });
}

/** The tables of an article that has lost its rules and some of its headers: each run of lines, as cells. */
export function bareTables(article: string): string[][][] {
  return (article.match(/(?:^\|.*\|$\n?)+/gm) ?? []).map((lines) => lines.trim().split('\n').map(cellsOf));
}

/** The rows of the first `val name = Seq(…).toDF(…)`. */
export function dataFrame(article: string, name: string): Row[] {
  const found = article.match(new RegExp(`val ${name} = Seq\\(([^]*?)\\)\\.toDF\\((.*?)\\)`));
  if (!found) throw new Error(`The article defines no DataFrame named ${name}.`);
  const columns: string[] = JSON.parse(`[${found[2]}]`);
  return [...found[1].matchAll(/\((.*?)\)/g)].map(([, tuple]) => {
    const values = JSON.parse(`[${tuple.replace(/(\d)L\b/g, '$1')}]`);
    return Object.fromEntries(columns.map((column, i) => [column, values[i]]));
  });
}

/** A printed table that has whole numbers, text and NULL, as rows. */
export function rowsOf({ header, rows }: Printed): Row[] {
  const read = (cell: string): unknown => (cell === 'null' ? null : /^\d+$/.test(cell) ? Number(cell) : cell);
  return rows.map((cells) => Object.fromEntries(header.map((name, i) => [name, read(cells[i])])));
}

/** Whether Spark would print `value` as `cell`. Fractions need only agree to 1e-9. */
export function printsAs(value: unknown, cell: string): boolean {
  if (typeof value === 'number' && /^-?\d+\.\d/.test(cell)) {
    return Math.abs(value - Number(cell)) <= 1e-9 * Math.abs(Number(cell));
  }
  if (typeof value === 'object' && value !== null) return `[${Object.values(value)}]` === cell;
  return String(value) === cell;
}
