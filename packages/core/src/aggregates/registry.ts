import type { AggregateFunction } from './aggregate-function.ts';
import { BIT_AGGREGATES } from './bits.ts';
import { COLLECTION_AGGREGATES } from './collections.ts';
import { COMOMENT_AGGREGATES } from './comoments.ts';
import { COUNT_AGGREGATES } from './counts.ts';
import { EXTREME_AGGREGATES } from './extremes.ts';
import { HYPERLOGLOG_AGGREGATES } from './hyperloglog.ts';
import { MODE_AGGREGATES } from './mode.ts';
import { MOMENT_AGGREGATES } from './moments.ts';
import { PERCENTILE_AGGREGATES } from './percentiles.ts';

const SYNONYMS: Record<string, string> = {
  mean: 'avg',
  variance: 'var_samp',
  stddev: 'stddev_samp',
};

const DEFINED: Record<string, AggregateFunction> = {
  ...COUNT_AGGREGATES,
  ...MOMENT_AGGREGATES,
  ...COMOMENT_AGGREGATES,
  ...EXTREME_AGGREGATES,
  ...COLLECTION_AGGREGATES,
  ...PERCENTILE_AGGREGATES,
  ...MODE_AGGREGATES,
  ...BIT_AGGREGATES,
  ...HYPERLOGLOG_AGGREGATES,
};

/** The built-in aggregates, by Spark's names. */
export const AGGREGATES: ReadonlyMap<string, AggregateFunction> = new Map([
  ...Object.entries(DEFINED),
  ...Object.entries(SYNONYMS).map(([synonym, name]) => [synonym, DEFINED[name]] as const),
]);
