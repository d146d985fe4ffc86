import type { Row } from '../values/value.ts';
import type { Operator, Reject } from './operator.ts';
import { RowWise } from './row-wise.ts';

/** Gives a row that an earlier version of the query has sent the columns that this version reads. */
export function columnAliases(aliases: ReadonlyMap<string, readonly string[]>, reject: Reject): Operator {
  const complete = (given: Row): Row => {
    let row = given;
    for (const [name, earlier] of aliases) {
      if (!(name in given)) row = { ...row, [name]: given[earlier.find((alias) => alias in given) ?? name] };
    }
    return row;
  };
  return new RowWise(complete, complete, reject);
}
