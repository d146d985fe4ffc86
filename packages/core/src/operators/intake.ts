import { BadValue } from '../errors.ts';
import type { Row } from '../values/value.ts';
import { type Batch, BatchRewriter } from './batch.ts';
import type { Operator, Reject } from './operator.ts';
import { badRow, type Tick } from './tick.ts';

function isRow(row: unknown): boolean {
  return typeof row === 'object' && row !== null && !Array.isArray(row);
}

function allRows(rows: readonly unknown[]): boolean {
  for (let i = 0; i < rows.length; i++) if (!isRow(rows[i])) return false;
  return true;
}

/** Throws BadValue for anything but a row. */
export function checkIsRow(row: unknown): true {
  if (isRow(row)) return true;
  const problem = Array.isArray(row)
    ? 'it is an array; to send many rows at once, use inserts(rows)'
    : 'it is not an object';
  throw new BadValue(row, problem, 'NOT_A_ROW');
}

/** The first operator: it lets in only objects, and deletes and updates only where they were declared. */
export class Intake implements Operator {
  constructor(
    private readonly retracts: boolean,
    /** Whether the next operator calls `checkIsRow` itself, which saves a pass over the rows. */
    private readonly checkedLater: boolean,
    private readonly tick: Tick,
    private readonly reject: Reject,
  ) {}

  check(row: Row): Row {
    checkIsRow(row);
    return row;
  }

  apply(input: Batch): Batch {
    if (input.previous === undefined && (this.checkedLater || allRows(input.rows))) return input;
    const output = new BatchRewriter(input);
    for (let i = 0; i < input.length; i++) {
      const row = input.rows[i];
      const previous = input.previous?.[i];
      if (previous !== undefined && !this.retracts) throw this.undeclared(input, i);
      try {
        if (previous !== undefined) this.check(previous);
        if (previous === undefined || row !== undefined) this.check(row as Row);
        output.push(i, row, previous);
      } catch (error) {
        if (!this.reject(error, input, i)) break;
      }
    }
    return output.finish();
  }

  /** A mistake in the program rather than in the data, so it is never diverted. */
  private undeclared(input: Batch, i: number): Error {
    const op = input.rows[i] === undefined ? 'a delete' : 'an update';
    const problem = `it is ${op}, but the input is append-only; pass { retractions: true } or { primaryKey: [...] }`;
    return badRow(
      new BadValue(undefined, problem, 'UNDECLARED_RETRACTION'),
      input.previous?.[i],
      this.tick.numberOf(input, i),
    );
  }
}
