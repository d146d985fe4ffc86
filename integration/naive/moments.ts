import type { NaiveAggregate } from './aggregates.ts';
import { fractions, nearestDouble, total } from './rational.ts';
import { isNull, near } from './values.ts';

/** Each value's exact distance from the mean, as `distances[i] / unit`. */
interface Centred {
  readonly distances: bigint[];
  readonly unit: bigint;
}

function centre(values: number[]): Centred {
  const { numerators, denominator } = fractions(values);
  const n = BigInt(values.length);
  const sum = total(numerators);
  return { distances: numerators.map((numerator) => n * numerator - sum), unit: n * denominator };
}

const powers = (x: Centred, power: bigint): bigint => total(x.distances.map((distance) => distance ** power));
const products = (x: Centred, y: Centred): bigint => total(x.distances.map((distance, i) => distance * y.distances[i]));
const spread = (x: Centred, divisor: bigint): number => nearestDouble(powers(x, 2n), x.unit ** 2n * divisor);
const sign = (value: bigint): number => (value < 0n ? -1 : 1);

/** Over the rows with no NULL argument: NULL with fewer than `fewest`, then NaN if any value is not finite. */
function statistic(fewest: number, compute: (n: bigint, ...columns: Centred[]) => unknown): NaiveAggregate {
  return (...columns) => {
    const complete = (_: unknown, i: number): boolean => columns.every((column) => !isNull(column[i]));
    const kept = columns.map((column) => column.filter(complete).map(Number));
    if (kept[0].length < fewest) return null;
    if (!kept.flat().every(Number.isFinite)) return Number.NaN;
    return compute(BigInt(kept[0].length), ...kept.map(centre));
  };
}

export const varPop = statistic(1, (n, x) => near(spread(x, n)));
export const varSamp = statistic(2, (n, x) => near(spread(x, n - 1n)));
export const stddevPop = statistic(1, (n, x) => near(Math.sqrt(spread(x, n))));
export const stddevSamp = statistic(2, (n, x) => near(Math.sqrt(spread(x, n - 1n))));

export const skewness = statistic(1, (n, x) => {
  const [second, third] = [powers(x, 2n), powers(x, 3n)];
  return second === 0n ? null : near(sign(third) * Math.sqrt(nearestDouble(n * third ** 2n, second ** 3n)), 1);
});

export const kurtosis = statistic(1, (n, x) => {
  const second = powers(x, 2n);
  return second === 0n ? null : near(nearestDouble(n * powers(x, 4n), second ** 2n) - 3, 1);
});

function covariance(x: Centred, y: Centred, divisor: bigint): unknown {
  const scale = Math.sqrt(spread(x, divisor)) * Math.sqrt(spread(y, divisor));
  return near(nearestDouble(products(x, y), x.unit * y.unit * divisor), scale);
}

export const covarPop = statistic(1, (n, x, y) => covariance(x, y, n));
export const covarSamp = statistic(2, (n, x, y) => covariance(x, y, n - 1n));

export const corr = statistic(2, (_, x, y) => {
  const [joint, apart] = [products(x, y), powers(x, 2n) * powers(y, 2n)];
  return apart === 0n ? null : near(sign(joint) * Math.sqrt(nearestDouble(joint ** 2n, apart)), 1);
});
