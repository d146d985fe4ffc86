import * as F from 'rxcube/functions';
import * as N from '../naive/aggregates.ts';
import type { Summary } from '../naive/groupings.ts';
import * as M from '../naive/moments.ts';
import { isNull, type Row } from '../naive/values.ts';
import type { ColumnName } from './columns.ts';

// biome-ignore lint/suspicious/noExplicitAny: columns are chosen at run time, so no row type can be inferred.
type Untyped = any;

/** An aggregate column, as the engine and as the naive evaluator compute it. */
export interface Measure {
  readonly column: Untyped;
  readonly reads: readonly ColumnName[];
  readonly naive: (rows: Row[]) => unknown;
}

export type Measures = Record<string, Measure>;

function measure(build: (...names: Untyped[]) => unknown, naive: N.NaiveAggregate, ...reads: ColumnName[]): Measure {
  return {
    column: build(...reads),
    reads,
    naive: (rows) => naive(...reads.map((name) => rows.map((row) => row[name] ?? null))),
  };
}

function distinct(build: (...names: Untyped[]) => Untyped, naive: N.NaiveAggregate, ...reads: ColumnName[]): Measure {
  return measure((...names) => build(...names).distinct(), N.distinct(naive), ...reads);
}

function filtered({ column, reads, naive }: Measure): Measure {
  return {
    column: column.filter(F.col('flag')),
    reads: [...reads, 'flag'],
    naive: (rows) => naive(rows.filter((row) => row.flag === true)),
  };
}

/** Invertible, and changes its buffer in place. */
const tally = F.defineAggregate({
  name: 'tally',
  initialize: () => ({ nulls: 0, total: 0 }),
  update: (buffer, value: number | null) =>
    Object.assign(buffer, { nulls: buffer.nulls + Number(value === null), total: buffer.total + (value ?? 0) }),
  retract: (buffer, value: number | null) =>
    Object.assign(buffer, { nulls: buffer.nulls - Number(value === null), total: buffer.total - (value ?? 0) }),
  merge: (buffer, other) =>
    Object.assign(buffer, { nulls: buffer.nulls + other.nulls, total: buffer.total + other.total }),
  evaluate: (buffer) => buffer,
});
const naiveTally: N.NaiveAggregate = (values) => ({ nulls: values.filter(isNull).length, total: N.sum(values) ?? 0 });

/** Not invertible, with two arguments. */
const bestProduct = F.defineAggregate({
  name: 'best_product',
  initialize: () => -Infinity,
  update: (best, x: number | null, y: number | null) => Math.max(best, (x ?? 1) * (y ?? 1)),
  merge: (best, other) => Math.max(best, other),
  evaluate: (best) => best,
});
const naiveBestProduct: N.NaiveAggregate = (xs, ys) =>
  Math.max(...xs.map((x, i) => Number(x ?? 1) * Number(ys[i] ?? 1)));

/** Not invertible, and changes its buffer in place. */
const lengths = F.defineAggregate({
  name: 'lengths',
  initialize: (): number[] => [],
  update: (seen, text: string | null) => {
    seen.push(text?.length ?? -1);
    return seen;
  },
  merge: (seen, other) => {
    seen.push(...other);
    return seen;
  },
  evaluate: (seen) => seen.toSorted(),
});
const naiveLengths: N.NaiveAggregate = (texts) => texts.map((text) => (text as string | null)?.length ?? -1).sort();

const QUARTILES = [0, 0.25, 0.5, 0.75, 1];

export const rowCount: Measure = { column: F.count(), reads: [], naive: (rows) => rows.length };

