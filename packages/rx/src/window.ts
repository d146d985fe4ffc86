import {
  checkFrame,
  type FrameOffset,
  invalidQuery,
  parseInterval,
  printValue,
  type WindowDefinition,
} from '@rxcube/core';
import { argument, sortKeyOf } from './column.ts';
import { type Args, Notes, type UsesOf } from './typing.ts';

/** Which rows a function sees for each row, and in what order. Start one with `Window`. */
export class WindowSpec<U = never, R = unknown> extends Notes<never, U, R> {
  /** @internal */
  readonly definition: WindowDefinition;

  /** @internal */
  constructor(definition: WindowDefinition) {
    super();
    if (definition.frame) checkFrame(definition.frame);
    this.definition = definition;
  }

  /** A row sees only the rows with the same values of these keys. */
  partitionBy<const A extends readonly unknown[], S = unknown>(
    ...keys: Args<A, S>
  ): WindowSpec<U | UsesOf<A[number]>, R & S> {
    return new WindowSpec({ ...this.definition, partitionBy: keys.map(argument) });
  }

  /** Ties go by arrival. With an order and no frame, a row sees all rows up to the last one that ties with it. */
  orderBy<const A extends readonly unknown[], S = unknown>(
    ...keys: Args<A, S>
  ): WindowSpec<U | UsesOf<A[number]>, R & S> {
    return new WindowSpec({ ...this.definition, orderBy: keys.map(sortKeyOf) });
  }

  /** A frame by position: `rowsBetween(-6, 0)` is the row and the six before it. */
  rowsBetween(start: number, end: number): WindowSpec<U, R> {
    return new WindowSpec({ ...this.definition, frame: { unit: 'rows', start: offsetOf(start), end: offsetOf(end) } });
  }

  /** A frame by the value of the sort key, in numbers or intervals: `rangeBetween('-7 days', 0)`. */
  rangeBetween(start: number | string, end: number | string): WindowSpec<U, R> {
    return new WindowSpec({ ...this.definition, frame: { unit: 'range', start: offsetOf(start), end: offsetOf(end) } });
  }
}

function offsetOf(bound: unknown): FrameOffset {
  if (typeof bound === 'number') return bound + 0;
  if (typeof bound === 'string') return parseInterval(bound);
  throw invalidQuery(`A frame's bound must be a number or an interval such as '-7 days', but is ${printValue(bound)}.`);
}

const WHOLE: WindowSpec = new WindowSpec({ partitionBy: [], orderBy: [] });

interface WindowStart extends Pick<WindowSpec, 'partitionBy' | 'orderBy' | 'rowsBetween' | 'rangeBetween'> {
  readonly unboundedPreceding: number;
  readonly currentRow: number;
  readonly unboundedFollowing: number;
}

/**
 * Starts a window for `over`.
 *
 * @example
 * const week = Window.partitionBy('shop').orderBy('day').rowsBetween(-6, Window.currentRow);
 */
export const Window: WindowStart = {
  unboundedPreceding: Number.NEGATIVE_INFINITY,
  currentRow: 0,
  unboundedFollowing: Number.POSITIVE_INFINITY,
  partitionBy: WHOLE.partitionBy.bind(WHOLE),
  orderBy: WHOLE.orderBy.bind(WHOLE),
  rowsBetween: (start, end) => WHOLE.rowsBetween(start, end),
  rangeBetween: (start, end) => WHOLE.rangeBetween(start, end),
};
