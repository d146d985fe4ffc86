import { changes, type InputChange, incremental, type Query, type RunOptions } from 'rxcube';
import { from } from 'rxjs';
import type { Row } from '../naive/values.ts';
import { type Output, Replica } from '../properties/replica.ts';

/** Runs a query over some ticks, each a list of changes, and gives the result as a subscriber sees it. */
export async function resultOf(
  query: Query<Row, unknown>,
  ticks: readonly InputChange<Row>[][],
  options: RunOptions<Row> = {},
): Promise<Map<string, Row>> {
  const replica = new Replica();
  await from(ticks.map((tick) => changes(tick)))
    .pipe(incremental(query, { onWarning() {}, closeOnComplete: false, ...options }))
    .forEach((output) => {
      if (output.length > 0) replica.apply(output as Output);
    });
  return replica.rows;
}

/** The rows that a query gives after these are inserted, in order of key. */
export async function rowsAfter(
  query: Query<Row, unknown>,
  rows: readonly Row[],
  options: RunOptions<Row> = {},
): Promise<Row[]> {
  const ticks = rows.length > 0 ? [rows.map((row) => ({ op: 'insert' as const, row }))] : [];
  return [...(await resultOf(query, ticks, options))].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
}
