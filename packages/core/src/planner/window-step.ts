import { invalidQuery } from '../errors.ts';
import { applied, asValue, type Bound, bind } from '../expressions/bind.ts';
import { closureOf } from '../expressions/closure.ts';
import { HIDDEN } from '../expressions/columns.ts';
import {
  column,
  type Expr,
  type Named,
  type OverCall,
  partsOf,
  rewrite,
  WHOLE_ROW,
  type WindowDefinition,
} from '../expressions/expr.ts';
import { identityOf } from '../expressions/identity.ts';
import { extentOf } from '../operators/frames/frame.ts';
import type { WindowSpec } from '../operators/frames/spec.ts';
import type { Top } from '../operators/frames/top.ts';
import { WindowOperator } from '../operators/frames/window-operator.ts';
import type { LimitPlan } from '../plan/plan.ts';
import { printValue } from '../values/print.ts';
import { idleTimeoutOf, instantOf, isEventTime, lateStep, readsSource } from './event-time.ts';
import { checkWholeDays, horizonOf, measurable, measureOf } from './frames.ts';
import { projectionOf } from './projection.ts';
import { projectStep } from './row-steps.ts';
import { type Planning, type Step, scopeOf } from './step.ts';
import { WindowFunctions } from './window-functions.ts';

type Cut = Pick<Top, 'rank' | 'count' | 'skip'>;

const TOP_RANKS: readonly string[] = ['row_number', 'rank', 'dense_rank'];

/** A projection that may have window functions in it. Those over one partitioning and one order share an operator. */
export function selectStep(
  given: Step,
  named: readonly Named[],
  keepExcept: readonly string[] | undefined,
  planning: Planning,
): Step {
  const windows = new Map<string, Map<string, OverCall>>();
  for (const part of named.flatMap(({ expr }) => partsOf(expr))) {
    if (part.kind !== 'over') continue;
    const { partitionBy, orderBy, frame } = part.window;
    const shared = identityOf([partitionBy, orderBy]);
    const identity = measureOf(frame) === 'number' ? `${shared} in numbers` : shared;
    windows.set(identity, (windows.get(identity) ?? new Map()).set(identityOf(part), part));
  }
  const groups = [...windows.values()];
  const last = groups.pop();
  if (last === undefined) return projectStep(given, named, keepExcept, planning);

  // Each window but the last adds hidden columns, and the last one makes the whole row.
  const names = new Map<string, string>();
  let input = given;
  for (const calls of groups) {
    for (const identity of calls.keys()) names.set(identity, `${HIDDEN}over${names.size}`);
    const outputs = [...calls].map(([identity, expr]) => ({ name: names.get(identity) as string, expr }));
    input = windowStep(input, [...calls.values()], outputs, [], planning);
  }
  const computed = (expr: Expr): Expr | undefined => {
    const name = expr.kind === 'over' ? names.get(identityOf(expr)) : undefined;
    return name === undefined ? (expr.kind === 'over' ? expr : undefined) : column(name);
  };
  const outputs = named.map(({ name, expr }) => ({ name, expr: rewrite(expr, computed) }));
  return windowStep(input, [...last.values()], outputs, keepExcept && [...keepExcept, ...names.values()], planning);
}

/** Tells which columns of its input a window reads, in any letter case. Undefined if it reads whole rows. */
function readTestOf(outputs: readonly Named[], { partitionBy, orderBy }: WindowDefinition): WindowSpec['isRead'] {
  const parts = [...partitionBy, ...[...outputs, ...orderBy].map(({ expr }) => expr)].flatMap(partsOf);
  if (parts.some(({ kind }) => kind === 'js' || kind === 'row')) return undefined;
  const names = parts.flatMap((part) => (part.kind === 'column' ? [part.name, part.name.split('.')[0]] : []));
  const read = new Set(names.map((name) => name.toLowerCase()));
  return (name) => read.has(name.toLowerCase());
}

/** LIMIT and OFFSET are a top-N of one partition, in the input's order. */
export function limitStep(input: Step, { limit, offset = 0 }: LimitPlan, planning: Planning): Step {
  for (const count of [limit ?? 0, offset]) {
    if (!Number.isSafeInteger(count) || count < 0)
      throw invalidQuery(`A limit or an offset must be a whole number, 0 or more, but is ${printValue(count)}.`);
  }
  const cut: Cut = { rank: 'row_number', count: offset + (limit ?? Number.POSITIVE_INFINITY), skip: offset };
  return windowStep(input, [], undefined, [], planning, cut);
}

