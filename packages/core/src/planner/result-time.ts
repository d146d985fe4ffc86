/** Finds the event time of each row of a query's result, for `resultRetention`. */
import { invalidQuery } from '../errors.ts';
import { call, column, type Expr, literal, type Named, partsOf, type WindowDefinition } from '../expressions/expr.ts';
import { identityOf } from '../expressions/identity.ts';
import type { ResultRetentionSpec } from '../operators/time/result-retention.ts';
import { type AggregatePlan, type Plan, type ProjectPlan, partsOfPlan } from '../plan/plan.ts';
import { durationOf } from '../time/event-time.ts';
import { ROLLED_UP } from '../values/key.ts';
import { isEventTime } from './event-time.ts';
import { checkPlan } from './plan-steps.ts';
import type { Planning } from './step.ts';
import { timeKeyIn, timeKeyOf } from './time-key.ts';

/** Carries the time where the query does not select it. It is not a hidden column, since a union drops those. */
const TIME = '\u0001time';

/** A plan whose rows have their time in `column`. */
interface Timed {
  readonly plan: Plan;
  readonly column: string;
  readonly estimate: ResultRetentionSpec['estimate'];
}

/**
 * The plan to run, and how its rows expire. If the query does not select the time, a column is added from the last
 * stateful step onwards, so what the operators store is the same with a retention as without.
 */
export function planResultRetention(plan: Plan, planning: Planning): { plan: Plan; spec?: ResultRetentionSpec } {
  if (planning.resultRetention === undefined) return { plan };
  const duration = durationOf(planning.resultRetention, 'resultRetention');
  const timed = withTime(plan, planning);
  if (timed) {
    const { column, estimate } = timed;
    return { plan: timed.plan, spec: { duration, column, isAdded: column === TIME, estimate } };
  }
  throw invalidQuery(
    partsOfPlan(plan).some(({ kind }) => kind === 'watermark')
      ? "resultRetention has nothing to delete, since no row of this result belongs to one time. Group by a window of the watermark's column, partition or order each window function by that, and take no limit across all time."
      : 'resultRetention goes by the watermark, and this query has none. Give it one.',
  );
}

function withTime(plan: Plan, planning: Planning): Timed | undefined {
  const [selected] = timeColumnsOf(plan, planning);
  if (selected !== undefined) return { plan, column: selected, estimate: estimateFor(column(selected), planning) };
  if (plan.kind === 'union') return unionWithTime(plan.inputs, planning);
  if (plan.kind === 'aggregate' || (plan.kind === 'project' && windowsIn(plan).length > 0)) {
    const time = timeOf(plan, planning);
    return time && { plan: adding(plan, time), column: TIME, estimate: estimateFor(time, planning) };
  }
  if (plan.kind !== 'project' && plan.kind !== 'filter' && plan.kind !== 'sort') return undefined;
  const input = withTime(plan.input, planning);
  if (input === undefined) return undefined;
  if (plan.kind !== 'project') return { ...input, plan: { ...plan, input: input.plan } };
  return { ...input, plan: adding({ ...plan, input: input.plan }, column(input.column)), column: TIME };
}

/** The rows of a branch that has no time get NULL, and stay. */
function unionWithTime(branches: readonly Plan[], planning: Planning): Timed | undefined {
  const timed = branches.map((branch) => withTime(branch, planning));
  if (timed.every((one) => one === undefined)) return undefined;
  const inputs = timed.map((one, i) =>
    adding(
      { kind: 'project', input: one?.plan ?? branches[i], outputs: [], keepExcept: [] },
      one ? call('window_time', column(one.column)) : literal(null, 'timestamp'),
    ),
  );
  return {
    plan: { kind: 'union', inputs },
    column: TIME,
    estimate(key, latest) {
      const colon = key.indexOf(':');
      return timed[Number(key.slice(0, colon))]?.estimate(key.slice(colon + 1), latest);
    },
  };
}

function adding(plan: ProjectPlan | AggregatePlan, time: Expr): Plan {
  return { ...plan, outputs: [...plan.outputs, { name: TIME, expr: time }] };
}

