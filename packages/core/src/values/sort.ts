import { compareValues } from './compare.ts';
import type { Value } from './value.ts';

export interface SortDirection {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export function compareSorted(a: Value, b: Value, { descending, nullsFirst }: SortDirection): number {
  if (a === null || b === null) return a === b ? 0 : (a === null) === nullsFirst ? -1 : 1;
  return descending ? compareValues(b, a) : compareValues(a, b);
}

/** Compares lists of sort keys. */
export function sortComparator(order: readonly SortDirection[]): (a: readonly Value[], b: readonly Value[]) => number {
  return (a, b) => {
    for (let i = 0; i < order.length; i++) {
      const result = compareSorted(a[i], b[i], order[i]);
      if (result !== 0) return result;
    }
    return 0;
  };
}
