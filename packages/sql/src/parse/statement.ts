import { Mistake, unsupported } from '../mistake.ts';
import { parseWindow } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { parseGroupBy } from './group-by.ts';
import { parseExpression, parseItem, parseOrder } from './operators.ts';
import { parseName } from './primary.ts';
import { parseColumnList, parseFrom, parseValues } from './relations.ts';
import type { Relation, Select, Statement, WindowSyntax } from './syntax.ts';

const COMMANDS = [
  'CREATE',
  'INSERT',
  'UPDATE',
  'DELETE',
  'MERGE',
  'DROP',
  'ALTER',
  'SET',
  'RESET',
  'USE',
  'SHOW',
  'DESCRIBE',
  'EXPLAIN',
  'CACHE',
];
const LACKING: Readonly<Record<string, [what: string, advice?: string]>> = {
  INTERSECT: ['INTERSECT'],
  EXCEPT: ['EXCEPT'],
  MINUS: ['MINUS'],
  QUALIFY: ['QUALIFY', 'Put the window function in a subquery, and filter that.'],
  SORT: ['SORT BY', 'Use ORDER BY.'],
  CLUSTER: ['CLUSTER BY'],
  DISTRIBUTE: ['DISTRIBUTE BY'],
  '|>': ['the pipe syntax'],
};

export function parseText(cursor: Cursor): Statement {
  const { key, at } = cursor.peek();
  if (COMMANDS.includes(key)) throw unsupported(`${key} statements`, at, 'Give one query.');
  const statement = parseStatement(cursor);
  let ended = false;
  while (cursor.take(';')) ended = true;
  if (cursor.peek().kind === 'end') return statement;
  throw ended ? unsupported('several statements in one text', cursor.at) : cursor.expected('the end of the query');
}

export function parseStatement(cursor: Cursor): Statement {
  const { at } = cursor;
  const tables = cursor.take('WITH') ? parseTables(cursor) : [];
  const body = parseUnion(cursor);
  const orderBy = clause(cursor, 'ORDER BY', parseOrder);
  // Spark takes WINDOW here too.
  const windows = body.kind === 'select' ? parseWindows(cursor, body.windows) : undefined;
  const limit = cursor.take('LIMIT', 'ALL') ? undefined : clause(cursor, 'LIMIT', parseExpression);
  const offset = clause(cursor, 'OFFSET', parseExpression);
  const lacking = LACKING[cursor.peek().key];
  if (lacking) throw unsupported(lacking[0], cursor.at, lacking[1]);
  return {
    kind: 'statement',
    at,
    tables,
    body: windows ? { ...(body as Select), windows } : body,
    orderBy,
    limit,
    offset,
  };
}

function clause<T>(cursor: Cursor, words: string, parse: (cursor: Cursor) => T): T | undefined {
  const [first, ...rest] = words.split(' ');
  if (!cursor.take(first)) return undefined;
  cursor.expect(...rest);
  return parse(cursor);
}

function parseTables(cursor: Cursor): Statement['tables'] {
  if (cursor.sees('RECURSIVE') && cursor.peek(1).key !== 'AS') throw unsupported('WITH RECURSIVE', cursor.at);
  return cursor.list(() => {
    const { at } = cursor;
    const name = cursor.name("a table's name");
    const columns = ['SELECT', 'WITH'].includes(cursor.peek(1).key) ? undefined : parseColumnList(cursor);
    cursor.take('AS');
    const input = cursor.parenthesised(() => parseStatement(cursor));
    return { name, relation: { kind: 'alias', at, input, name, columns } };
  });
}

function parseUnion(cursor: Cursor): Select | Relation {
  let inputs = [parseTerm(cursor)];
  let distinct = false;
  const { at } = cursor;
  while (cursor.take('UNION')) {
    const all = cursor.takeOneOf('ALL', 'DISTINCT') === 'ALL';
    if (all && distinct) inputs = [{ kind: 'union', at, inputs, distinct }];
    distinct = !all;
    inputs.push(parseTerm(cursor));
  }
  return inputs.length === 1 ? inputs[0] : { kind: 'union', at, inputs, distinct };
}

function parseTerm(cursor: Cursor): Select | Relation {
  if (cursor.sees('SELECT')) return parseSelect(cursor);
  if (cursor.sees('VALUES')) return parseValues(cursor);
  if (cursor.take('TABLE')) return parseName(cursor, "a table's name");
  if (cursor.sees('FROM')) throw unsupported('a query that starts with FROM', cursor.at);
  if (!cursor.sees('(')) throw cursor.expected('SELECT');
  return cursor.parenthesised(() => parseStatement(cursor));
}

function parseSelect(cursor: Cursor): Select {
  const { at } = cursor.next();
  const distinct = cursor.takeOneOf('DISTINCT', 'ALL') === 'DISTINCT';
  const items = cursor.list(() => parseItem(cursor));
  const from = clause(cursor, 'FROM', parseFrom);
  const where = clause(cursor, 'WHERE', parseExpression);
  const groupBy = clause(cursor, 'GROUP BY', parseGroupBy);
  const having = clause(cursor, 'HAVING', parseExpression);
  return {
    kind: 'select',
    at,
    distinct,
    items,
    from,
    where,
    groupBy,
    having,
    windows: parseWindows(cursor, new Map()),
  };
}

function parseWindows(cursor: Cursor, known: Select['windows']): Select['windows'] {
  const windows = new Map<string, WindowSyntax>(known);
  if (!cursor.take('WINDOW')) return windows;
  cursor.list(() => {
    const { at } = cursor;
    const name = cursor.name("a window's name").toLowerCase();
    if (windows.has(name)) throw new Mistake(`The window \`${name}\` is defined twice.`, at);
    cursor.expect('AS');
    windows.set(name, parseWindow(cursor));
  });
  return windows;
}
