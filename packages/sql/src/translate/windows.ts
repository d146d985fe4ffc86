import {
  type AggregateCall,
  column,
  didYouMean,
  evaluateConstant,
  type FrameOffset,
  type FrameSpec,
  type Interval,
  invalidQuery,
  printWindow,
} from '@rxcube/core';
import { Mistake } from '../mistake.ts';
import type { FrameBound, Node, Select, WindowBody, WindowSyntax } from '../parse/syntax.ts';
import type { Called } from './aggregates.ts';
import type { Term } from './term.ts';

const NO_FRAME = ['row_number', 'rank', 'dense_rank', 'percent_rank', 'cume_dist', 'ntile', 'lag', 'lead'];

export function bodyOf(window: WindowSyntax, named: Select['windows']): WindowBody {
  let body = window;
  for (let hops = 0; body.kind === 'name'; hops++) {
    const name = body.parts.join('.');
    const found = hops <= named.size ? named.get(name.toLowerCase()) : undefined;
    if (found === undefined)
      throw new Mistake(`There is no window \`${name}\`.${didYouMean(name, named.keys())}`, body.at);
    body = found;
  }
  return body;
}

function offsetOf({ sign }: FrameBound, size: Term | undefined): FrameOffset {
  if (size === undefined) return sign === 0 ? 0 : sign * Number.POSITIVE_INFINITY;
  const { value, type } = evaluateConstant(size.expr);
  if (typeof value === 'number' || typeof value === 'bigint') return sign * Number(value) + 0;
  if (type !== 'interval' || value === null)
    throw invalidQuery(`A frame's bound must be a number or an interval, but is ${size.text}.`);
  const { months, days, millis } = value as Interval;
  return { months: sign * months + 0, days: sign * days + 0, millis: sign * millis + 0 };
}

function frameOf(
  { unit, start, end }: NonNullable<WindowBody['frame']>,
  translate: (node: Node) => Term,
): { spec: FrameSpec; text: string } {
  const [first, last] = [start, end].map((bound) => {
    const size = bound.size && translate(bound.size);
    const offset = offsetOf(bound, size);
    if (unit === 'rows' && size && Math.abs(offset as number) >= 2 ** 31)
      throw invalidQuery(`${size.text} is too many rows for a frame.`);
    return {
      offset,
      text:
        bound.sign === 0 ? 'CURRENT ROW' : `${size?.text ?? 'UNBOUNDED'} ${bound.sign < 0 ? 'PRECEDING' : 'FOLLOWING'}`,
    };
  });
  return {
    spec: { unit, start: first.offset, end: last.offset },
    text: `${unit.toUpperCase()} BETWEEN ${first.text} AND ${last.text}`,
  };
}

/** The engine can run these, and the builder takes them, but a statement that Spark refuses is not Spark SQL. */
function checkAsSparkDoes({ name, filter }: AggregateCall, { orderBy, frame }: WindowBody): void {
  if (filter) throw invalidQuery(`FILTER cannot be used with OVER. Write ${name}(CASE WHEN … THEN … END).`);
  const isWhole =
    orderBy.length === 0 && [frame?.start, frame?.end].every((bound) => !bound || (bound.sign !== 0 && !bound.size));
  if (isWhole || !['median', 'percentile_cont', 'percentile_disc'].includes(name)) return;
  throw invalidQuery(`${name} takes a window with no order and no frame. percentile(value, fraction) takes any.`);
}

export function overOf(fn: Called, body: WindowBody, translate: (node: Node) => Term): Term {
  const partitionBy = body.partitionBy.map(translate);
  const order = body.orderBy.map(({ node, descending, nullsFirst }) => ({
    term: translate(node),
    descending,
    nullsFirst,
  }));
  const frame = body.frame && frameOf(body.frame, translate);
  const isRunning = frame?.spec.start === Number.NEGATIVE_INFINITY && frame.spec.end === 0;
  if (frame && NO_FRAME.includes(fn.expr.name) && (!isRunning || fn.expr.name === 'lag' || fn.expr.name === 'lead')) {
    throw invalidQuery(`${fn.expr.name} does not take a frame.`);
  }
  if (fn.expr.kind === 'aggregate') checkAsSparkDoes(fn.expr, body);
  const windowWith = (part: (term: Term) => Term['expr']) => ({
    partitionBy: partitionBy.map(part),
    orderBy: order.map(({ term, ...direction }) => ({ expr: part(term), ...direction })),
  });
  return {
    expr: { kind: 'over', fn: fn.expr, window: { ...windowWith(({ expr }) => expr), frame: frame?.spec } },
    text: `${fn.text} OVER (${printWindow(
      windowWith(({ text }) => column(text)),
      fn.expr,
      frame?.text,
    )})`,
  };
}
