/** The syntax of Java's date patterns, such as `M/d/yyyy H:mm`, as far as Spark allows it. */
import { BadValue } from '../errors.ts';

export type Token =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'field'; readonly letter: string; readonly width: number }
  | { readonly kind: '[' | ']' };

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** How often each letter may be repeated. */
const MOST_WIDTH: Readonly<Record<string, number>> = {
  y: 6,
  M: 4,
  L: 4,
  d: 2,
  D: 3,
  Q: 4,
  q: 4,
  E: 4,
  a: 1,
  H: 2,
  h: 2,
  K: 2,
  k: 2,
  m: 2,
  s: 2,
  S: 9,
  X: 3,
  x: 3,
  Z: 3,
  V: 2,
};

export function badPattern(pattern: string, reason: string): BadValue {
  return new BadValue(pattern, `is not a date pattern: ${reason}`);
}

/** Throws BadValue for a bad pattern. */
export function tokensOf(pattern: string): Token[] {
  let depth = 0;
  const tokens = Array.from(
    pattern.matchAll(/([a-zA-Z])\1*|'((?:[^']|'')*)'|./gsu),
    ([token, letter, quoted]): Token => {
      if (letter !== undefined) {
        const most = MOST_WIDTH[letter];
        if (most === undefined)
          throw badPattern(
            pattern,
            `${letter} is not among the letters ${Object.keys(MOST_WIDTH).join('')}; put text in single quotes`,
          );
        if (token.length > most) throw badPattern(pattern, `${token} is longer than ${letter.repeat(most)}`);
        return { kind: 'field', letter, width: token.length };
      }
      if (quoted !== undefined) return { kind: 'text', text: quoted === '' ? "'" : quoted.replaceAll("''", "'") };
      if (token === "'") throw badPattern(pattern, 'a quote is not closed');
      if (token !== '[' && token !== ']') return { kind: 'text', text: token };
      depth += token === '[' ? 1 : -1;
      if (depth < 0) throw badPattern(pattern, 'a ] has no [');
      return { kind: token };
    },
  );
  for (; depth > 0; depth--) tokens.push({ kind: ']' });
  return tokens;
}
