import { BadValue } from '../errors.ts';
import type { Row } from '../values/value.ts';
import type { Batch } from './batch.ts';

/**
 * Calls `act` for each row that a tick adds, and with `removing` for each that it takes away. It is for an operator's
 * `prepare`, so a bad row is passed over: `apply` meets the same fault, and reports it.
 */
export function forEachGoodRow({ rows, previous }: Batch, act: (row: Row, i: number, removing: boolean) => void): void {
  const attempt = (row: Row | undefined, i: number, removing: boolean): void => {
    try {
      if (row !== undefined) act(row, i, removing);
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
    }
  };
  for (let i = 0; i < rows.length; i++) {
    attempt(previous?.[i], i, true);
    attempt(rows[i], i, false);
  }
}
