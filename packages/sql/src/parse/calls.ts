/** Function calls, with the clauses that may follow them, and windows. */
import { Mistake } from '../mistake.ts';
import type { Cursor } from './cursor.ts';
import { constant } from './literals.ts';
import { parseExpression, parseItem, parseOrder, parseValue } from './operators.ts';
import { parseName, parseTypeText, refuseSubquery } from './primary.ts';
import {
  type FrameBound,
  type FunctionCall,
  type Node,
  operation,
  type WindowBody,
  type WindowSyntax,
} from './syntax.ts';

const TRIMS = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' };

type Inside = Pick<FunctionCall, 'name' | 'args' | 'distinct' | 'nulls'>;

export function parseCall(cursor: Cursor): Node {
  const { at } = cursor;
  const name = cursor.name("a function's name").toLowerCase();
  refuseSubquery(cursor);
  if (name === 'cast' || name === 'try_cast') {
    return cursor.parenthesised(() => {
      const value = parseExpression(cursor);
      cursor.expect('AS');
      const args = [value, constant(at, parseTypeText(cursor))];
      return name === 'cast' ? operation(at, name, args) : { kind: 'function', at, name, args: [] };
    });
  }
  const inside = cursor.parenthesised(() => parseArguments(cursor, name));
  const within = cursor.take('WITHIN', 'GROUP')
    ? cursor.parenthesised(() => after(cursor, 'ORDER BY', parseOrder))
    : undefined;
  const hasFilter = cursor.peek(1).key === '(' && cursor.take('FILTER');
  const filter = hasFilter ? cursor.parenthesised(() => after(cursor, 'WHERE', parseExpression)) : undefined;
  const nulls = parseNulls(cursor) ?? inside.nulls;
  return {
    kind: 'function',
    at,
    ...inside,
    within,
    filter,
    nulls,
    over: cursor.take('OVER') ? parseWindow(cursor) : undefined,
  };
}

function after<T>(cursor: Cursor, words: string, parse: (cursor: Cursor) => T): T {
  cursor.expect(...words.split(' '));
  return parse(cursor);
}

function parseNulls(cursor: Cursor): FunctionCall['nulls'] {
  return (['IGNORE', 'RESPECT'] as const).find((word) => cursor.take(word, 'NULLS'));
}

function parseArguments(cursor: Cursor, name: string): Inside {
  const of = (called: string, ...nodes: Node[]): Inside => ({ name: called, args: nodes.map((node) => ({ node })) });
  if (cursor.sees(')')) return of(name);
  if (name === 'extract') return of(name, constant(cursor.at, cursor.next().text), after(cursor, 'FROM', parseValue));
  const side = name === 'trim' ? cursor.takeOneOf('BOTH', 'LEADING', 'TRAILING') : undefined;
  if (name === 'trim' && cursor.take('FROM')) return of(TRIMS[side ?? 'BOTH'], parseValue(cursor));
  if (name === 'struct') return { name, args: cursor.list(() => parseItem(cursor)) };
  const distinct = cursor.takeOneOf('DISTINCT', 'ALL') === 'DISTINCT';
  const nodes = [name === 'position' ? parseValue(cursor) : parseExpression(cursor)];
  if (side || (name === 'trim' && cursor.sees('FROM')))
    return of(TRIMS[side ?? 'BOTH'], nodes[0], after(cursor, 'FROM', parseValue));
  const separators = name === 'position' ? ['IN'] : name === 'substring' || name === 'substr' ? ['FROM', 'FOR'] : [];
  while (cursor.takeOneOf(',', ...separators.slice(nodes.length - 1, nodes.length)))
    nodes.push(parseExpression(cursor));
  return { ...of(name, ...nodes), distinct, nulls: parseNulls(cursor) };
}

export function parseWindow(cursor: Cursor): WindowSyntax {
  if (!cursor.sees('(')) return parseName(cursor, 'a window');
  const isName = cursor.peek(2).key === ')';
  return cursor.parenthesised(() => (isName ? parseName(cursor, 'a window') : parseWindowBody(cursor)));
}

function parseWindowBody(cursor: Cursor): WindowBody {
  const partitionBy = cursor.takeOneOf('PARTITION', 'DISTRIBUTE')
    ? after(cursor, 'BY', () => cursor.list(() => parseExpression(cursor)))
    : [];
  const orderBy = cursor.takeOneOf('ORDER', 'SORT') ? after(cursor, 'BY', parseOrder) : [];
  const unit = cursor.takeOneOf('ROWS', 'RANGE');
  if (unit === undefined) return { kind: 'window', partitionBy, orderBy };
  const between = cursor.take('BETWEEN');
  const start = parseBound(cursor);
  const end: FrameBound = between ? after(cursor, 'AND', parseBound) : { sign: 0 };
  return { kind: 'window', partitionBy, orderBy, frame: { unit: unit === 'ROWS' ? 'rows' : 'range', start, end } };
}

function parseBound(cursor: Cursor): FrameBound {
  if (cursor.take('CURRENT', 'ROW')) return { sign: 0 };
  const size = cursor.take('UNBOUNDED') ? undefined : parseValue(cursor);
  if (size?.kind === 'name') throw new Mistake('A frame ends at UNBOUNDED, CURRENT ROW or a constant.', size.at);
  const side = cursor.takeOneOf('PRECEDING', 'FOLLOWING');
  if (side === undefined) throw cursor.expected('PRECEDING or FOLLOWING');
  return { sign: side === 'PRECEDING' ? -1 : 1, size };
}
