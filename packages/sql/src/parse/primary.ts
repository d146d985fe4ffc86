/** Names, stars, CASE, casts and parentheses, with any fields and subscripts after them. */
import { unsupported } from '../mistake.ts';
import { parseCall } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { constant, parseLiteral } from './literals.ts';
import { parseExpression, parseItem } from './operators.ts';
import { type Name, type Node, operation } from './syntax.ts';

const CLAUSES = ['SELECT', 'FROM', 'WHERE', 'HAVING', 'UNION', 'AND', 'OR', 'AS', 'WHEN', 'THEN', 'ELSE'];

export function refuseSubquery(cursor: Cursor): void {
  if (
    ['SELECT', 'WITH', 'VALUES', 'TABLE', 'FROM'].some((word) => cursor.sees('(', word)) &&
    !['.', ')', ','].includes(cursor.peek(2).key)
  ) {
    throw unsupported(
      'subqueries in expressions, correlated or not',
      cursor.at,
      'A subquery can stand in FROM or WITH.',
    );
  }
}

export function parseName(cursor: Cursor, what = "a column's name"): Name {
  const { at } = cursor;
  const parts = [cursor.name(what)];
  while (cursor.peek(1).key !== '*' && cursor.take('.')) parts.push(cursor.name('a name'));
  return { kind: 'name', at, parts };
}

/** A type, as DDL for the core to read. */
export function parseTypeText(cursor: Cursor): string {
  const { at, key } = cursor.peek();
  if (key === 'MAP' || key === 'TIMESTAMP_NTZ' || key === 'INTERVAL') throw unsupported(`casts to ${key}`, at);
  let text = cursor.name('a type');
  const [open, close] = key === 'ARRAY' || key === 'STRUCT' ? '<>' : '()';
  for (let depth = 0; depth > 0 || cursor.sees(open); ) {
    if (cursor.peek().kind === 'end') throw cursor.expected(`"${close}"`);
    const token = cursor.next();
    depth += Number(token.key === open) - Number(token.key === close);
    text +=
      token.kind === 'name'
        ? ` \`${token.text.replaceAll('`', '``')}\``
        : token.kind === 'word'
          ? ` ${token.text}`
          : token.text;
    if (depth === 0) break;
  }
  return text;
}

export function parsePrimary(cursor: Cursor): Node {
  let node = parseAtom(cursor);
  for (;;) {
    const { at } = cursor;
    if (cursor.take('[')) {
      node = operation(at, 'field', [node, cursor.nested(() => parseExpression(cursor))]);
      cursor.expect(']');
    } else if (cursor.take('.')) {
      node = operation(at, 'field', [node, constant(at, cursor.name("a field's name"))]);
    } else if (cursor.take('::')) {
      node = operation(at, 'cast', [node, constant(at, parseTypeText(cursor))]);
    } else if (cursor.sees('->') || cursor.sees('=>') || cursor.sees('COLLATE')) {
      throw unsupported({ '->': 'lambda functions', '=>': 'named arguments' }[cursor.peek().key] ?? 'collations', at);
    } else {
      return node;
    }
  }
}

function parseAtom(cursor: Cursor): Node {
  const { at, key, kind } = cursor.peek();
  const value = parseLiteral(cursor);
  if (value) return value;
  if (cursor.take('*')) return parseStar(cursor, [], at);
  if (cursor.take(':')) return { kind: 'parameter', at, name: cursor.name("a parameter's name") };
  if (key === '?') throw unsupported('positional parameters', at, 'Name each one, as in :limit.');
  if (cursor.take('CASE')) return cursor.nested(() => parseCase(cursor, at));
  refuseSubquery(cursor);
  if (key === '(') {
    const args = cursor.parenthesised(() => cursor.list(() => parseItem(cursor)));
    return args.length === 1 && args[0].alias === undefined ? args[0].node : { kind: 'function', at, name: ROW, args };
  }
  if ((kind !== 'word' && kind !== 'name') || CLAUSES.includes(key)) throw cursor.expected('an expression');
  if (cursor.peek(1).key === '(') return parseCall(cursor);
  if (/^CURRENT_(DATE|TIMESTAMP|USER)$/.test(key))
    return { kind: 'function', at, name: cursor.next().text.toLowerCase(), args: [] };
  const name = parseName(cursor);
  return cursor.take('.', '*') ? parseStar(cursor, name.parts, at) : name;
}

/** The function that `(a, b)` stands for. */
export const ROW = '(row)';

function parseStar(cursor: Cursor, qualifier: readonly string[], at: number): Node {
  const excepts = cursor.peek(2).key !== 'SELECT' && cursor.peek(1).key === '(' && cursor.take('EXCEPT');
  return {
    kind: 'star',
    at,
    qualifier,
    except: excepts ? cursor.parenthesised(() => cursor.list(() => parseName(cursor))) : [],
  };
}

function parseCase(cursor: Cursor, at: number): Node {
  const subject = cursor.sees('WHEN') ? undefined : parseExpression(cursor);
  const args: Node[] = [];
  cursor.expect('WHEN');
  do {
    const test = parseExpression(cursor);
    cursor.expect('THEN');
    args.push(subject ? operation(test.at, '=', [subject, test]) : test, parseExpression(cursor));
  } while (cursor.take('WHEN'));
  if (cursor.take('ELSE')) args.push(parseExpression(cursor));
  cursor.expect('END');
  return operation(at, 'case', args);
}
