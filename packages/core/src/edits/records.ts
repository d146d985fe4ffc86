/** Writes an operator's records again, for other buffers, another order of keys or other columns. */
import { emptyCells } from '../manifest/describe-aggregation.ts';
import type { BufferEntry, OperatorEntry } from '../manifest/manifest.ts';
import type { GroupSpec } from '../operators/groups/spec.ts';
import { pageTableName } from '../state/page-format.ts';
import { damaged, type RecordWrite, type StoredRecord } from '../state/store.ts';
import { decode, encode } from '../values/codec.ts';
import type { Row } from '../values/value.ts';
import type { BufferMapping } from './buffer-mapping.ts';
import type { RowMapping } from './row-mapping.ts';
import { EDITED, type Workspace } from './workspace.ts';

/** A record is a note, a 0 and then its cells. */
const FIRST_CELL = 2;

/** Where the operators that keep the source's rows have each row and its arrival number. */
export const ROW_CELLS: Readonly<Record<string, { row: number; arrival: number }>> = {
  primaryKey: { arrival: 0, row: 1 },
  retention: { row: 0, arrival: 1 },
};

export function partsOf({ key, head }: StoredRecord, table: string): [note: unknown, cells: unknown[]] {
  try {
    const saved = decode(head) as unknown[];
    return [saved[0], saved.slice(FIRST_CELL)];
  } catch (cause) {
    throw damaged(`record ${key} of ${table} cannot be read (${(cause as Error).message})`, cause);
  }
}

export function convertRows(space: Workspace, from: OperatorEntry, to: string, mapping: RowMapping): Promise<void> {
  const [table] = from.tables;
  const { row } = ROW_CELLS[from.kind];
  return space.copy(table, EDITED + to, (record) => {
    const [note, cells] = partsOf(record, table);
    return { key: record.key, head: encode([note, 0, ...cells.with(row, mapping.map(cells[row] as Row))]) };
  });
}

/** An aggregation's buffers before and after. */
export interface BufferChange {
  readonly stored: readonly BufferEntry[];
  readonly wanted: readonly BufferEntry[];
  readonly mapping: BufferMapping;
  readonly spec: GroupSpec;
}

/**
 * Converts a table of groups or of sessions. A growing cell's pages stay where they are if they can, so this gives the
 * place in the store of each table of pages that has not been copied.
 */
export async function convertBuffers(
  space: Workspace,
  [from, to]: readonly [stored: string, wanted: string],
  { stored, wanted, mapping, spec }: BufferChange,
): Promise<Map<string, string>> {
  // A session has its label before its buffers. Any timers come after them.
  const before = from.startsWith('sessions') ? 1 : 0;
  const after = before + stored.reduce((count, { cells }) => count + cells[1], 0);
  const sources = wanted.flatMap(({ cells: [, count] }, i) => {
    const first = mapping.sources[i]?.cells[0];
    return Array.from({ length: count }, (_, cell) => (first === undefined ? undefined : before + first + cell));
  });
  const empty = spec.buffers.flatMap(({ family }) => emptyCells(family));
  const { keyOrder, reordersKeys } = mapping;
  const keyOf = (key: string): string => (reordersKeys ? reordered(key, keyOrder) : key);

  await space.copy(from, EDITED + to, (record): RecordWrite => {
    const [note, cells] = partsOf(record, from);
    if (cells.length < after) throw damaged(`record ${record.key} of ${from} has only ${cells.length} cells`);
    const buffers = sources.map((source, i) => (source === undefined ? empty[i] : cells[source]));
    // The note holds the key's values where its text does not give them back.
    const values = reordersKeys && Array.isArray(note) ? keyOrder.map((place) => note[place]) : note;
    const head = encode([values, 0, ...cells.slice(0, before), ...buffers, ...cells.slice(after)]);
    return { key: keyOf(record.key), head };
  });

  const places = new Map<string, string>();
  for (const [i, source] of sources.entries()) {
    if (source === undefined) continue;
    const [pages, name] = [pageTableName(from, source), pageTableName(to, before + i)];
    if (!space.session.tables.includes(pages)) continue;
    if (!reordersKeys && sources.indexOf(source) === i) places.set(name, pages);
    else await space.copy(pages, EDITED + name, ({ key, head }) => ({ key: key.replace(/\[.*/s, keyOf), head }));
  }
  return places;
}

/** A group's key, such as `["Warsaw",2016]#2`, with its values in another order and each spelt as it was. */
function reordered(key: string, order: readonly number[]): string {
  const end = key.lastIndexOf(']');
  const values = [''];
  let depth = 0;
  for (const [token] of key.slice(1, end).matchAll(/"(?:\\.|[^"\\])*"|./gs)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token === ',' && depth === 0) values.push('');
    else values[values.length - 1] += token;
  }
  return `[${order.map((place) => values[place]).join(',')}${key.slice(end)}`;
}
