import type { Aggregate } from '../column.ts';
import type { Arg, NumberLike, NumericUsesOf, UsesOf, ValueOf } from '../typing.ts';
import { aggregateCall } from './aggregate-call.ts';

type OneOrMany<P, V> = (P extends number ? V : V[]) | null;

/**
 * The sample variance; NULL of one value.
 * @example F.varSamp('delay')
 */
export function varSamp<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('var_samp', [column]);
}

/**
 * The population variance.
 * @example F.varPop('delay')
 */
export function varPop<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('var_pop', [column]);
}

/**
 * The same as `varSamp`.
 * @example F.variance('delay')
 */
export function variance<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('variance', [column]);
}

/**
 * The sample standard deviation; NULL of one value.
 * @example F.stddevSamp('delay')
 */
export function stddevSamp<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('stddev_samp', [column]);
}

/**
 * The population standard deviation.
 * @example F.stddevPop('delay')
 */
export function stddevPop<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('stddev_pop', [column]);
}

/**
 * The same as `stddevSamp`.
 * @example F.stddev('delay')
 */
export function stddev<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('stddev', [column]);
}

/**
 * The population skewness; NULL if all values are equal.
 * @example F.skewness('delay')
 */
export function skewness<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('skewness', [column]);
}

/**
 * The excess kurtosis; NULL if all values are equal.
 * @example F.kurtosis('delay')
 */
export function kurtosis<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('kurtosis', [column]);
}

/**
 * The middle value, or the mean of the middle two.
 * @example F.median('delay')
 */
export function median<const A, R = unknown>(column: Arg<A, R>): Aggregate<number | null, NumericUsesOf<A>, R> {
  return aggregateCall('median', [column]);
}

/**
 * Pearson's correlation, over the rows that have both values.
 * @example F.corr('distance', 'delay')
 */
export function corr<const A, const B, R = unknown>(
  a: Arg<A, R>,
  b: Arg<B, R>,
): Aggregate<number | null, NumericUsesOf<A | B>, R> {
  return aggregateCall('corr', [a, b]);
}

/**
 * The population covariance.
 * @example F.covarPop('distance', 'delay')
 */
export function covarPop<const A, const B, R = unknown>(
  a: Arg<A, R>,
  b: Arg<B, R>,
): Aggregate<number | null, NumericUsesOf<A | B>, R> {
  return aggregateCall('covar_pop', [a, b]);
}

/**
 * The sample covariance.
 * @example F.covarSamp('distance', 'delay')
 */
export function covarSamp<const A, const B, R = unknown>(
  a: Arg<A, R>,
  b: Arg<B, R>,
): Aggregate<number | null, NumericUsesOf<A | B>, R> {
  return aggregateCall('covar_samp', [a, b]);
}

/**
 * The most frequent value other than NULL; of several, the lowest.
 * @example F.mode('country')
 */
export function mode<const A, R = unknown>(column: Arg<A, R>): Aggregate<ValueOf<A> | null, UsesOf<A>, R> {
  return aggregateCall('mode', [column]);
}

/**
 * The exact percentile at a fraction from 0 to 1, or at each of several, interpolating between values.
 * @example F.percentile('delay', [0.5, 0.99])
 */
export function percentile<const A, P extends number | readonly number[], R = unknown>(
  column: Arg<A, R>,
  fraction: P,
): Aggregate<OneOrMany<P, number>, NumericUsesOf<A>, R> {
  return aggregateCall('percentile', [column], fraction);
}

/**
 * A percentile from a histogram of at most `accuracy` values, 10,000 by default. It is one of the values while no more
 * than that many differ; beyond, values lose low bits, as few as will do.
 * @example F.percentileApprox('latency', 0.99, 1000)
 */
export function percentileApprox<const A, P extends number | readonly number[], R = unknown>(
  column: Arg<A, R>,
  fraction: P,
  accuracy?: number,
): Aggregate<P extends number ? NumberLike<ValueOf<A>> | null : number[] | null, NumericUsesOf<A>, R> {
  return aggregateCall('percentile_approx', [column], fraction, accuracy);
}

export { percentileApprox as approxPercentile };
