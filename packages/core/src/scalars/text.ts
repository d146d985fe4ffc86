import { BadValue } from '../errors.ts';
import type { Value } from '../values/value.ts';
import { caster, elementOf } from './cast.ts';
import { characterCount, checkLength, sliceCharacters } from './characters.ts';
import type { BoundScalar, CallSite, ScalarFunction } from './scalar-function.ts';
import {
  ARRAY,
  bindStrict,
  INT,
  isArrayType,
  type Library,
  MANY,
  type Reader,
  strict,
  TEXT,
  unify,
  withDefault,
} from './signature.ts';

/** Positions count from 1, or back from the end if negative. */
function substring(text: string, position: number, length: number): string {
  const start = position > 0 ? position - 1 : position < 0 ? characterCount(text) + position : 0;
  return sliceCharacters(text, Math.max(start, 0), Math.max(start + length, 0));
}

function initcap(text: string): string {
  return text
    .toLowerCase()
    .replace(/(?<=^| )./gu, (first) => (first.toUpperCase().length === first.length ? first.toUpperCase() : first));
}

function trimming(name: string, side: 'BOTH' | 'LEADING' | 'TRAILING'): ScalarFunction {
  const trim = (text: ArrayLike<string>, unwanted: string): string => {
    let start = 0;
    let end = text.length;
    while (side !== 'TRAILING' && start < end && unwanted.includes(text[start])) start++;
    while (side !== 'LEADING' && start < end && unwanted.includes(text[end - 1])) end--;
    return typeof text === 'string' ? text.slice(start, end) : Array.from(text).slice(start, end).join('');
  };
  const spaces = strict([TEXT], 'string', (text) => trim(text, ' '));
  // Spark SQL takes the characters first: trim('x', 'xax').
  const chosen = strict([TEXT, TEXT], 'string', (unwanted, text) => trim(Array.from(text), unwanted));
  return {
    arity: [1, 2],
    bind: (site) => (site.types.length === 1 ? spaces : chosen).bind(site),
    print: ([a, b]) => (b === undefined ? `${name}(${a})` : `TRIM(${side} ${a} FROM ${b})`),
  };
}

function padding(name: 'lpad' | 'rpad'): ScalarFunction {
  const pad = (text: string, length: number, filler: string): string => {
    const missing = length - characterCount(text);
    if (missing <= 0 || filler === '') return sliceCharacters(text, 0, Math.max(length, 0));
    checkLength(length, length);
    const fill = sliceCharacters(filler.repeat(Math.ceil(missing / characterCount(filler))), 0, missing);
    return name === 'lpad' ? fill + text : text + fill;
  };
  return withDefault(name, strict([TEXT, INT, TEXT], 'string', pad), ' ');
}

function replace(text: string, search: string, replacement: string): string {
  if (search === '' || !text.includes(search)) return text;
  const parts = text.split(search);
  if (replacement.length > search.length)
    checkLength(text.length + (parts.length - 1) * (replacement.length - search.length), text);
  return parts.join(replacement);
}

function splitPart(text: string, delimiter: string, part: number): string {
  if (part === 0) throw new BadValue(part, 'is not a position; parts count from 1, or back from -1');
  return (delimiter === '' ? [text] : text.split(delimiter)).at(part > 0 ? part - 1 : part) ?? '';
}

function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === '' || count === 0) return '';
  let at = count > 0 ? -1 : text.length;
  for (let left = Math.abs(count); left > 0; left--) {
    at = count > 0 ? text.indexOf(delimiter, at + 1) : at === 0 ? -1 : text.lastIndexOf(delimiter, at - 1);
    if (at < 0) return text;
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + delimiter.length);
}

function instr(text: string, part: string): number {
  const at = text.indexOf(part);
  return at < 0 ? 0 : characterCount(text.slice(0, at)) + 1;
}

