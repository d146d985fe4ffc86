import { cellOf, cellText, clockOf } from './value-text.ts';
import { printable, shortened, widthOf } from './width.ts';
import type { OutputColumn, WriterOptions } from './writer.ts';

export interface TableOptions extends WriterOptions {
  /** The terminal's width. The widest text columns are cut to fit it; numbers never are. */
  readonly maxWidth?: number;
}

const GAP = '  ';
const NARROWEST = 8;
/** A longer cell overflows its column, so that it does not pad every other row. */
const WIDEST = 200;

/**
 * Lays rows out under a header, with numbers to the right. Control characters are shown as escapes.
 *
 * @example
 * stdout.write(formatTable(columnsOf(totals), rows, { maxWidth: stdout.columns }));
 */
export function formatTable(
  columns: readonly OutputColumn[],
  rows: readonly object[],
  { timeZone = 'UTC', maxWidth }: TableOptions = {},
): string {
  if (columns.length === 0) return '';
  const clock = clockOf(timeZone, 'spark');
  const laid = columns.map(({ name }) => {
    const values = rows.map((row) => cellOf(row, name));
    const texts = [name, ...values.map((value) => (value === null ? 'NULL' : cellText(value, clock)))].map(printable);
    const widths = texts.map(widthOf);
    const present = values.filter((value) => value !== null);
    const numeric = present.length > 0 && present.every((v) => typeof v === 'number' || typeof v === 'bigint');
    const widest = widths.reduce((a, b) => Math.max(a, b), 1);
    return { texts, widths, numeric, width: Math.min(widest, WIDEST) };
  });

  let excess = laid.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length) - (maxWidth || Infinity);
  for (const cuttable = laid.filter(({ numeric }) => !numeric); excess > 0 && cuttable.length > 0; excess--) {
    const widest = cuttable.reduce((a, b) => (b.width > a.width ? b : a));
    if (widest.width <= NARROWEST) break;
    widest.width--;
  }

  const line = (at: number): string =>
    laid
      .map(({ texts, widths, numeric, width }, i) => {
        const cut = maxWidth && !numeric && widths[at] > width;
        const text = cut ? shortened(texts[at], width) : texts[at];
        const padding = ' '.repeat(Math.max(0, width - (cut ? widthOf(text) : widths[at])));
        return numeric ? padding + text : i === laid.length - 1 ? text : text + padding;
      })
      .join(GAP);
  const rule = laid.map(({ width }) => '-'.repeat(width)).join(GAP);
  return `${[line(0), rule, ...rows.map((_, i) => line(i + 1))].join('\n')}\n`;
}
