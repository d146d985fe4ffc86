import { checkLimit, type Limits } from './limits.ts';

/** Keys that a rollup or cube keeps or leaves out together. */
type Unit<K> = readonly K[];

export function checkSetCount(count: number, limits: Limits): void {
  checkLimit(limits, 'groupingSets', count, 'This aggregation has % grouping sets');
}

/** Every prefix of the units, longest first. */
export function rollupSets<K>(units: readonly Unit<K>[], limits: Limits): K[][] {
  checkSetCount(units.length + 1, limits);
  return Array.from({ length: units.length + 1 }, (_, dropped) => units.slice(0, units.length - dropped).flat());
}

/** Every subset of the units, in the order of grouping_id. */
export function cubeSets<K>(units: readonly Unit<K>[], limits: Limits): K[][] {
  checkSetCount(2 ** units.length, limits);
  return Array.from({ length: 2 ** units.length }, (_, id) =>
    units.filter((_, i) => ((id >> (units.length - 1 - i)) & 1) === 0).flat(),
  );
}
