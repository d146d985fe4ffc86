import { doubleText } from '../scalars/numbers.ts';
import { SCALARS } from '../scalars/registry.ts';
import { intervalText } from '../time/interval.ts';
import { printValue } from '../values/print.ts';
import type { Value } from '../values/value.ts';
import type { AggregateCall, Call, Expr, FrameOffset, FrameSpec, SortKey, WindowDefinition } from './expr.ts';

/** An expression as Spark spells it in a generated column name, such as `sum((a + 1))`. */
export function printExpr(expr: Expr): string {
  switch (expr.kind) {
    case 'column':
      return expr.name;
    case 'row':
      return '*';
    case 'literal':
      return expr.type === 'double' && typeof expr.value === 'number'
        ? doubleText(expr.value)
        : printLiteral(expr.value);
    case 'js':
      return `${expr.name ?? 'UDF'}()`;
    case 'call':
      return printCall(expr);
    case 'aggregate':
      return printAggregate(expr);
    case 'over':
      return `${printExpr(expr.fn)} OVER (${printWindow(expr.window, expr.fn)})`;
  }
}

/** The name that Spark gives an expression that is a column by itself. */
export function columnNameOf(expr: Expr): string {
  if (expr.kind !== 'call') return printExpr(expr);
  if (expr.name === 'window' || expr.name === 'session_window') return expr.name;
  const [first, second] = expr.args;
  if (expr.name === 'cast' && first.kind === 'column') return first.name;
  const isField = expr.name === 'field' && second.kind === 'literal' && typeof second.value === 'string';
  return isField ? (second.value as string) : printExpr(expr);
}

export function printSortKey({ expr, descending, nullsFirst }: SortKey): string {
  return `${printExpr(expr)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

/** The frame that Spark fills in, and shows, where a window has none. */
function impliedFrame({ name, args, kind }: AggregateCall | Call, isOrdered: boolean): string {
  if (name === 'lag' || name === 'lead') {
    const offset = `${(name === 'lag' ? -1 : 1) * (args[1]?.kind === 'literal' ? Number(args[1].value) : 1)} FOLLOWING`;
    return `ROWS BETWEEN ${offset} AND ${offset}`;
  }
  const byPeers = isOrdered && (kind === 'aggregate' || name === 'cume_dist' || name === 'nth_value');
  return printFrame({ unit: byPeers ? 'range' : 'rows', start: -Infinity, end: isOrdered ? 0 : Infinity });
}

export function printWindow(
  { partitionBy, orderBy, frame }: WindowDefinition,
  fn: AggregateCall | Call,
  frameText = frame && printFrame(frame),
): string {
  const parts = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(printExpr).join(', ')}`,
    orderBy.length > 0 && `ORDER BY ${orderBy.map(printSortKey).join(', ')}`,
    frameText ?? impliedFrame(fn, orderBy.length > 0),
  ];
  return parts.filter(Boolean).join(' ');
}

export function printFrame({ unit, start, end }: FrameSpec): string {
  return `${unit.toUpperCase()} BETWEEN ${printOffset(start)} AND ${printOffset(end)}`;
}

function printOffset(offset: FrameOffset): string {
  if (offset === 0) return 'CURRENT ROW';
  if (typeof offset !== 'number') return `INTERVAL '${intervalText(offset)}' FOLLOWING`;
  const size = Math.abs(offset);
  return `${size === Number.POSITIVE_INFINITY ? 'UNBOUNDED' : size} ${offset < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
}

function printLiteral(value: Value): string {
  if (value === null) return 'NULL';
  if (Array.isArray(value)) return `array(${value.map(printLiteral).join(', ')})`;
  return typeof value === 'object' ? printValue(value) : String(value);
}

function printCall({ name, args }: Call): string {
  const texts = args.map(printExpr);
  if (name === 'and' || name === 'or') return texts.reduce((left, right) => `(${left} ${name.toUpperCase()} ${right})`);
  if (name.endsWith('rank')) return `${name.toUpperCase()}()`;
  if (name === 'lag' || name === 'lead') return `${name}(${texts[0]}, ${texts[1] ?? 1}, ${texts[2] ?? 'NULL'})`;
  if (name === 'case') {
    const words = texts.map((text, i) => `${i % 2 === 1 ? 'THEN' : i === texts.length - 1 ? 'ELSE' : 'WHEN'} ${text}`);
    return `CASE ${words.join(' ')} END`;
  }
  const literals = args.map((arg) => (arg.kind === 'literal' ? arg.value : undefined));
  return SCALARS.get(name)?.print?.(texts, literals) ?? `${name}(${texts.join(', ')})`;
}

/** Spark leaves the constants of these out of a name. */
const SHOWS_ONE_ARGUMENT = new Set(['first', 'last', 'approx_count_distinct']);

function printAggregate({ name, args, distinct, filter }: AggregateCall): string {
  const texts = (SHOWS_ONE_ARGUMENT.has(name) ? args.slice(0, 1) : args).map(printExpr);
  if (name === 'percentile' && texts.length === 2) texts.push('1');
  if (name === 'percentile_approx' && texts.length === 2) texts.push('10000');
  const call = `${name}(${distinct ? 'DISTINCT ' : ''}${texts.join(', ')})`;
  return filter ? `${call} FILTER (WHERE ${printExpr(filter)})` : call;
}