/** With no `calls`, the window is the whole input in its own order, and with no `named`, rows pass as they are. */
function windowStep(
  given: Step,
  calls: readonly OverCall[],
  named: readonly Named[] | undefined,
  keepExcept: readonly string[] | undefined,
  planning: Planning,
  cut?: Cut,
): Step {
  const window: WindowDefinition = calls[0]?.window ?? { partitionBy: [], orderBy: given.order ?? [] };
  const scope = scopeOf(given, planning);
  const planner = new WindowFunctions(scope);
  const functions = calls.map((call) => planner.add(call));
  const frames = functions.map(({ sees }) => sees);

  const current: WindowSpec['current'] = { member: undefined };
  const identities = calls.map(identityOf);
  const resolve = (expr: Expr): Bound | undefined => {
    const index = expr.kind === 'over' ? identities.indexOf(identityOf(expr)) : -1;
    return index < 0
      ? undefined
      : applied(expr, functions[index].type, () => current.member?.valueAt(index) ?? null, [bind(WHOLE_ROW, scope)]);
  };
  const projection = named && projectionOf(given, named, keepExcept, { ...scope, resolve });

  const idleTimeout = idleTimeoutOf(given, planning);
  const [leading] = window.orderBy;
  const closingKey = window.partitionBy.findIndex((expr) => isEventTime(expr, given));
  const byTime =
    closingKey < 0 && !cut && window.orderBy.length > 0 && !leading.descending && isEventTime(leading.expr, given);
  // A window of time is no instant that history could be measured from.
  const isInstant = byTime && typeof bind(leading.expr, scope).type !== 'object';
  const horizon = isInstant && idleTimeout === undefined && !given.eventTime?.nullable ? horizonOf(frames) : undefined;
  const time = closingKey >= 0 ? window.partitionBy[closingKey] : horizon && leading.expr;
  const input = time ? lateStep(given, instantOf(time, scope, true), planning) : given;
  if (leading && bind(leading.expr, scope).type === 'date') for (const frame of frames) checkWholeDays(frame);
  const measure = frames.map(measureOf).find(Boolean) ?? (horizon && 'time');
  const readTime = horizon && measure === 'number' ? closureOf(bind(leading.expr, scope)) : undefined;
  const looksOnlyUp = frames.every(
    ({ unit, end }) => extentOf(end)[1] <= 0 && (unit === 'rows' || cut?.rank !== 'row_number'),
  );

  const spec: WindowSpec = {
    partitionBy: window.partitionBy.map((expr) => asValue(bind(expr, scope))),
    orderBy: window.orderBy.map(({ expr }, i) =>
      measurable(bind(expr, scope), i === 0 ? measure : undefined, planning.timeZone),
    ),
    directions: window.orderBy,
    functions: functions.map(({ make }) => make),
    summarised: planner.summarised.buffers,
    inputs: planner.inputs,
    builder: projection?.builder ?? (() => (row) => row),
    current,
    plain: projection?.outputs.every(({ expr }) => expr.kind === 'column' || expr.kind === 'over') ?? true,
    looksOnlyUp: frames.every(({ end }) => extentOf(end)[1] <= 0),
    top: cut && { ...cut, looksOnlyUp, prunes: looksOnlyUp && !given.retracts },
    horizon: horizon && { ...horizon, holdsFor: (row) => typeof readTime?.(row) !== 'string' },
    keyedByPartition: closingKey >= 0 && given.retracts && readsSource(given),
    isRead: projection && !projection.columns.open ? readTestOf(projection.outputs, window) : undefined,
    keyedByTime: horizon !== undefined && given.retracts,
    lifetime: { closing: closingKey < 0 ? undefined : { key: closingKey, span: 0, emitsOnClose: false }, idleTimeout },
  };
  // A later step can rely on the watermark only if this one changes no row that is behind it.
  const keepsTime = closingKey >= 0 || (horizon?.rowsAhead === 0 && horizon.timeAhead === 0);
  const timeColumns = projection?.timeColumns
    .filter(({ expr }) => identityOf(expr) === identityOf(time))
    .map(({ name }) => name);
  return {
    kind: 'stateful',
    input,
    meaning: { kind: 'window', window, calls, outputs: projection?.outputs ?? [], keepExcept, measure, spec },
    columns: projection?.columns ?? given.columns,
    order: projection ? projection.order : given.order,
    eventTime: given.eventTime && { ...given.eventTime, columns: (keepsTime && timeColumns) || [] },
    retracts: true,
    needs: { keys: false, arrivals: true },
    keepsIdentity: true,
    create: (context, reject) => new WindowOperator(spec, context, reject),
    cutAt(name, count) {
      const expr = named?.find((output) => output.name === name)?.expr;
      if (cut || expr?.kind !== 'over' || expr.fn.kind !== 'call' || !TOP_RANKS.includes(expr.fn.name))
        return undefined;
      return windowStep(given, calls, named, keepExcept, planning, {
        rank: expr.fn.name as Top['rank'],
        count,
        skip: 0,
      });
    },
  };
}
