import { equalRows } from '../values/compare.ts';
import type { Row } from '../values/value.ts';
import { type Batch, BatchRewriter } from './batch.ts';
import type { Operator, Reject } from './operator.ts';

/** What becomes of a row; undefined drops it. */
export type RowFunction = (row: Row) => Row | undefined;

/** A filter or a projection: each row on its own, with no state. */
export class RowWise implements Operator {
  constructor(
    private readonly run: RowFunction,
    /** The same function, made of closures. */
    readonly check: RowFunction,
    private readonly reject: Reject,
  ) {}

  apply(input: Batch): Batch {
    const { rows, previous, keys } = input;
    const output = new BatchRewriter(input);
    for (let i = 0; i < rows.length; i++) {
      try {
        const newRow = rows[i];
        const oldRow = previous?.[i];
        const after = newRow && this.run(newRow);
        const before = oldRow && this.run(oldRow);
        // An update from the source goes on even if it changes nothing, for it may still be impossible.
        if (!(keys && after && before && equalRows(after, before))) output.push(i, after, before);
      } catch (error) {
        if (!this.reject(error, input, i)) break;
      }
    }
    return output.finish();
  }
}
