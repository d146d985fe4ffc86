import { invalidQuery } from '../errors.ts';
import { applied, type Bound, bind, checkArity, type Scope } from '../expressions/bind.ts';
import { closureOf } from '../expressions/closure.ts';
import { type Expr, WHOLE_ROW } from '../expressions/expr.ts';
import { lengthsOf } from '../expressions/time-scalars.ts';
import { GroupOperator } from '../operators/groups/group-operator.ts';
import type { GroupSpec } from '../operators/groups/spec.ts';
import type { Context, Operator, Reject } from '../operators/operator.ts';
import { PaneOperator } from '../operators/time/panes.ts';
import { SessionOperator } from '../operators/time/session-operator.ts';
import { type Slides, SlidingGroupOperator } from '../operators/time/sliding.ts';
import { durationOf } from '../time/event-time.ts';
import { TimeWindows, WINDOW_TYPE } from '../time/time-windows.ts';
import { timeZoneOf } from '../time/zone.ts';
import type { Value } from '../values/value.ts';
import { instantOf } from './event-time.ts';

/** A grouping key that is a window of time, and what it asks of its aggregation. */
export interface TimeKey {
  /** What the aggregation evaluates for the key. */
  readonly bound: Bound;
  /** The last instant of the latest group that a row belongs to. */
  readonly deadline: Bound;
  /** About how long a window lasts. */
  readonly span: number;
  /** Whether one group can take another's place as rows come. */
  readonly merges: boolean;
  create(spec: GroupSpec, key: number, context: Context, reject: Reject): Operator;
}

function isTimeKey(expr: Expr): boolean {
  return expr.kind === 'call' && (expr.name === 'window' || expr.name === 'session_window');
}

export function timeKeyOf(expr: Expr, scope: Scope): TimeKey {
  const { name, args } = expr as Expr & { kind: 'call' };
  checkArity(name, args.length, [2, name === 'window' ? 4 : 2]);
  const lengths = lengthsOf(
    name,
    args.slice(1).map((arg) => (bind(arg, scope) as { value?: Value }).value),
  );
  const time = instantOf(args[0], scope);
  if (name === 'session_window') {
    const gap = durationOf(lengths[0], "A session's gap");
    return {
      bound: { ...time, type: WINDOW_TYPE },
      deadline: time,
      span: gap,
      merges: true,
      create: (spec, key, ...rest) => new SessionOperator(spec, key, gap, ...rest),
    };
  }
  const windows = new TimeWindows(timeZoneOf(scope.timeZone), ...lengths);
  const common = {
    deadline: applied(expr, 'bigint', (at) => windows.at(at as number)[0].end.getTime() - 1, [time]),
    span: windows.span,
    merges: false,
  };
  const latest = applied(expr, WINDOW_TYPE, (at) => windows.at(at as number)[0], [time]);
  if (!windows.slides) {
    return {
      ...common,
      bound: latest,
      create: (spec, _, ...rest) => new GroupOperator(spec, ...rest),
    };
  }
  const chosen: Pick<Slides, 'current'> = { current: null };
  return {
    ...common,
    bound: applied(expr, WINDOW_TYPE, () => chosen.current, [bind(WHOLE_ROW, scope)]),
    create(spec, key, context, reject) {
      if (PaneOperator.suits(spec, key, windows))
        return new PaneOperator({ ...spec, keys: spec.keys.with(key, latest) }, key, windows, context, reject);
      const conditions = spec.conditions.map(closureOf);
      const readTime = closureOf(time);
      const windowsOf: Slides['windowsOf'] = (row) =>
        conditions.every((test) => test(row) === true) ? windows.at(readTime(row) as number) : [];
      return new SlidingGroupOperator(
        spec,
        Object.assign(chosen, { windowsOf, closes: spec.lifetime.closing !== undefined }),
        context,
        reject,
      );
    },
  };
}

/** The place of the one time window among some keys, or -1. */
export function timeKeyIn(keys: readonly Expr[]): number {
  if (keys.filter(isTimeKey).length > 1)
    throw invalidQuery('An aggregation can have only one time window among its keys.');
  return keys.findIndex(isTimeKey);
}
