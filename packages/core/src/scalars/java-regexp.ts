/** Java's regular expressions as JavaScript's. What has no counterpart is refused. */
import { BadValue } from '../errors.ts';

const POSIX_CLASSES = new Map([
  ['Lower', 'a-z'],
  ['Upper', 'A-Z'],
  ['Alpha', 'a-zA-Z'],
  ['Digit', '0-9'],
  ['Alnum', 'a-zA-Z0-9'],
  ['XDigit', '0-9a-fA-F'],
  ['Punct', '!-/:-@\\[-`{-~'],
  ['Space', ' \\t-\\r'],
  ['Blank', ' \\t'],
]);

const OUTSIDE_A_CLASS = new Map([
  ['\\A', '(?<![^])'],
  ['\\z', '(?![^])'],
  ['\\Z', '(?=\\r?\\n?(?![^]))'],
  ['\\s', '[ \\t-\\r]'],
  ['\\S', '[^ \\t-\\r]'],
  [']', '\\]'],
  ['}', '\\}'],
]);

const TOKEN = /\\Q.*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\.|\{\d+,?\d*\}|&&|./gsu;

export function escapeRegExp(text: string): string {
  return text.replace(/[^\w]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** Compiles with the `g` flag, so set `lastIndex` before each use. Throws BadValue for a bad pattern. */
export function javaRegExp(pattern: string): RegExp {
  const refusal = (reason: string): BadValue =>
    new BadValue(pattern, `is not a regular expression that rxcube can run: ${reason}`);
  const [prefix = '', flags = ''] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [];
  let inClass = false;
  const source = pattern.slice(prefix.length).replace(TOKEN, (token) => {
    if (token.startsWith('\\Q')) return escapeRegExp(token.slice(2).replace(/\\E$/, ''));
    if (token.startsWith('\\x{')) return `\\u${token.slice(2)}`;
    if (/^\\[^a-zA-Z0-9]/.test(token)) return escapeRegExp(token.slice(1));
    const posix = token.startsWith('\\p{') ? POSIX_CLASSES.get(token.slice(3, -1)) : undefined;
    if (inClass) {
      if (token === '[' || token === '&&') throw refusal('character classes cannot be nested or intersected');
      inClass = token !== ']';
      return posix ?? (token === '\\s' ? '\\t-\\r ' : token);
    }
    inClass = token === '[';
    if (token === '$' && !flags.includes('m')) return OUTSIDE_A_CLASS.get('\\Z') as string;
    return posix ? `[${posix}]` : (OUTSIDE_A_CLASS.get(token) ?? token);
  });
  try {
    return new RegExp(source, [...new Set(`gu${flags}`)].join(''));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw refusal(error.message.slice(error.message.lastIndexOf(': ') + 2).toLowerCase());
  }
}
