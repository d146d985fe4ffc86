import type { Row } from '../../values/value.ts';
import type { Batch } from '../batch.ts';

/** The loops of one aggregation. They exist twice, as generated code and as closures, and must do the same. */
export interface Kernel {
  /** For append-only input: adds each row to the sink. Hands an error on row `i` to `fail`, and stops if that returns false. */
  appendAll(input: Batch, fail: (error: unknown, i: number) => boolean): void;
  /** For input with retractions: adds a row to its group in every set. */
  insert(row: Row, arrival: number): void;
  /** Takes a row out of its group in every set. False, with nothing changed, if it cannot have been inserted. */
  retract(row: Row, arrival: number): boolean;
  /** Throws what `insert` would, and changes nothing. */
  rehearse(row: Row): void;
  /**
   * Puts the result row of each of the first `count` groups in `rows`, from `start` on: undefined for a group that has
   * no rows, and the one in `previous` if that is still right. `previous` is given for groups that this tick has touched.
   */
  buildRows(slots: Int32Array, count: number, previous: Rows | undefined, rows: Rows, start: number): void;
}

export type Rows = (Row | undefined)[];
