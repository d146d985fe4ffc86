/** What can follow FROM. */
import { unsupported } from '../mistake.ts';
import type { Cursor } from './cursor.ts';
import { parseIntervalText } from './literals.ts';
import { parseExpression, parseItem } from './operators.ts';
import { parseName, ROW } from './primary.ts';
import { parseStatement } from './statement.ts';
import type { Relation } from './syntax.ts';

const JOINS = [',', 'JOIN', 'INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL', 'NATURAL', 'SEMI', 'ANTI'];

export function parseFrom(cursor: Cursor): Relation {
  let relation = parseTable(cursor);
  for (let steps = 0; steps < 100; steps++) {
    const { key, at } = cursor.peek();
    if (JOINS.includes(key)) throw unsupported('joins', at);
    if (key === 'LATERAL' || key === 'UNPIVOT' || key === 'TABLESAMPLE') throw unsupported(key, at);
    if (cursor.take('PIVOT'))
      relation = aliased(
        cursor,
        cursor.parenthesised(() => parsePivot(cursor, relation, at)),
      );
    else if (cursor.take('WATERMARK')) relation = aliased(cursor, parseWatermark(cursor, relation, at));
    else break;
  }
  return relation;
}

export function parseColumnList(cursor: Cursor): string[] | undefined {
  return cursor.sees('(') ? cursor.parenthesised(() => cursor.list(() => cursor.name("a column's name"))) : undefined;
}

export function parseValues(cursor: Cursor): Relation {
  const { at } = cursor.next();
  const rows = cursor.list(() => {
    const node = parseExpression(cursor);
    return node.kind === 'function' && node.name === ROW ? node.args : [{ node }];
  });
  return aliased(cursor, { kind: 'values', at, rows });
}

function aliased(cursor: Cursor, input: Relation): Relation {
  const { at } = cursor;
  const name = cursor.sees('WATERMARK') ? undefined : cursor.alias();
  return name === undefined ? input : { kind: 'alias', at, input, name, columns: parseColumnList(cursor) };
}

function parseTable(cursor: Cursor): Relation {
  const { at } = cursor;
  if (cursor.sees('VALUES')) return parseValues(cursor);
  if (cursor.sees('LATERAL')) throw unsupported('LATERAL', at);
  if (cursor.sees('(')) {
    let ahead = 1;
    while (ahead < 1000 && cursor.peek(ahead).key === '(') ahead++;
    const isQuery = ['SELECT', 'WITH', 'VALUES', 'TABLE', 'FROM'].includes(cursor.peek(ahead).key);
    return aliased(
      cursor,
      cursor.parenthesised(() => (isQuery ? parseStatement(cursor) : parseFrom(cursor))),
    );
  }
  const name = parseName(cursor, "a table's name");
  if (!cursor.sees('(')) return aliased(cursor, name);
  if (name.parts.join().toLowerCase() !== 'range') throw unsupported(`the table function ${name.parts.join('.')}`, at);
  return aliased(cursor, {
    kind: 'range',
    at,
    args: cursor.parenthesised(() => cursor.list(() => parseExpression(cursor))),
  });
}

function parsePivot(cursor: Cursor, input: Relation, at: number): Relation {
  const aggregates = cursor.list(() => {
    const node = parseExpression(cursor);
    return { node, alias: cursor.sees('FOR') ? undefined : cursor.alias() };
  });
  cursor.expect('FOR');
  const columns = cursor.sees('(')
    ? cursor.parenthesised(() => cursor.list(() => parseName(cursor)))
    : [parseName(cursor)];
  cursor.expect('IN');
  const values = cursor.parenthesised(() => (cursor.take('ANY') ? undefined : cursor.list(() => parseItem(cursor))));
  return { kind: 'pivot', at, input, aggregates, columns, values };
}

/** `WATERMARK time DELAY OF INTERVAL … [MAX AHEAD INTERVAL …] [MAX JUMP INTERVAL …] [EMIT ON CLOSE]` */
function parseWatermark(cursor: Cursor, input: Relation, at: number): Relation {
  const interval = (): string => {
    cursor.expect('INTERVAL');
    return parseIntervalText(cursor).text;
  };
  const node = parseExpression(cursor);
  const time = { node, alias: cursor.sees('DELAY') ? undefined : cursor.alias() };
  cursor.expect('DELAY', 'OF');
  const delay = interval();
  const maxAhead = cursor.take('MAX', 'AHEAD') ? interval() : undefined;
  const maxJump = cursor.take('MAX', 'JUMP') ? interval() : undefined;
  return {
    kind: 'watermark',
    at,
    input,
    time,
    delay,
    maxAhead,
    maxJump,
    emit: cursor.take('EMIT', 'ON', 'CLOSE') ? 'close' : undefined,
  };
}
