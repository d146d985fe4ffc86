/** Expressions, from OR down to the unary operators. */

import { unsupported } from '../mistake.ts';
import type { Cursor } from './cursor.ts';
import { constant } from './literals.ts';
import { parsePrimary, refuseSubquery } from './primary.ts';
import { type Item, type Node, type OrderItem, operation } from './syntax.ts';

/** From the loosest to the tightest. */
const LEVELS = [
  ['=', '==', '<=>', '<>', '!=', '<', '<=', '>', '>='],
  ['|'],
  ['^'],
  ['&'],
  ['+', '-', '||'],
  ['*', '/', '%', 'DIV'],
];
const PRECEDENCE = new Map(LEVELS.flatMap((symbols, level) => symbols.map((symbol) => [symbol, level] as const)));
const CORE_NAMES: Readonly<Record<string, string>> = { '==': '=', '<>': '!=', '||': 'concat', DIV: 'div' };
const NEGATABLE = ['BETWEEN', 'IN', 'LIKE', 'ILIKE', 'RLIKE', 'REGEXP'] as const;

export function parseExpression(cursor: Cursor): Node {
  return chain(cursor, 'OR', () => chain(cursor, 'AND', () => parseNegation(cursor)));
}

export function parseItem(cursor: Cursor): Item {
  const node = parseExpression(cursor);
  if (cursor.sees('AS', '(')) throw unsupported('several aliases for one expression', cursor.at);
  return { node, alias: node.kind === 'star' ? undefined : cursor.alias() };
}

export function parseOrder(cursor: Cursor): OrderItem[] {
  return cursor.list(() => {
    const node = parseExpression(cursor);
    const descending = cursor.takeOneOf('ASC', 'DESC') === 'DESC';
    const nullsFirst = cursor.take('NULLS', 'FIRST') || (!cursor.take('NULLS', 'LAST') && !descending);
    return { node, descending, nullsFirst };
  });
}

function chain(cursor: Cursor, word: string, operand: () => Node): Node {
  const args = [operand()];
  while (cursor.take(word)) args.push(operand());
  return args.length === 1 ? args[0] : operation(args[0].at, word.toLowerCase(), args);
}

function parseNegation(cursor: Cursor): Node {
  const { at } = cursor;
  if (cursor.takeOneOf('NOT', '!')) return operation(at, 'not', [cursor.nested(() => parseNegation(cursor))]);
  const value = parseValue(cursor);
  if (cursor.take('IS')) return parseIs(cursor, value);
  const negated = NEGATABLE.some((word) => cursor.take('NOT', word));
  const word = negated ? (cursor.peek(-1).key as (typeof NEGATABLE)[number]) : cursor.takeOneOf(...NEGATABLE);
  if (word === undefined) return value;
  const test = parsePredicate(cursor, word, value);
  return negated ? operation(at, 'not', [test]) : test;
}

function parseIs(cursor: Cursor, value: Node): Node {
  const { at } = value;
  const negated = cursor.take('NOT');
  if (cursor.takeOneOf('NULL', 'UNKNOWN')) return operation(at, negated ? 'isnotnull' : 'isnull', [value]);
  const differs = cursor.take('DISTINCT', 'FROM');
  const truth = differs ? undefined : cursor.takeOneOf('TRUE', 'FALSE');
  if (!differs && !truth) throw cursor.expected('NULL, TRUE, FALSE or DISTINCT FROM');
  const same = operation(at, '<=>', [value, differs ? parseValue(cursor) : constant(at, truth === 'TRUE')]);
  return negated === differs ? same : operation(at, 'not', [same]);
}

function parsePredicate(cursor: Cursor, word: (typeof NEGATABLE)[number], value: Node): Node {
  const { at } = cursor.peek(-1);
  if (word === 'BETWEEN') {
    const low = parseValue(cursor);
    cursor.expect('AND');
    return { kind: 'function', at, name: 'between', args: [value, low, parseValue(cursor)].map((node) => ({ node })) };
  }
  const list = (): Node[] => cursor.parenthesised(() => cursor.list(() => parseExpression(cursor)));
  if (word === 'IN') {
    refuseSubquery(cursor);
    return operation(at, 'in', [value, ...list()]);
  }
  const name = word === 'REGEXP' ? 'rlike' : word.toLowerCase();
  const quantifier = cursor.peek(1).key === '(' ? cursor.takeOneOf('ANY', 'SOME', 'ALL') : undefined;
  if (quantifier) throw unsupported(`${word} ${quantifier}`, at, 'Join the patterns with OR or AND.');
  const args = [value, parseValue(cursor)];
  if (cursor.take('ESCAPE')) args.push(constant(at, cursor.next().text));
  return operation(at, name, args);
}

/** An expression with no AND, OR, NOT or predicate at its top. */
export function parseValue(cursor: Cursor, loosest = 0): Node {
  let left = parseUnary(cursor);
  for (;;) {
    const { key, at } = cursor.peek();
    const level = PRECEDENCE.get(key) ?? -1;
    if (level < loosest) return left;
    cursor.next();
    if ((key === '<' || key === '>') && cursor.sees(key)) throw unsupported('the shift operators', at);
    left = operation(at, CORE_NAMES[key] ?? key, [left, parseValue(cursor, level + 1)]);
  }
}

function parseUnary(cursor: Cursor): Node {
  const { at, key } = cursor.peek();
  const isLiteral = key === '-' && cursor.peek(1).kind === 'number';
  const sign = isLiteral ? undefined : cursor.takeOneOf('-', '+', '~');
  if (sign === undefined) return parsePrimary(cursor);
  const node = cursor.nested(() => parseUnary(cursor));
  return sign === '+'
    ? { kind: 'function', at, name: 'positive', args: [{ node }] }
    : operation(at, sign === '-' ? 'negative' : sign, [node]);
}
