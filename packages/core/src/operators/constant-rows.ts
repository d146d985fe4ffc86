import type { Variable } from '../state/state.ts';
import type { Row } from '../values/value.ts';
import { Batch, NO_CHANGES } from './batch.ts';
import type { Context, Operator } from './operator.ts';

/** Inserts some rows in the first tick, and takes no notice of its input. */
export class ConstantRows implements Operator {
  private readonly given: Variable<boolean>;

  constructor(
    private readonly rows: readonly Row[],
    { state }: Context,
  ) {
    this.given = state.variable('given', false);
  }

  check(): undefined {}

  apply(): Batch {
    if (this.given.value) return NO_CHANGES;
    this.given.value = true;
    const numbers = this.rows.map((_, i) => i + 1);
    return new Batch(this.rows, undefined, numbers.map(String), numbers);
  }
}
