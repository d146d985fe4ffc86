import type { Row } from '../../values/value.ts';
import type { Batch } from '../batch.ts';

/** The loops of one aggregation. They exist twice, as generated code and as closures, and must do the same. */
export interface Kernel {
  /**
   * For append-only input: adds each row to its group in every root set, or to that group's partial if coarser sets
   * are fed from it. Hands an error on row `i` to `fail`, and stops if that returns false.
   */
  appendAll(input: Batch, fail: (error: unknown, i: number) => boolean): void;
  /** Adds each partial to its group and to the coarser groups above it. */
  mergePartials(): void;
  /** For input with retractions: adds a row to its group in every set. */
  insert(row: Row, arrival: number): void;
  /** Takes a row out of its group in every set. False, with nothing changed, if it cannot have been inserted. */
  retract(row: Row, arrival: number): boolean;
  /** Throws what `insert` would, and changes nothing. */
  rehearse(row: Row): void;
  /** A group's result row; `previous` itself if that is still right. */
  rowOf(slot: number, previous: Row | undefined): Row;
}
