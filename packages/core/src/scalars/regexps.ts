import { BadValue } from '../errors.ts';
import { checkLength } from './characters.ts';
import { javaRegExp } from './java-regexp.ts';
import { compiled, INT, type Library, printedAs, strict, TEXT, withDefault } from './signature.ts';

const REGEXP = compiled(javaRegExp);

function firstMatch(text: string, regexp: RegExp): RegExpExecArray | null {
  regexp.lastIndex = 0;
  return regexp.exec(text);
}

function allMatches(text: string, regexp: RegExp): Iterable<RegExpExecArray> {
  regexp.lastIndex = 0;
  return text.matchAll(regexp);
}

function extract(text: string, regexp: RegExp, group: number): string {
  const match = firstMatch(text, regexp);
  if (match === null) return '';
  if (group < 0 || group >= match.length)
    throw new BadValue(group, `is not a group of the pattern, which has ${match.length - 1}`);
  return match[group] ?? '';
}

/** Fills in Java's replacement syntax: `$1` or `${name}` is a group, and a backslash escapes. */
function expand(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\\(.)|\$\{(\w+)\}|\$(\d)(\d?)|[$\\]/gs, (token, escaped, name, digit, more) => {
    if (escaped !== undefined) return escaped;
    if (name !== undefined && match.groups && name in match.groups) return match.groups[name] ?? '';
    if (Number(digit + more) < match.length) return match[Number(digit + more)] ?? '';
    if (Number(digit) < match.length) return (match[Number(digit)] ?? '') + more;
    throw new BadValue(
      replacement,
      `has ${token}, which names no group of the pattern; a backslash escapes $ and itself`,
    );
  });
}

function replace(text: string, regexp: RegExp, replacement: string): string {
  const plain = !/[$\\]/.test(replacement);
  let result = '';
  let at = 0;
  for (const match of allMatches(text, regexp)) {
    result += text.slice(at, match.index) + (plain ? replacement : expand(replacement, match));
    at = match.index + match[0].length;
    checkLength(result.length - at, text);
  }
  return result + text.slice(at);
}

/** Unlike JavaScript's split, it leaves groups out, and the last of `limit` parts holds the rest. */
function split(text: string, regexp: RegExp, limit: number): string[] {
  if (regexp.source === '(?:)' && text !== '') return Array.from(text).slice(0, limit > 0 ? limit : undefined);
  const parts: string[] = [];
  let at = 0;
  for (const match of allMatches(text, regexp)) {
    if (parts.length === limit - 1) break;
    const end = match.index + match[0].length;
    if (end > 0) parts.push(text.slice(at, match.index));
    at = end;
  }
  parts.push(text.slice(at));
  return parts;
}

export const REGEXPS: Library = {
  rlike: printedAs(
    'RLIKE',
    strict([TEXT, REGEXP], 'boolean', (text, regexp) => firstMatch(text, regexp) !== null),
  ),
  regexp_extract: withDefault('regexp_extract', strict([TEXT, REGEXP, INT], 'string', extract), 1),
  regexp_replace: {
    ...strict([TEXT, REGEXP, TEXT], 'string', replace),
    print: (args) => `regexp_replace(${args.join(', ')}, 1)`,
  },
  split: withDefault('split', strict([TEXT, REGEXP, INT], { element: 'string' }, split), -1),
};
