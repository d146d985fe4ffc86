/** Least-squares regression of y on x, over the rows that have both. */
import type { Aggregate } from '../column.ts';
import type { Arg, NumericUsesOf } from '../typing.ts';
import { aggregateCall } from './aggregate-call.ts';

type Regression<V = number | null> = <const Y, const X, R = unknown>(
  y: Arg<Y, R>,
  x: Arg<X, R>,
) => Aggregate<V, NumericUsesOf<Y | X>, R>;

/**
 * How many rows have both values.
 * @example F.regrCount('delay', 'distance')
 */
export const regrCount: Regression<number> = (y, x) => aggregateCall('regr_count', [y, x]);

/**
 * The mean of x.
 * @example F.regrAvgx('delay', 'distance')
 */
export const regrAvgx: Regression = (y, x) => aggregateCall('regr_avgx', [y, x]);

/**
 * The mean of y.
 * @example F.regrAvgy('delay', 'distance')
 */
export const regrAvgy: Regression = (y, x) => aggregateCall('regr_avgy', [y, x]);

/**
 * The sum of squared deviations of x.
 * @example F.regrSxx('delay', 'distance')
 */
export const regrSxx: Regression = (y, x) => aggregateCall('regr_sxx', [y, x]);

/**
 * The sum of squared deviations of y.
 * @example F.regrSyy('delay', 'distance')
 */
export const regrSyy: Regression = (y, x) => aggregateCall('regr_syy', [y, x]);

/**
 * The sum of the products of deviations.
 * @example F.regrSxy('delay', 'distance')
 */
export const regrSxy: Regression = (y, x) => aggregateCall('regr_sxy', [y, x]);

/**
 * The slope; NULL if x is constant.
 * @example F.regrSlope('delay', 'distance')
 */
export const regrSlope: Regression = (y, x) => aggregateCall('regr_slope', [y, x]);

/**
 * The value at x = 0; NULL if x is constant.
 * @example F.regrIntercept('delay', 'distance')
 */
export const regrIntercept: Regression = (y, x) => aggregateCall('regr_intercept', [y, x]);

/**
 * The coefficient of determination.
 * @example F.regrR2('delay', 'distance')
 */
export const regrR2: Regression = (y, x) => aggregateCall('regr_r2', [y, x]);
