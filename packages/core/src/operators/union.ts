import type { Load } from '../state/loading.ts';
import type { Row } from '../values/value.ts';
import { type Batch, BatchBuilder } from './batch.ts';
import type { Operator } from './operator.ts';

/** The operators of one input of a union, from the source's rows on. */
export interface Branch {
  check(row: Row): void;
  run(input: Batch): Generator<Load, Batch>;
}

/** Gives each of the source's changes to every branch, and joins their outputs under keys that name the branch. */
export class UnionOperator implements Operator {
  constructor(private readonly branches: readonly Branch[]) {}

  check(row: Row): undefined {
    for (const branch of this.branches) branch.check(row);
  }

  /** The work is in `conclude`, where a branch can wait for the store. */
  apply(input: Batch): Batch {
    return input;
  }

  *conclude(input: Batch): Generator<Load, Batch> {
    const output = new BatchBuilder();
    for (const [number, branch] of this.branches.entries()) {
      const { rows, previous, keys = [], arrivals } = yield* branch.run(input);
      for (let i = 0; i < rows.length; i++) {
        output.push(
          `${number}:${keys[i]}`,
          rows[i],
          previous?.[i],
          arrivals && arrivals[i] * this.branches.length + number,
        );
      }
    }
    return output.finish();
  }
}
