import { inspect } from 'node:util';
import { Near, type Row } from './values.ts';

/** Equal to the last bit, but for the sign of zero and where a `Near` is expected. NULL must be `null`. */
export function matches(actual: unknown, expected: unknown): boolean {
  if (expected instanceof Near) {
    return typeof actual === 'number' && Math.abs(actual - expected.value) <= expected.tolerance;
  }
  if (typeof expected !== 'object' || expected === null) return actual === expected || Object.is(actual, expected);
  if (typeof actual !== 'object' || actual === null) return false;
  if (expected instanceof Date) return actual instanceof Date && actual.getTime() === expected.getTime();
  if (Array.isArray(actual) !== Array.isArray(expected)) return false;
  const names = Object.keys(expected);
  return (
    names.length === Object.keys(actual).length &&
    names.every((name) => Object.hasOwn(actual, name) && matches((actual as Row)[name], (expected as Row)[name]))
  );
}

/** Throws unless both tables hold the same rows, as many times each, in any order. */
export function assertSameRows(actual: Iterable<unknown>, expected: readonly Row[], where = 'in the result'): void {
  const rows = [...actual];
  const partners = new Map<number, Row>();
  // A `Near` may match several rows, so an earlier pairing gives way if it can take another.
  const pair = (wanted: Row, tried: Set<number>): boolean =>
    rows.some((row, i) => {
      if (tried.has(i) || !matches(row, wanted)) return false;
      tried.add(i);
      const rival = partners.get(i);
      if (rival && !pair(rival, tried)) return false;
      partners.set(i, wanted);
      return true;
    });
  const missing = expected.filter((row) => !pair(row, new Set()));
  const unexpected = rows.filter((_, i) => !partners.has(i));
  if (missing.length > 0 || unexpected.length > 0) {
    throw new Error(`Wrong rows ${where}: ${inspect({ missing, unexpected }, { depth: 6, breakLength: 160 })}`);
  }
}
