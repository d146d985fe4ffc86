import { csvInert, csvQuoted, type Value } from '@rxcube/core';
import { cellOf, cellText, clockOf } from './value-text.ts';
import type { OutputColumn, RowWriter, WriterOptions } from './writer.ts';

/**
 * Writes CSV. NULL is an empty field and empty text is `""`. Text that starts like a formula gets a leading `'`.
 *
 * @example
 * csvWriter([{ name: 'note' }, { name: 'n' }]).rows([{ note: '=1+1', n: -2 }]); // "'=1+1,-2\n"
 */
export function csvWriter(columns: readonly OutputColumn[], { timeZone = 'UTC' }: WriterOptions = {}): RowWriter {
  const clock = clockOf(timeZone, 'spark');
  const field = (value: Value): string =>
    value === null ? '' : typeof value === 'string' ? csvInert(value) : csvQuoted(cellText(value, clock));
  return {
    header: columns.length === 0 ? '' : `${columns.map(({ name }) => csvInert(name)).join(',')}\n`,
    rows(rows) {
      let text = '';
      // Readers skip an empty line, so a lone NULL is written in quotes.
      for (const row of rows) text += `${columns.map(({ name }) => field(cellOf(row, name))).join(',') || '""'}\n`;
      return text;
    },
  };
}
