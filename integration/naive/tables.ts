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
  const unexpected = [...actual];
  const missing = expected.filter((row) => {
    const index = unexpected.findIndex((candidate) => matches(candidate, row));
    if (index >= 0) unexpected.splice(index, 1);
    return index < 0;
  });
  if (missing.length > 0 || unexpected.length > 0) {
    throw new Error(`Wrong rows ${where}: ${inspect({ missing, unexpected }, { depth: 6, breakLength: 160 })}`);
  }
}
