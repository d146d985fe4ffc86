import { jsonText } from '@rxcube/core';
import { cellOf, clockOf } from './value-text.ts';
import type { OutputColumn, RowWriter, WriterOptions } from './writer.ts';

/**
 * Writes one JSON object a line. A bigint keeps its digits, NaN is `"NaN"` and a timestamp is ISO 8601 text.
 *
 * @example
 * jsonLinesWriter([{ name: 'id' }]).rows([{ id: 2n ** 60n }]); // '{"id":1152921504606846976}\n'
 */
export function jsonLinesWriter(columns: readonly OutputColumn[], { timeZone = 'UTC' }: WriterOptions = {}): RowWriter {
  const clock = clockOf(timeZone, 'iso');
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  return {
    header: '',
    rows(rows) {
      let text = '';
      for (const row of rows) {
        text += `{${columns.map(({ name }, i) => keys[i] + jsonText(cellOf(row, name), clock)).join(',')}}\n`;
      }
      return text;
    },
  };
}
