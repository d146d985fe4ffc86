import type { Row } from '../values/value.ts';
import { type Batch, BatchRewriter } from './batch.ts';
import type { Operator, Reject } from './operator.ts';
import { badRow, faultIn, type Tick } from './tick.ts';

type Check = (row: Row) => unknown;

/** Turns away the source's changes that `check` throws on, before an operator that would keep something of them. */
export class SourceGate implements Operator {
  constructor(
    private readonly checkAhead: Check,
    private readonly reject: Reject,
  ) {}

  check(row: Row): Row {
    this.checkAhead(row);
    return row;
  }

  apply(input: Batch): Batch {
    const output = new BatchRewriter(input);
    for (let i = 0; i < input.length; i++) {
      const row = input.rows[i];
      try {
        output.push(i, row && this.check(row), input.previous?.[i]);
      } catch (error) {
        if (!this.reject(error, input, i)) break;
      }
    }
    return output.finish();
  }
}

/**
 * Diverts computed rows that the next operators cannot take. The operator that made such a row still holds it,
 * so when it is taken back or updated, that half of the change is dropped too.
 */
export class ComputedGate implements Operator {
  constructor(
    private readonly checkAhead: Check,
    private readonly tick: Tick,
  ) {}

  check(row: Row): Row {
    this.checkAhead(row);
    return row;
  }

  apply(input: Batch): Batch {
    const output = new BatchRewriter(input);
    for (let i = 0; i < input.length; i++) {
      const row = input.rows[i];
      const previous = input.previous?.[i];
      const fault = faultIn(row, this);
      if (fault) this.tick.badRows.push(badRow(fault, row, undefined));
      output.push(i, fault ? undefined : row, faultIn(previous, this) ? undefined : previous);
    }
    return output.finish();
  }
}
