/** collect_list, in order of arrival, and collect_set, ascending. Both leave NULLs out. */
import { type MapKey, mapKey } from '../values/key.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound } from './aggregate-function.ts';
import { arrivedValues, SORTED_VALUES } from './kept-values.ts';

function firstOfEach(values: Value[]): Value[] {
  const seen = new Set<MapKey>();
  return values.filter((value) => seen.size < seen.add(mapKey(value)).size);
}

export const COLLECTION_AGGREGATES: Record<string, AggregateFunction> = {
  collect_list: {
    inputs: ['value'],
    ownsDistinct: true,
    bind: ({ types, distinct }) =>
      bound(arrivedValues(true), { element: types[0] }, ({ bags }, slot) => {
        const values: Value[] = [];
        for (const { value, count } of bags.tallies(slot)) for (let i = 0; i < count; i++) values.push(value[1]);
        return distinct ? firstOfEach(values) : values;
      }),
  },
  collect_set: {
    inputs: ['value'],
    ownsDistinct: true,
    bind: ({ types }) =>
      bound(SORTED_VALUES, { element: types[0] }, ({ bags }, slot) => bags.tallies(slot).map(({ value }) => value)),
  },
};
