import { aggregate, rollup } from 'rxcube';
import * as naive from '../naive/groupings.ts';
import type { ColumnName } from './columns.ts';
import type { Family } from './family.ts';
import { aggsOf, kinds, type Measures, readsOf, summaryOf, withFilters } from './measures.ts';

function grouped(name: string, keys: ColumnName[], measures: Measures): Family {
  return {
    name,
    reads: readsOf(measures, ...keys),
    operator: (options) => aggregate(keys, aggsOf(measures), options),
    expected: (rows) => naive.groupBy(rows, keys, summaryOf(measures)),
    naming: keys,
    restingState: keys.length === 0 ? 1 : 0,
  };
}

function rolledUp(name: string, measures: Measures): Family {
  return {
    name,
    reads: readsOf(measures, 'a'),
    operator: (options) => rollup(['a'], aggsOf(measures), options),
    expected: (rows) => naive.rollup(rows, ['a'], summaryOf(measures)),
  };
}

/** Each kind of aggregate over all rows, by a key, and in a rollup, where partial buffers merge. */
export const aggregateFamilies: Family[] = Object.entries(kinds).flatMap(([kind, measures]) => [
  grouped(`${kind} over all rows`, [], measures),
  grouped(`${kind} by a key, with FILTER`, ['c'], withFilters(measures)),
  rolledUp(`${kind} in a rollup`, measures),
]);

/** Each aggregate with no other beside it to share a buffer or to mark its group as changed. */
export const loneAggregateFamilies: Family[] = Object.values(kinds).flatMap((measures) =>
  Object.entries(measures).map(([name, measure]) => rolledUp(`${name} alone`, { [name]: measure })),
);

export const everyAggregate: Family = rolledUp('every aggregate at once', Object.assign({}, ...Object.values(kinds)));
