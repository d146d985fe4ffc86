import type { Column } from '../column.ts';
import type { Arg, Args, NumericUsesOf, OperandUses, UsesOf, ValueOf } from '../typing.ts';
import { constant, optional, scalar } from './scalar-call.ts';

/**
 * The text in upper case.
 * @example F.upper('city')
 */
export function upper<const A, R = unknown>(text: Arg<A, R>): Column<string | null, UsesOf<A>, R> {
  return scalar('upper', text);
}

/**
 * The text in lower case.
 * @example F.lower('email')
 */
export function lower<const A, R = unknown>(text: Arg<A, R>): Column<string | null, UsesOf<A>, R> {
  return scalar('lower', text);
}

/**
 * Lower case, but for the first letter and each one after a space.
 * @example F.initcap('name')
 */
export function initcap<const A, R = unknown>(text: Arg<A, R>): Column<string | null, UsesOf<A>, R> {
  return scalar('initcap', text);
}

/**
 * The number of characters, counted by code point.
 * @example F.length('name')
 */
export function length<const A, R = unknown>(text: Arg<A, R>): Column<number | null, UsesOf<A>, R> {
  return scalar('length', text);
}

/**
 * Removes spaces, or any of the given characters, from both ends.
 * @example F.trim('name')
 */
export function trim<const A, R = unknown>(text: Arg<A, R>, characters?: string): Column<string | null, UsesOf<A>, R> {
  return scalar('trim', ...optional(characters), text);
}

/**
 * Like `trim`, at the start only.
 * @example F.ltrim('code', '0')
 */
export function ltrim<const A, R = unknown>(text: Arg<A, R>, characters?: string): Column<string | null, UsesOf<A>, R> {
  return scalar('ltrim', ...optional(characters), text);
}

/**
 * Like `trim`, at the end only.
 * @example F.rtrim('path', '/')
 */
export function rtrim<const A, R = unknown>(text: Arg<A, R>, characters?: string): Column<string | null, UsesOf<A>, R> {
  return scalar('rtrim', ...optional(characters), text);
}

/**
 * `length` characters from `position`, which counts from 1, or back from the end if negative.
 * @example F.substring('code', 1, 3)
 */
export function substring<const A, const B, const C, R = unknown>(
  text: Arg<A, R>,
  position: Arg<B, R>,
  length: Arg<C, R>,
): Column<string | null, UsesOf<A> | NumericUsesOf<B> | NumericUsesOf<C>, R> {
  return scalar('substring', text, position, length);
}

/**
 * The first `length` characters.
 * @example F.left('postcode', 2)
 */
export function left<const A, const B, R = unknown>(
  text: Arg<A, R>,
  length: Arg<B, R>,
): Column<string | null, UsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('left', text, length);
}

/**
 * The last `length` characters.
 * @example F.right('card', 4)
 */
export function right<const A, const B, R = unknown>(
  text: Arg<A, R>,
  length: Arg<B, R>,
): Column<string | null, UsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('right', text, length);
}

/**
 * Joins texts; NULL if any is NULL.
 * @example F.concat('city', F.lit(', '), 'country')
 */
export function concat<const A extends readonly unknown[], R = unknown>(
  ...values: Args<A, R>
): Column<string | null, UsesOf<A[number]>, R> {
  return scalar('concat', ...values);
}

/**
 * Joins texts and arrays of text with a separator, skipping NULLs.
 * @example F.concatWs(', ', 'city', 'country')
 */
export function concatWs<const A extends readonly unknown[], R = unknown>(
  separator: string,
  ...values: Args<A, R>
): Column<string, UsesOf<A[number]>, R> {
  return scalar('concat_ws', constant(separator), ...values);
}

/**
 * Pads at the start, with spaces by default, or cuts the text to `length` characters.
 * @example F.lpad('id', 6, '0')
 */
