import { ROLLED_UP } from '../values/key.ts';
import type { Row } from '../values/value.ts';
import { Batch } from './batch.ts';
import type { Operator } from './operator.ts';

function subtotalKey(key: string): string {
  const values: unknown[] = JSON.parse(key);
  const id = values.pop() as number;
  const isLeftOut = (i: number): boolean => Math.floor(id / 2 ** (values.length - 1 - i)) % 2 === 1;
  return `[${values.map((value, i) => (isLeftOut(i) ? ROLLED_UP : JSON.stringify(value)))}]`;
}

/** Gives groups whose last key is a grouping id the keys that one task, with grouping sets, would give them. */
export class SubtotalKeys implements Operator {
  check(row: Row): Row {
    return row;
  }

  apply({ rows, previous, keys, arrivals }: Batch): Batch {
    return new Batch(rows, previous, keys?.map(subtotalKey), arrivals);
  }
}
