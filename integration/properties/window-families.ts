import * as F from 'rxcube/functions';
import { asc, desc, type Frame, type SortKey } from '../naive/frames.ts';
import type { Row } from '../naive/values.ts';
import { composedFamilies } from './composed-families.ts';
import type { Family } from './family.ts';
import { kinds, type Measure, rowCount, withFilters } from './measures.ts';
import { topFamilies } from './top-families.ts';
import { type Calls, distributions, nthValues, offsets, overFrames, ranks, spelling } from './window-calls.ts';
import { windowed } from './window-family.ts';

const { collectList, first, last } = kinds['aggregates by arrival'];
const valuesOfB = (rows: Row[]): number[] => rows.map(({ b }) => b).filter((b) => typeof b === 'number');
const ofB = (column: unknown, naive: (values: number[]) => unknown): Measure => ({
  column,
  reads: ['b'],
  naive: (rows) => (valuesOfB(rows).length > 0 ? naive(valuesOfB(rows)) : null),
});

const plain: Calls = {
  ...nthValues,
  ...overFrames({
    rowCount,
    first,
    last,
    sum: ofB(F.sum('b'), (values) => values.reduce((a, b) => a + b)),
    max: ofB(F.max('b'), (values) => Math.max(...values)),
    min: ofB(F.min('b'), (values) => Math.min(...values)),
    firstPresent: ofB(F.first('b', true), (values) => values[0]),
    lastPresent: ofB(F.last('b', true), (values) => values.at(-1)),
  }),
};
const listed: Calls = { ...plain, ...overFrames({ collectList, spelling }) };

const bounds: [number, number][] = [
  [-Infinity, -2],
  [-Infinity, 0],
  [-Infinity, 1],
  [-Infinity, Infinity],
  [-3, -1],
  [-2, 0],
  [-1, 2],
  [-2, Infinity],
  [0, 0],
  [0, 2],
  [0, Infinity],
  [1, 3],
  [2, Infinity],
  [-45, 20],
];
const directions = (column: string): SortKey[] => [asc(column), desc(column), asc(column, false), desc(column, true)];
const bySmall = directions('small');

/** Every combination of bounds, in rows and in ranges, in each direction and over each type of key. */
export const frameFamilies: Family[] = [
  ...bounds.flatMap(([start, end], i) => [
    windowed('frames', listed, [bySmall[i % 4]], ['rows', start, end]),
    windowed('frames', listed, [bySmall[(i + 1) % 4]], ['range', start, end]),
  ]),
  ...directions('price').map((key, i) =>
    windowed('frames', listed, [key], ['range', [-0.5, 0.1, -Infinity, -1][i], [0.25, Infinity, -0.1, 0][i]]),
  ),
  windowed('frames', listed, [asc('time')], ['range', -2, 0]),
  windowed('frames', listed, [desc('time')], ['range', -1, 2]),
  windowed('frames', listed, [desc('text'), asc('small', false)]),
  windowed('frames', overFrames({ rowCount, first, last, collectList, spelling }), [], undefined, ['key']),
];

/** Every aggregate, with and without FILTER, over a sliding and over a growing frame. */
export const framedAggregateFamilies: Family[] = Object.entries(kinds).flatMap(([kind, measures]) => [
  windowed(kind, overFrames({ ...withFilters(measures), collectList }), [asc('small')], ['rows', -3, 1]),
  windowed(kind, overFrames({ ...measures, collectList }), [desc('small')]),
]);

const positional: Calls = { ...ranks, ...distributions, ...offsets };

export const positionFamilies: Family[] = [
  windowed('ranks and offsets', positional, [asc('small')]),
  windowed('ranks and offsets', positional, [desc('price'), asc('text', false)], undefined, []),
  windowed('ranks and offsets', positional, [desc('time', true)], undefined, ['a', 'c']),
];

const loneFrames: Frame[] = [
  ['rows', -Infinity, 0],
  ['range', -Infinity, 0],
  ['rows', 1, Infinity],
  ['range', -2, 3],
];

/** Each function with no other beside it to widen the rows that a change disturbs. */
export const loneWindowFamilies: Family[] = [
  ...Object.entries(positional).map(([name, each], i) => windowed(`${name} alone`, { [name]: each }, [bySmall[i % 4]])),
  ...Object.entries(plain).flatMap(([name, each], i) =>
    loneFrames.map((frame) => windowed(`${name} alone`, { [name]: each }, [bySmall[i % 4]], frame)),
  ),
];

export const windowFamilies: Family[] = [
  ...frameFamilies,
  ...framedAggregateFamilies,
  ...positionFamilies,
  ...topFamilies,
  ...composedFamilies,
];