export function lpad<const A, const B, R = unknown>(
  text: Arg<A, R>,
  length: Arg<B, R>,
  filler?: string,
): Column<string | null, UsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('lpad', text, length, ...optional(filler));
}

/**
 * Pads at the end, with spaces by default, or cuts the text to `length` characters.
 * @example F.rpad('name', 20, '.')
 */
export function rpad<const A, const B, R = unknown>(
  text: Arg<A, R>,
  length: Arg<B, R>,
  filler?: string,
): Column<string | null, UsesOf<A> | NumericUsesOf<B>, R> {
  return scalar('rpad', text, length, ...optional(filler));
}

/**
 * Replaces each occurrence of some text. As in Spark, all three arguments name columns.
 * @example F.replace('phone', F.lit('-'), F.lit(''))
 */
export function replace<const A, const B, const C, R = unknown>(
  text: Arg<A, R>,
  search: Arg<B, R>,
  replacement: Arg<C, R>,
): Column<string | null, UsesOf<A> | UsesOf<B> | UsesOf<C>, R> {
  return scalar('replace', text, search, replacement);
}

/**
 * Splits at a Java regular expression, into at most `limit` parts if that is positive.
 * @example F.split('tags', ', *')
 */
export function split<const A, const B, R = unknown>(
  text: Arg<A, R>,
  pattern: Arg<B, R>,
  limit?: number,
): Column<string[] | null, UsesOf<A> | OperandUses<B>, R> {
  return scalar('split', text, constant(pattern), ...optional(limit));
}

/**
 * One part of delimited text, counting from 1 or back from -1; empty if there is none.
 * @example F.splitPart('email', F.lit('@'), 2)
 */
export function splitPart<const A, const B, const C, R = unknown>(
  text: Arg<A, R>,
  delimiter: Arg<B, R>,
  part: Arg<C, R>,
): Column<string | null, UsesOf<A> | UsesOf<B> | NumericUsesOf<C>, R> {
  return scalar('split_part', text, delimiter, part);
}

/**
 * The text before the `count`th delimiter, or after it, counting from the end, if `count` is negative.
 * @example F.substringIndex('host', '.', -2)
 */
export function substringIndex<const A, R = unknown>(
  text: Arg<A, R>,
  delimiter: string,
  count: number,
): Column<string | null, UsesOf<A>, R> {
  return scalar('substring_index', text, constant(delimiter), count);
}

/**
 * Where `part` first occurs, counting from 1; 0 if it does not.
 * @example F.instr('email', '@')
 */
export function instr<const A, const B, R = unknown>(
  text: Arg<A, R>,
  part: Arg<B, R>,
): Column<number | null, UsesOf<A> | OperandUses<B>, R> {
  return scalar('instr', text, constant(part));
}

/**
 * A group (the first by default) of the first match of a Java regular expression; empty if there is no match.
 * @example F.regexpExtract('path', '^/users/([0-9]+)', 1)
 */
export function regexpExtract<const A, R = unknown>(
  text: Arg<A, R>,
  pattern: string,
  group?: number,
): Column<string | null, UsesOf<A>, R> {
  return scalar('regexp_extract', text, constant(pattern), ...optional(group));
}

/**
 * Replaces every match of a Java regular expression. `$1` in the replacement is the first group.
 * @example F.regexpReplace('path', '[0-9]+', ':id')
 */
export function regexpReplace<const A, const B, const C, R = unknown>(
  text: Arg<A, R>,
  pattern: Arg<B, R>,
  replacement: Arg<C, R>,
): Column<string | null, UsesOf<A> | OperandUses<B> | OperandUses<C>, R> {
  return scalar('regexp_replace', text, constant(pattern), constant(replacement));
}

/**
 * Text or an array, back to front.
 * @example F.reverse('code')
 */
export function reverse<const A, R = unknown>(value: Arg<A, R>): Column<ValueOf<A>, UsesOf<A>, R> {
  return scalar('reverse', value);
}
