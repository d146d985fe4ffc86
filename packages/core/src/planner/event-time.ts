import { invalidQuery } from '../errors.ts';
import { applied, type Bound, bind, type Scope } from '../expressions/bind.ts';
import { closureOf } from '../expressions/closure.ts';
import { column, type Expr } from '../expressions/expr.ts';
import { printExpr } from '../expressions/print.ts';
import { evaluatorOf } from '../expressions/program.ts';
import { lengthsOf } from '../expressions/time-scalars.ts';
import { type ClockSpec, EventClock } from '../operators/time/event-clock.ts';
import { type Deadline, LateFilter } from '../operators/time/late-filter.ts';
import type { QuietSpec } from '../operators/time/quiet-timer.ts';
import type { RetentionSpec } from '../operators/time/retention.ts';
import { type Plan, partsOfPlan, type TimeBounds, type WatermarkPlan } from '../plan/plan.ts';
import { durationOf, eventTimeOf } from '../time/event-time.ts';
import { TimeWindows } from '../time/time-windows.ts';
import { timeZoneOf } from '../time/zone.ts';
import { isNumeric, printType } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';
import { type EventTime, type Output, type Planning, type RowStep, type Step, scopeOf } from './step.ts';

/** Whether an expression is the watermarked time, or a window of it. */
export function isEventTime(expr: Expr, input: { readonly eventTime?: Pick<EventTime, 'columns'> }): boolean {
  if (expr.kind === 'column') return input.eventTime?.columns.includes(expr.name) ?? false;
  return (
    expr.kind === 'call' &&
    ['window', 'session_window', 'window_time'].includes(expr.name) &&
    isEventTime(expr.args[0], input)
  );
}

/** An expression's instant, in milliseconds. NULL is a bad row unless `nullable`. */
export function instantOf(expr: Expr, scope: Scope, nullable = false): Bound {
  const bound = bind(expr, scope);
  const { type } = bound;
  if (
    type === 'boolean' ||
    type === 'binary' ||
    (typeof type === 'object' && 'element' in type) ||
    (isNumeric(type) && bound.kind === 'constant')
  ) {
    throw invalidQuery(`${printExpr(expr)} is ${printType(type)}, and cannot be an event time.`);
  }
  const zone = timeZoneOf(scope.timeZone);
  return applied(expr, 'bigint', (value: Value) => (nullable && value === null ? null : eventTimeOf(value, zone)), [
    bound,
  ]);
}

function clockOf(
  name: string,
  delay: number,
  { maxAhead, maxJump }: TimeBounds,
  scope: Scope,
  flushes = false,
): ClockSpec {
  const bound = (text: string | undefined, what: string): number =>
    text === undefined ? Number.POSITIVE_INFINITY : durationOf(text, what, 0);
  instantOf(column(name), scope);
  const read = closureOf(bind(column(name), scope));
  return {
    column: name,
    read,
    delay,
    maxAhead: bound(maxAhead, 'maxAhead'),
    maxJump: bound(maxJump, 'maxJump'),
    flushes,
  };
}

export function watermarkStep(input: Step, plan: WatermarkPlan, planning: Planning): RowStep {
  if (input.eventTime) throw invalidQuery('A query can have only one watermark. Windows of windows follow the first.');
  const emitsOnClose = plan.emit === 'close';
  const clock = clockOf(
    plan.column,
    durationOf(plan.delay, "A watermark's delay", 0),
    plan,
    scopeOf(input, planning),
    emitsOnClose,
  );
  return {
    ...passing(input),
    eventTime: { columns: [plan.column], emitsOnClose, closed: false },
    create(context, reject) {
      context.watermark = new EventClock(clock, context, reject);
      context.clocks.push(context.watermark);
      return context.watermark;
    },
  };
}

/** Keeps out the rows whose deadline is behind the watermark. */
export function lateStep(input: Step, deadline: Bound, planning: Planning): RowStep {
  return {
    ...passing(input),
    create: (context, reject) =>
      new LateFilter(
        evaluatorOf(deadline, context.generate) as Deadline,
        closureOf(deadline) as Deadline,
        context,
        reject,
        readsSource(input) && !planning.retention,
      ),
  };
}

export function retentionOf(source: Output, planning: Planning): RetentionSpec | undefined {
  const { retention } = planning;
  if (retention === undefined) return undefined;
  const time =
    retention.column === undefined ? undefined : clockOf(retention.column, 0, retention, scopeOf(source, planning));
  return {
    duration: durationOf(retention.duration, 'Retention'),
    time,
    byClock: time === undefined || retention.clock === true,
  };
}

export function quietOf(plan: Plan, { advanceWhenQuiet, timeZone }: Planning): QuietSpec | undefined {
  if (advanceWhenQuiet === undefined) return undefined;
  const after = durationOf(advanceWhenQuiet, 'advanceWhenQuiet');
  const parts = partsOfPlan(plan);
  const watermarks = parts.filter((part) => part.kind === 'watermark');
  if (watermarks.length === 0)
    throw invalidQuery('advanceWhenQuiet moves the watermark, and this query has none. Give it one.');
  const keys = parts.flatMap((part) => (part.kind === 'aggregate' || part.kind === 'pivot' ? part.keys : []));
  const scope = { columns: { fields: [], open: true }, timeZone };
  const windows = keys.flatMap(({ expr }) => {
    if (expr.kind !== 'call' || expr.name !== 'window') return [];
    const lengths = expr.args.slice(1).map((arg) => (bind(arg, scope) as { value?: Value }).value);
    return new TimeWindows(timeZoneOf(timeZone), ...lengthsOf(expr.name, lengths));
  });
  const emitsOnClose = watermarks.some(({ emit }) => emit === 'close');
  return { after, sliding: windows.filter(({ slides }) => slides && emitsOnClose) };
}

/** The idle timeout applies to the first step that keeps state. Later steps see its rows deleted. */
export function idleTimeoutOf(input: Step, { idleTimeout }: Planning): number | undefined {
  if (idleTimeout === undefined || !readsSource(input)) return undefined;
  if (!input.retracts) return durationOf(idleTimeout, 'idleTimeout');
  throw invalidQuery(
    'idleTimeout needs append-only input, since a row could be deleted after its group has expired. Use retention instead.',
  );
}

export function readsSource(step: Step): boolean {
  return step.kind === 'source' || (step.kind === 'row' && readsSource(step.input));
}

export function passing(input: Step): Omit<RowStep, 'create'> {
  return {
    kind: 'row',
    input,
    columns: input.columns,
    retracts: input.retracts,
    order: input.order,
    eventTime: input.eventTime,
  };
}
