import { fractions, nearestDouble, total } from './rational.ts';
import { ascending, isNull, near, partition, unique } from './values.ts';

/** An aggregate over whole columns, one for each argument, in arrival order and with their NULLs. */
export type NaiveAggregate = (...columns: unknown[][]) => unknown;

const present = (values: unknown[]): unknown[] => values.filter((value) => !isNull(value));
const numbers = (values: unknown[]): number[] => present(values).map(Number);
const sorted = <T>(values: T[]): T[] => values.toSorted(ascending);
const tuples = (columns: unknown[][]): unknown[][] => columns[0].map((_, i) => columns.map((column) => column[i]));

export const count: NaiveAggregate = (...columns) => tuples(columns).filter((tuple) => !tuple.some(isNull)).length;
export const countIf: NaiveAggregate = (values) => values.filter((value) => value === true).length;
export const boolAnd: NaiveAggregate = (values) => (present(values).length ? !values.includes(false) : null);
export const boolOr: NaiveAggregate = (values) => (present(values).length ? values.includes(true) : null);
export const min: NaiveAggregate = (values) => sorted(present(values)).at(0) ?? null;
export const max: NaiveAggregate = (values) => sorted(present(values)).at(-1) ?? null;
export const first: NaiveAggregate = (values) => values.at(0) ?? null;
export const last: NaiveAggregate = (values) => values.at(-1) ?? null;
export const firstPresent: NaiveAggregate = (values) => first(present(values));
export const lastPresent: NaiveAggregate = (values) => last(present(values));
export const collectList: NaiveAggregate = present;
export const collectSet: NaiveAggregate = (values) => sorted(unique(present(values)));
export const minBy: NaiveAggregate = (values, by) => latestAt(min(by), values, by);
export const maxBy: NaiveAggregate = (values, by) => latestAt(max(by), values, by);

function latestAt(wanted: unknown, values: unknown[], by: unknown[]): unknown {
  return wanted === null ? null : last(values.filter((_, i) => ascending(by[i], wanted) === 0));
}

export function distinct(aggregate: NaiveAggregate): NaiveAggregate {
  return (...columns) => {
    const kept = unique(tuples(columns));
    return aggregate(...columns.map((_, i) => kept.map((tuple) => tuple[i])));
  };
}

export function sum(values: unknown[]): number | bigint | null {
  const terms = numbers(values);
  if (terms.length === 0) return null;
  if (values.some((value) => typeof value === 'bigint')) return total((present(values) as bigint[]).map(BigInt));
  const unbounded = terms.filter((term) => !Number.isFinite(term));
  if (unbounded.length > 0) return unbounded.reduce((a, b) => a + b);
  const { numerators, denominator } = fractions(terms);
  return nearestDouble(total(numerators), denominator);
}

export const avg: NaiveAggregate = (values) => {
  const n = present(values).length;
  return n === 0 ? null : near(Number(sum(values)) / n);
};

export const mode: NaiveAggregate = (values) => {
  const runs = partition(sorted(present(values)), (value) => value);
  const longest = Math.max(...runs.map((run) => run.length));
  return runs.find((run) => run.length === longest)?.[0] ?? null;
};

function quantiles(p: number | number[], pick: (ordered: number[], p: number) => unknown): NaiveAggregate {
  return (values) => {
    const ordered = sorted(numbers(values));
    if (ordered.length === 0) return null;
    return Array.isArray(p) ? p.map((each) => pick(ordered, each)) : pick(ordered, p);
  };
}

export function percentile(p: number | number[]): NaiveAggregate {
  return quantiles(p, (ordered, each) => {
    const position = (ordered.length - 1) * each;
    const [below, above] = [Math.floor(position), Math.ceil(position)];
    if (ascending(ordered[below], ordered[above]) === 0) return ordered[below];
    const [low, high] = [(above - position) * ordered[below], (position - below) * ordered[above]];
    return near(low + high, Math.abs(low));
  });
}

export function percentileApprox(p: number | number[]): NaiveAggregate {
  return quantiles(p, (ordered, each) => ordered[Math.max(0, Math.ceil(each * ordered.length) - 1)]);
}
