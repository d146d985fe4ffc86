/** Text by code point, as Spark counts it. Most text has no surrogates, and is handled by index. */
import { BadValue } from '../errors.ts';

const SURROGATE = /[\ud800-\udfff]/;

/** The longest text that padding or replacing may make. */
const MOST_LENGTH = 1 << 24;

export function characterCount(text: string): number {
  return SURROGATE.test(text) ? Array.from(text).length : text.length;
}

/** The characters from `start` up to `end`, neither of them negative. */
export function sliceCharacters(text: string, start: number, end: number): string {
  return SURROGATE.test(text) ? Array.from(text).slice(start, end).join('') : text.slice(start, end);
}

export function checkLength(length: number, cause: unknown): void {
  if (length > MOST_LENGTH) throw new BadValue(cause, `would make text longer than ${MOST_LENGTH} characters`);
}
