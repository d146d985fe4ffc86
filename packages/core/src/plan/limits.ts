import { invalidQuery, QueryError } from '../errors.ts';
import { childrenOf, type Expr } from '../expressions/expr.ts';
import { didYouMean } from '../expressions/suggest.ts';
import { printValue } from '../values/print.ts';

/** Bounds that turn a runaway query into a quick refusal. */
export interface Limits {
  /** Grouping sets in one aggregation. Default 4,096, which is a cube of 12 columns. */
  readonly groupingSets: number;
  /** Columns that one pivot makes. Default 10,000. */
  readonly pivotColumns: number;
  /** How deeply an expression nests. Default 256. */
  readonly expressionDepth: number;
}

export const DEFAULT_LIMITS: Limits = { groupingSets: 4096, pivotColumns: 10_000, expressionDepth: 256 };

/** A shallow expression can still be huge, if it uses each part twice. */
const MOST_PARTS = 1_000_000;

export function limitsOf(chosen: Partial<Limits> | undefined, base: Limits = DEFAULT_LIMITS): Limits {
  const limits = { ...base };
  for (const [name, limit] of Object.entries(chosen ?? {})) {
    if (!Object.hasOwn(base, name))
      throw invalidQuery(`There is no limit \`${name}\`.${didYouMean(name, Object.keys(base))}`);
    if (limit === undefined) continue;
    if (!(limit >= 1)) throw invalidQuery(`limits.${name} must be 1 or more, but is ${printValue(limit)}.`);
    limits[name as keyof Limits] = limit;
  }
  return limits;
}

/** Refuses `count` things above a limit. `what` is a sentence with `%` for the count. */
export function checkLimit(limits: Limits, name: keyof Limits, count: number, what: string): void {
  if (count <= limits[name]) return;
  const said = what.replace('%', count.toLocaleString('en-US'));
  throw new QueryError(
    'LIMIT_EXCEEDED',
    `${said}; the limit is ${limits[name].toLocaleString('en-US')}. Set limits.${name} to raise it.`,
  );
}

/** Runs without recursion, so that it is safe to call before anything that recurses. */
export function checkDepth(expr: Expr, limits: Limits): void {
  let parts = 0;
  for (let level = [expr], depth = 1; level.length > 0; depth++) {
    checkLimit(limits, 'expressionDepth', depth, 'An expression nests at least % deep');
    parts += level.length;
    if (parts > MOST_PARTS) {
      throw new QueryError(
        'LIMIT_EXCEEDED',
        'An expression has over a million parts. Name its repeated parts with withColumn.',
      );
    }
    level = level.flatMap(childrenOf);
  }
}
