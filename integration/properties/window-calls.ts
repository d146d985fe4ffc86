import { Window } from 'rxcube';
import * as F from 'rxcube/functions';
import type { NaiveFunction, SortKey, Spec } from '../naive/frames.ts';
import * as W from '../naive/window-functions.ts';
import type { ColumnName } from './columns.ts';
import type { Measure, Measures } from './measures.ts';

/** A window function, as the engine and as the naive evaluator compute it. */
export interface Call extends Omit<Measure, 'naive'> {
  readonly naive: NaiveFunction;
}

export type Calls = Record<string, Call>;

const call = (column: unknown, naive: NaiveFunction, ...reads: ColumnName[]): Call => ({ column, naive, reads });

export const ranks = {
  rowNumber: call(F.rowNumber(), W.rowNumber),
  rank: call(F.rank(), W.rank),
  denseRank: call(F.denseRank(), W.denseRank),
};

export const distributions = {
  percentRank: call(F.percentRank(), W.percentRank),
  cumeDist: call(F.cumeDist(), W.cumeDist),
  thirds: call(F.ntile(3), W.ntile(3)),
  fiftieths: call(F.ntile(50), W.ntile(50)),
};

export const offsets = {
  lag: call(F.lag('text'), W.lag('text'), 'text'),
  lead: call(F.lead('text'), W.lead('text'), 'text'),
  lagNone: call(F.lag('text', 0), W.lag('text', 0), 'text'),
  lagFar: call(F.lag('text', 40, 'none'), W.lag('text', 40, 'none'), 'text'),
  lagForward: call(F.lag('text', -2, 'none'), W.lag('text', -2, 'none'), 'text'),
  lagPresent: call(F.lag('b', 2, -1, true), W.lag('b', 2, -1, true), 'b'),
  leadPresent: call(F.lead('b', 1, null, true), W.lead('b', 1, null, true), 'b'),
};

export const nthValues = {
  third: call(F.nthValue('text', 3), W.nthValue('text', 3), 'text'),
  secondPresent: call(F.nthValue('b', 2, true), W.nthValue('b', 2, true), 'b'),
};

/** Neither commutative nor invertible. */
export const spelling: Measure = {
  column: F.defineAggregate({
    name: 'spelling',
    initialize: () => '',
    update: (word, letter: number | null) => word + (letter ?? '-'),
    merge: (word, other) => word + other,
    evaluate: (word) => word,
  })('b'),
  reads: ['b'],
  naive: (rows) => rows.map(({ b }) => b ?? '-').join(''),
};

export function overFrames(measures: Measures): Calls {
  return Object.fromEntries(
    Object.entries(measures).map(([name, measure]) => [name, { ...measure, naive: W.framed(measure.naive) }]),
  );
}

export function pluck<K extends keyof Call>(calls: Calls, field: K): Record<string, Call[K]> {
  return Object.fromEntries(Object.entries(calls).map(([name, each]) => [name, each[field]]));
}

export function sortOrderOf({ column, descending, nullsFirst }: SortKey): Call['column'] {
  if (descending) return nullsFirst ? F.descNullsFirst(column) : F.desc(column);
  return nullsFirst ? column : F.ascNullsLast(column);
}

/** The engine's window for a naive one. A range over the column `time` is given as intervals. */
export function windowOf({ partitionBy, orderBy, frame }: Spec): Call['column'] {
  const partitioned: Call['column'] =
    partitionBy.length > 0 || orderBy.length === 0 ? Window.partitionBy(...partitionBy) : Window;
  const ordered = orderBy.length > 0 ? partitioned.orderBy(...orderBy.map(sortOrderOf)) : partitioned;
  if (!frame) return ordered;
  const [unit, start, end] = frame;
  const bound = (offset: number): unknown => {
    if (offset === 0) return Window.currentRow;
    if (!Number.isFinite(offset)) return offset < 0 ? Window.unboundedPreceding : Window.unboundedFollowing;
    return unit === 'range' && orderBy[0].column === 'time' ? `${offset} milliseconds` : offset;
  };
  return ordered[`${unit}Between`](bound(start), bound(end));
}
