import { csvInert, csvQuoted, jsonText } from '@rxcube/core';
import { type Cell, type Layout, textOf, timeText } from './cells.ts';

function fieldOf({ value = null, isAll }: Cell): string {
  if (isAll || value === null) return isAll ? 'All' : '';
  if (typeof value === 'string') return csvInert(value);
  return csvQuoted(value instanceof Date ? timeText(value) : typeof value === 'object' ? jsonText(value) : `${value}`);
}

/** Saves a layout as CSV, with every digit of its numbers. The byte-order mark tells Excel that it is UTF-8. */
export function download(name: string, { headings, length, line }: Layout): void {
  const lines = Array.from({ length }, (_, i) => line(i).cells().map(fieldOf));
  const text = [headings.map(({ label }) => csvInert(textOf(label))), ...lines].map((fields) => `${fields}\n`);
  const href = URL.createObjectURL(new Blob(['\ufeff', ...text], { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