function bindConcat(site: CallSite): BoundScalar {
  if (site.types.some(isArrayType)) return bindArrayConcat(site);
  const readers = site.types.map((_, i) => TEXT(site, i));
  const apply = (...args: Value[]): Value => {
    let text = '';
    for (let i = 0; i < args.length; i++) {
      const part = readers[i](args[i]);
      if (part === null) return null;
      text += part;
    }
    return text;
  };
  if (site.types.length === 0 || site.types.some((type) => type !== 'unknown')) return { type: 'string', apply };
  const arrays = bindArrayConcat(site).apply;
  return { type: 'unknown', apply: (...args) => (Array.isArray(args[0]) ? arrays(...args) : apply(...args)) };
}

function bindArrayConcat(site: CallSite): BoundScalar {
  const readers = site.types.map((_, i) => ARRAY(site, i));
  const { type, casts } = unify(site);
  return {
    type,
    apply: (...args) => (args.includes(null) ? null : args.flatMap((arg, i) => casts[i](readers[i](arg)))),
  };
}

function bindConcatWs(site: CallSite): BoundScalar {
  const separator = TEXT(site, 0);
  const readers = site.types.map(
    (type, i): Reader<string> =>
      isArrayType(type) ? (caster(elementOf(type), 'string', site.timeZone) as Reader<string>) : TEXT(site, i),
  );
  const apply = (...args: Value[]): Value => {
    const between = separator(args[0]);
    if (between === null) return null;
    let text: string | undefined;
    const add = (part: string | null): void => {
      if (part !== null) text = text === undefined ? part : text + between + part;
    };
    for (let i = 1; i < args.length; i++) {
      const arg = args[i];
      if (Array.isArray(arg)) for (const item of arg) add(readers[i](item ?? null));
      else add(readers[i](arg));
    }
    return text ?? '';
  };
  return { type: 'string', apply };
}

function bindReverse(site: CallSite): BoundScalar {
  const [type] = site.types;
  const ofArray = (): BoundScalar => bindStrict(site, [ARRAY], type, (items) => items.toReversed());
  if (isArrayType(type)) return ofArray();
  const texts = bindStrict(site, [TEXT], 'string', (text) => Array.from(text).reverse().join(''));
  if (type !== 'unknown') return texts;
  const arrays = ofArray();
  return { type, apply: (value) => (Array.isArray(value) ? arrays : texts).apply(value) };
}

function bindLength(site: CallSite): BoundScalar {
  const { type, apply } = bindStrict(site, [TEXT], 'int', characterCount);
  return { type, apply: (value) => (value instanceof Uint8Array ? value.length : apply(value)) };
}

const substringOf = strict([TEXT, INT, INT], 'string', substring);
const TO_THE_END = 2 ** 31 - 1;

export const STRINGS: Library = {
  upper: strict([TEXT], 'string', (text) => text.toUpperCase()),
  lower: strict([TEXT], 'string', (text) => text.toLowerCase()),
  initcap: strict([TEXT], 'string', initcap),
  length: { arity: [1, 1], bind: bindLength },
  trim: trimming('trim', 'BOTH'),
  ltrim: trimming('ltrim', 'LEADING'),
  rtrim: trimming('rtrim', 'TRAILING'),
  substring: withDefault('substring', substringOf, TO_THE_END),
  substr: withDefault('substr', substringOf, TO_THE_END),
  left: strict([TEXT, INT], 'string', (text, length) => substring(text, 1, length)),
  right: strict([TEXT, INT], 'string', (text, length) => (length <= 0 ? '' : substring(text, -length, length))),
  concat: { arity: [0, MANY], bind: bindConcat },
  concat_ws: { arity: [1, MANY], bind: bindConcatWs },
  lpad: padding('lpad'),
  rpad: padding('rpad'),
  replace: withDefault('replace', strict([TEXT, TEXT, TEXT], 'string', replace), ''),
  split_part: strict([TEXT, TEXT, INT], 'string', splitPart),
  substring_index: strict([TEXT, TEXT, INT], 'string', substringIndex),
  instr: strict([TEXT, TEXT], 'int', instr),
  reverse: { arity: [1, 1], bind: bindReverse },
  contains: strict([TEXT, TEXT], 'boolean', (text, part) => text.includes(part)),
  startswith: strict([TEXT, TEXT], 'boolean', (text, part) => text.startsWith(part)),
  endswith: strict([TEXT, TEXT], 'boolean', (text, part) => text.endsWith(part)),
};
