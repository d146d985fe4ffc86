import { bind } from '../expressions/bind.ts';
import { closureOf } from '../expressions/closure.ts';
import { isHidden } from '../expressions/columns.ts';
import type { Output } from '../planner/step.ts';
import { sortComparator } from '../values/sort.ts';
import type { Row, Value } from '../values/value.ts';
import { without } from '../values/value.ts';

/** How a query's result is sorted. */
export interface Ordering {
  keysOf(row: Row): Value[];
  compare(a: readonly Value[], b: readonly Value[]): number;
}

export function orderingOf({ order, columns }: Output, timeZone: string): Ordering | undefined {
  if (order === undefined) return undefined;
  const evaluators = order.map(({ expr }) => closureOf(bind(expr, { columns, timeZone })));
  return { keysOf: (row) => evaluators.map((evaluate) => evaluate(row)), compare: sortComparator(order) };
}

/** A row without the columns that only carry its place in the order. */
export function visiblePart(row: Row): Row {
  return without(row, isHidden);
}
