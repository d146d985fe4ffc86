import type { Answer } from './suite.ts';

/** Equal to a relative 1e-9, since a plain running sum and an exact one differ in their last digits. */
export function agree(a: number, b: number): boolean {
  return Object.is(a, b) || Math.abs(a - b) <= 1e-9 * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
}

/** The first difference between two answers, in words, if there is one. */
export function firstDifference(a: Answer, b: Answer): string | undefined {
  for (const key of new Set([...a.keys(), ...b.keys()])) {
    const left = a.get(key);
    const right = b.get(key);
    const same = left && right && left.length === right.length && left.every((value, i) => agree(value, right[i]));
    if (!same) return `at ${key}: ${left ?? 'nothing'} against ${right ?? 'nothing'}`;
  }
  return undefined;
}