/** Every aggregate, in kinds that may share buffers. */
export const kinds = {
  counts: {
    rows: rowCount,
    count: measure(F.count, N.count, 'key'),
    countIf: measure(F.countIf, N.countIf, 'flag'),
    boolAnd: measure(F.boolAnd, N.boolAnd, 'flag'),
    boolOr: measure(F.boolOr, N.boolOr, 'flag'),
  },
  sums: {
    sum: measure(F.sum, N.sum, 'wild'),
    sumOfBigints: measure(F.sum, N.sum, 'whole'),
    sumOfText: measure(F.sum, N.sum, 'digits'),
    avg: measure(F.avg, N.avg, 'price'),
    avgOfBigints: measure(F.avg, N.avg, 'whole'),
    mean: measure(F.mean, N.avg, 'level'),
  },
  moments: {
    variance: measure(F.variance, M.varSamp, 'level'),
    varSamp: measure(F.varSamp, M.varSamp, 'price'),
    varPop: measure(F.varPop, M.varPop, 'price'),
    stddev: measure(F.stddev, M.stddevSamp, 'price'),
    stddevSamp: measure(F.stddevSamp, M.stddevSamp, 'level'),
    stddevPop: measure(F.stddevPop, M.stddevPop, 'level'),
    skewness: measure(F.skewness, M.skewness, 'level'),
    skewnessOfPrice: measure(F.skewness, M.skewness, 'price'),
    kurtosis: measure(F.kurtosis, M.kurtosis, 'level'),
    kurtosisOfPrice: measure(F.kurtosis, M.kurtosis, 'price'),
  },
  covariances: {
    corr: measure(F.corr, M.corr, 'level', 'price'),
    covarPop: measure(F.covarPop, M.covarPop, 'level', 'price'),
    covarSamp: measure(F.covarSamp, M.covarSamp, 'small', 'level'),
  },
  extremes: {
    min: measure(F.min, N.min, 'wild'),
    max: measure(F.max, N.max, 'wild'),
    minText: measure(F.min, N.min, 'text'),
    maxText: measure(F.max, N.max, 'text'),
    minTime: measure(F.min, N.min, 'time'),
    maxBigint: measure(F.max, N.max, 'whole'),
  },
  'aggregates by arrival': {
    first: measure((name) => F.first(name), N.first, 'text'),
    last: measure((name) => F.last(name), N.last, 'text'),
    firstPresent: measure((name) => F.first(name, true), N.firstPresent, 'small'),
    lastPresent: measure((name) => F.last(name, true), N.lastPresent, 'small'),
    collectList: measure(F.collectList, N.collectList, 'text'),
    minBy: measure(F.minBy, N.minBy, 'text', 'small'),
    maxBy: measure(F.maxBy, N.maxBy, 'text', 'small'),
  },
  'aggregates by rank': {
    median: measure(F.median, N.percentile(0.5), 'price'),
    percentile: measure((name) => F.percentile(name, 0.3), N.percentile(0.3), 'small'),
    percentiles: measure((name) => F.percentile(name, QUARTILES), N.percentile(QUARTILES), 'price'),
    percentileApprox: measure((name) => F.percentileApprox(name, 0.3), N.percentileApprox(0.3), 'level'),
    percentilesApprox: measure((name) => F.percentileApprox(name, QUARTILES), N.percentileApprox(QUARTILES), 'small'),
    mode: measure(F.mode, N.mode, 'small'),
    modeText: measure(F.mode, N.mode, 'text'),
  },
  'distinct aggregates': {
    countDistinct: measure(F.countDistinct, N.distinct(N.count), 'key'),
    countDistinctPairs: measure(F.countDistinct, N.distinct(N.count), 'small', 'text'),
    sumDistinct: measure(F.sumDistinct, N.distinct(N.sum), 'wild'),
    collectSet: measure(F.collectSet, N.collectSet, 'text'),
    collectSetOfNumbers: measure(F.collectSet, N.collectSet, 'wild'),
    avgDistinct: distinct(F.avg, N.avg, 'small'),
    varPopDistinct: distinct(F.varPop, M.varPop, 'small'),
    corrDistinct: distinct(F.corr, M.corr, 'small', 'level'),
    maxDistinct: distinct(F.max, N.max, 'text'),
    medianDistinct: distinct(F.median, N.percentile(0.5), 'small'),
  },
  'custom aggregates': {
    tally: measure(tally, naiveTally, 'small'),
    tallyDistinct: distinct(tally, naiveTally, 'small'),
    bestProduct: measure(bestProduct, naiveBestProduct, 'small', 'b'),
    lengths: measure(lengths, naiveLengths, 'text'),
    lengthsDistinct: distinct(lengths, naiveLengths, 'text'),
  },
} satisfies Record<string, Measures>;

/** The measures, each beside itself under a FILTER. */
export function withFilters(measures: Measures): Measures {
  const twins = Object.entries(measures).map(([name, each]) => [`${name}Filtered`, filtered(each)]);
  return { ...measures, ...Object.fromEntries(twins) };
}

export function aggsOf(measures: Measures): Untyped {
  return Object.fromEntries(Object.entries(measures).map(([name, { column }]) => [name, column]));
}

export function summaryOf(measures: Measures): Summary {
  return (rows) => Object.fromEntries(Object.entries(measures).map(([name, { naive }]) => [name, naive(rows)]));
}

export function readsOf(measures: Measures, ...keys: ColumnName[]): ColumnName[] {
  return [...new Set([...keys, ...Object.values(measures).flatMap(({ reads }) => reads)])];
}
