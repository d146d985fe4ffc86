import type { Cursor } from './cursor.ts';
import { parseExpression } from './operators.ts';
import { ROW } from './primary.ts';
import type { Grouping } from './syntax.ts';

/** Reads what follows GROUP BY. The grouping sets are every combination of one set from each part. */
export function parseGroupBy(cursor: Cursor): Grouping[] {
  const { at } = cursor;
  const parts = cursor.list(() => parseAnalytics(cursor) ?? parseKey(cursor));
  if (parts.some(({ kind }) => kind !== 'list')) return parts;
  if (cursor.take('WITH', 'ROLLUP')) return [{ kind: 'rollup', at, parts }];
  if (cursor.take('WITH', 'CUBE')) return [{ kind: 'cube', at, parts }];
  const sets = cursor.sees('GROUPING', 'SETS') && parseAnalytics(cursor);
  return sets ? [{ kind: 'among', at, parts: [sets, ...parts] }] : parts;
}

function parseKey(cursor: Cursor): Grouping {
  return { kind: 'list', at: cursor.at, nodes: [parseExpression(cursor)] };
}

function parseAnalytics(cursor: Cursor): Grouping | undefined {
  const { at } = cursor;
  const inside = (part: () => Grouping): Grouping[] => cursor.parenthesised(() => cursor.list(part));
  if (cursor.take('GROUPING', 'SETS'))
    return { kind: 'sets', at, parts: inside(() => parseAnalytics(cursor) ?? parseSet(cursor)) };
  const word = cursor.peek(1).key === '(' ? cursor.takeOneOf('ROLLUP', 'CUBE') : undefined;
  return word && { kind: word === 'CUBE' ? 'cube' : 'rollup', at, parts: inside(() => parseSet(cursor)) };
}

/** `(a, b)`, `()` or one expression, which may itself start with a parenthesis. */
function parseSet(cursor: Cursor): Grouping {
  const { at } = cursor;
  if (cursor.take('(', ')')) return { kind: 'list', at, nodes: [] };
  const node = parseExpression(cursor);
  return {
    kind: 'list',
    at,
    nodes: node.kind === 'function' && node.name === ROW ? node.args.map((item) => item.node) : [node],
  };
}