/** The columns of a plan that hold its rows' time, or their window. */
function timeColumnsOf(plan: Plan, planning: Planning): readonly string[] {
  if (plan.kind === 'filter' || plan.kind === 'sort') return timeColumnsOf(plan.input, planning);
  if (plan.kind !== 'project') return checkPlan(plan, planning.limits).eventTime?.columns ?? [];
  const given = timeColumnsOf(plan.input, planning);
  const isKept = (name: string): boolean =>
    plan.keepExcept?.includes(name) === false && plan.outputs.every((output) => output.name !== name);
  const all: Named[] = [...given.filter(isKept).map((name) => ({ name, expr: column(name) })), ...plan.outputs];
  if (windowsIn(plan).length === 0) return all.flatMap(({ name, expr }) => (isTimeOf(expr, given) ? name : []));
  const time = timeOf(plan, planning);
  return all.flatMap(({ name, expr }) => (time && identityOf(expr) === identityOf(time) ? name : []));
}

/** The time of the rows of an aggregation or of window functions, as an expression of their input. */
function timeOf(plan: ProjectPlan | AggregatePlan, planning: Planning): Expr | undefined {
  if (plan.kind === 'project') {
    const given = timeColumnsOf(plan.input, planning);
    return timeOfWindows(plan, (expr) => isTimeOf(expr, given), planning);
  }
  const input = checkPlan(plan.input, planning.limits);
  const window = timeKeyIn(plan.keys.map(({ expr }) => expr));
  const key = plan.keys.find(
    ({ expr }, i) =>
      (window < 0 || i === window) && isEventTime(expr, input) && (plan.sets?.some((set) => set.includes(i)) ?? true),
  );
  if (key === undefined || windowsIn(plan).length === 0) return key?.expr;
  const spellings = [key.expr, column(key.name)].map((expr) => identityOf(expr));
  return timeOfWindows(plan, (expr) => spellings.includes(identityOf(expr)), planning) && key.expr;
}

/** Each window must be partitioned by a time, or in ascending order of one. The longest of those times counts. */
function timeOfWindows(
  plan: ProjectPlan | AggregatePlan,
  isTime: (expr: Expr) => boolean,
  planning: Planning,
): Expr | undefined {
  const times: Expr[] = [];
  for (const { partitionBy, orderBy } of windowsIn(plan)) {
    const leading = orderBy.slice(0, 1).flatMap(({ expr, descending }) => (descending ? [] : expr));
    const time = [...partitionBy, ...leading].map(wholeWindow).find(isTime);
    if (time === undefined) return undefined;
    times.push(time);
  }
  return times.sort((a, b) => spanOf(b, planning) - spanOf(a, planning))[0];
}

function windowsIn({ outputs }: ProjectPlan | AggregatePlan): WindowDefinition[] {
  return outputs.flatMap(({ expr }) => partsOf(expr)).flatMap((part) => (part.kind === 'over' ? part.window : []));
}

/** `window` for `window.start` or `window.end`, and any other expression as it is. */
function wholeWindow(expr: Expr): Expr {
  if (expr.kind === 'column') return column(expr.name.replace(/\.(start|end)$/, ''));
  return expr.kind === 'call' && expr.name === 'field' ? expr.args[0] : expr;
}

function isTimeOf(expr: Expr, columns: readonly string[]): boolean {
  return isEventTime(expr, { eventTime: { columns } });
}

/** About how long the window that an expression makes lasts; 0 if it makes none. */
function spanOf(time: Expr, { timeZone }: Planning): number {
  if (time.kind !== 'call' || timeKeyIn([time]) < 0) return 0;
  const lengthsOnly = { ...time, args: time.args.with(0, column('time')) };
  return timeKeyOf(lengthsOnly, { columns: { fields: [], open: true }, timeZone }).span;
}

/** A group's key holds its window, and a session's ends with its number. Any other row gets the latest time it could have. */
function estimateFor(time: Expr, planning: Planning): Timed['estimate'] {
  const span = spanOf(time, planning);
  return (key, latest) => {
    const end = /\{"end":"~d(-?\d+)","start":"~d-?\d+"\}/.exec(key)?.[1];
    if (end !== undefined) return Number(end) - 1;
    return key.includes(ROLLED_UP) && !/@\d+$/.test(key) ? undefined : latest + span;
  };
}
