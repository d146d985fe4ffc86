import { BadRowError, BadValue } from '../errors.ts';
import { printValue } from '../values/print.ts';
import type { Row } from '../values/value.ts';
import { type Batch, NO_CHANGES } from './batch.ts';
import type { Operator, Reject } from './operator.ts';

/** What a source knows of a tick besides its rows. */
export interface Hints {
  /** How many rows came before it, where the source numbers them. */
  readonly offset?: number;
  /**
   * The event time that the slowest of its partitions has reached. The watermark goes no further. Infinity says that
   * all are idle, so that the source may be quiet, and -Infinity that it cannot tell, as when a broker does not answer.
   */
  readonly time?: number;
  /** Whether the watermark goes that far even if this task's own rows are older. */
  readonly timeLeads?: boolean;
  /** Whether a delete may name a primary key that was never seen, as on a compacted topic. */
  readonly compacted?: boolean;
}

/** The tick under way: where it stands in the stream, and the bad rows it has met. */
export class Tick {
  input: Batch = NO_CHANGES;
  /** How many changes came before this tick. */
  offset = 0;
  badRows: BadRowError[] = [];
  lateRows: Row[] = [];
  /** The scheduler's time. */
  now = 0;
  /** Whether the input has ended for good. */
  isLast = false;
  hints: Hints | undefined;

  /** @param diverts Whether a tick goes on past a bad row. If not, it ends just before the first. */
  constructor(readonly diverts: boolean) {}

  begin(input: Batch, offset: number, now: number, isLast: boolean): void {
    this.now = now;
    this.isLast = isLast;
    if (this.lateRows.length > 0) this.lateRows = [];
    this.input = input;
    this.offset = offset;
    if (this.badRows.length > 0) this.badRows = [];
  }

  /** The number in the stream, from 1, of the change that became change `i` of a batch. */
  numberOf(batch: Batch, i: number): number {
    return this.offset + (batch.origins ? batch.origins[i] : i) + 1;
  }

  /** Counts change `i` as late. If it is `traceable`, it is reported as the source gave it. */
  late(batch: Batch, i: number, traceable: boolean): void {
    const [{ rows, previous }, at] = traceable ? [this.input, this.numberOf(batch, i) - this.offset - 1] : [batch, i];
    this.lateRows.push(rows[at] ?? (previous?.[at] as Row));
  }

  /** For an operator that reads the source's rows, before any other has kept something of them. */
  rejectSource(operator: () => Operator): Reject {
    return (error, batch, i) => {
      const number = this.numberOf(batch, i);
      const at = number - this.offset - 1;
      const { fault, isNew } = diagnose(error, operator(), batch, i);
      const row = this.input.previous?.[at] === undefined || isNew ? this.input.rows[at] : this.input.previous[at];
      this.badRows.push(badRow(fault, row, number));
      return this.diverts;
    };
  }

  /** For an operator whose input an earlier one stands by. It cannot skip a change, so a bad one ends the query. */
  rejectComputed(operator: () => Operator): Reject {
    return (error, batch, i) => {
      const { fault, isNew } = diagnose(error, operator(), batch, i);
      throw badRow(fault, isNew ? batch.rows[i] : batch.previous?.[i], undefined);
    };
  }
}

/** The fault that `check` finds in a row, if any. */
export function faultIn(row: Row | undefined, operator: Pick<Operator, 'check'>): BadValue | undefined {
  try {
    if (row !== undefined) operator.check(row);
    return undefined;
  } catch (error) {
    if (error instanceof BadValue) return error;
    throw error;
  }
}

/** Finds the column at fault, and whether it is in the new row or the previous one. */
function diagnose(error: unknown, operator: Operator, batch: Batch, i: number): { fault: BadValue; isNew: boolean } {
  if (!(error instanceof BadValue)) throw error;
  if (error.code === 'IMPOSSIBLE_DELETE') return { fault: error, isNew: false };
  const inNew = faultIn(batch.rows[i], operator);
  const inPrevious = inNew ? undefined : faultIn(batch.previous?.[i], operator);
  return { fault: inNew ?? inPrevious ?? error, isNew: inPrevious === undefined && batch.rows[i] !== undefined };
}

export function badRow(fault: BadValue, row: unknown, rowNumber: number | undefined): BadRowError {
  const { code, column, value, problem, cause } = fault;
  const which = rowNumber === undefined ? 'A row computed by the query' : `Row ${rowNumber}`;
  const what = column === undefined ? problem : `\`${column}\` is ${printValue(value)}, which ${problem}`;
  const message = `${which} is bad: ${what}. The row is ${printValue(row)}.`;
  return new BadRowError(code, message, { row, rowNumber, column, value }, cause);
}

export function impossibleDelete(column?: string, value?: unknown): BadValue {
  const problem =
    column === undefined ? 'it is deleted or updated, but was never inserted' : 'is deleted, but was never inserted';
  const fault = new BadValue(value, problem, 'IMPOSSIBLE_DELETE');
  fault.column = column;
  return fault;
}
