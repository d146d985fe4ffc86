import { getField, type Row } from '../values/value.ts';
import { ValueLedger } from './ledgers.ts';
import type { Context, Reject } from './operator.ts';

/** Finds a deleted row by the columns that the schema had when the index began, since older rows have no others there. */
export class NarrowLedger extends ValueLedger {
  constructor(
    context: Context,
    reject: Reject,
    private readonly columns: readonly string[],
  ) {
    super(context, reject);
  }

  protected override keyOf(row: Row): string {
    return super.keyOf(Object.fromEntries(this.columns.map((name) => [name, getField(row, name)])));
  }
}
