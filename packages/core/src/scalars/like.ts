import { BadValue, invalidQuery } from '../errors.ts';
import { characterCount } from './characters.ts';
import { escapeRegExp } from './java-regexp.ts';
import type { BoundScalar, CallSite, ScalarFunction } from './scalar-function.ts';
import { bindStrict, compiled, type Library, literalText, TEXT } from './signature.ts';

type Matcher = (text: string) => boolean;

/** The stretches between `%`s, each a list of characters in which null stands for `_`. */
function segmentsOf(pattern: string, escaper: string): (string | null)[][] {
  const segments: (string | null)[][] = [[]];
  const characters = Array.from(pattern);
  for (let i = 0; i < characters.length; i++) {
    const character = characters[i];
    const segment = segments[segments.length - 1];
    if (character === escaper) {
      const next = characters[++i];
      if (next !== '%' && next !== '_' && next !== escaper) {
        throw new BadValue(pattern, `is not a LIKE pattern: ${escaper} must come before %, _ or itself`);
      }
      segment.push(next);
    } else if (character === '%') segments.push([]);
    else segment.push(character === '_' ? null : character);
  }
  return segments;
}

/** Segments have fixed lengths, so the earliest match of each is the best, and nothing is ever tried again. */
function matcherOf(pattern: string, escaper: string): Matcher {
  const segments = segmentsOf(pattern, escaper);
  if (!segments.some((segment) => segment.includes(null))) {
    const [first, second, third] = segments.map((segment) => segment.join(''));
    if (segments.length === 1) return (text) => text === first;
    if (segments.length === 2)
      return (text) => text.length >= first.length + second.length && text.startsWith(first) && text.endsWith(second);
    if (segments.length === 3 && first === '' && third === '') return (text) => text.includes(second);
  }
  const searches = segments.map((segment, i) => {
    const source = segment.map((character) => (character === null ? '.' : escapeRegExp(character))).join('');
    return new RegExp(i === segments.length - 1 ? `${source}$` : source, i === 0 ? 'suy' : 'sug');
  });
  return (text) => {
    let at = 0;
    for (const search of searches) {
      search.lastIndex = at;
      if (!search.test(text)) return false;
      at = search.lastIndex;
    }
    return true;
  };
}

function like(name: string, fold: (text: string) => string): ScalarFunction {
  const bind = (site: CallSite): BoundScalar => {
    const escaper = site.types.length === 3 ? literalText(site, 2) : '\\';
    if (characterCount(escaper) !== 1) throw invalidQuery('the escape must be one character.');
    const pattern = compiled((text) => matcherOf(fold(text), escaper));
    return bindStrict(site, [TEXT, pattern], 'boolean', (text, matches) => matches(fold(text)));
  };
  const print = ([text, pattern, escaper = '\\']: readonly string[]): string =>
    name === 'ilike'
      ? `ilike(${text}, ${pattern})`
      : `${text} LIKE ${pattern}${escaper === '\\' ? '' : ` ESCAPE '${escaper}'`}`;
  return { arity: [2, 3], bind, print };
}

export const LIKE: Library = {
  like: like('like', (text) => text),
  ilike: like('ilike', (text) => text.toLowerCase()),
};
