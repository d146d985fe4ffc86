/** How several tasks share a query: readers send what they read, or buffers made of it, to the task that owns it. */
import { visibleNames } from '../expressions/columns.ts';
import { call, column, type Expr, literal, partsOf } from '../expressions/expr.ts';
import { identityOf } from '../expressions/identity.ts';
import type { Limits } from '../plan/limits.ts';
import { expressionsOf, type Plan, partsOfPlan } from '../plan/plan.ts';
import { checkPlan } from '../planner/plan-steps.ts';
import { keyText } from '../values/key.ts';
import type { Row, Value } from '../values/value.ts';
import { isRowWise, sourceReader } from './source-reader.ts';
import { twoPhasesOf } from './two-phases.ts';

export interface Split {
  /** What a reader runs afresh on each batch; if undefined, it sends the rows themselves. */
  readonly partial?: Plan;
  /** What each owner runs on what it is sent. */
  readonly merge: Plan;
  /** The same text for rows that one task must get. If undefined, one task gets them all. */
  readonly routeOf?: (row: Row, key: string | undefined) => string;
  /** What that text is made of, where rows are sent as they are: some expressions over the rows of a plan. */
  readonly routing?: { readonly exprs: readonly Expr[]; readonly input: Plan };
}

/** A query that runs as tasks, and the options that say what it means. */
export interface JobQuery {
  readonly plan: Plan;
  readonly meaning: Record<string, Value | undefined>;
}

const oversIn = (plan: Plan): Expr[] =>
  expressionsOf(plan)
    .flatMap(partsOf)
    .filter(({ kind }) => kind === 'over');

/** Expressions of its input that are the same for all the rows behind any one piece of a step's state. */
function partitioningOf(plan: Plan, limits: Limits): readonly Expr[] {
  if (plan.kind === 'distinct') return visibleNames(checkPlan(plan.input, limits).columns).map(column);
  if (plan.kind === 'project') {
    const [first, ...others] = oversIn(plan).map((over) => (over.kind === 'over' ? over.window.partitionBy : []));
    return first.filter((expr) => others.every((list) => list.map(identityOf).includes(identityOf(expr))));
  }
  if (plan.kind !== 'aggregate' && !(plan.kind === 'pivot' && plan.values)) return [];
  const keys = plan.keys.filter(
    (_, key) => plan.kind === 'pivot' || (plan.sets?.every((set) => set.includes(key)) ?? true),
  );
  return keys.map(({ expr }) => expr).filter((expr) => expr.kind !== 'call' || !/^(session_)?window$/.test(expr.name));
}

function replaced(plan: Plan, old: Plan, fresh: Plan): Plan {
  return plan === old || !('input' in plan) ? fresh : { ...plan, input: replaced(plan.input, old, fresh) };
}

/** Undefined for one task, which sends nothing. */
export function splitPlan({ plan, meaning }: JobQuery, limits: Limits): Split | undefined {
  if (meaning.tasks === 1) return undefined;
  // An upsert may move a row to any group, so only one task can know what it replaces.
  const upserts = meaning.primaryKey !== undefined;
  // An owner needs the rows themselves to take them back, or to let groups expire.
  const needsRows = meaning.records !== 'append' || (meaning.retention ?? meaning.idleTimeout) !== undefined;
  const steps = partsOfPlan(plan);
  const stateful = steps.filter((step) => !isRowWise(step));
  const first = stateful.at(-1);
  if (upserts || first === undefined || !('input' in first) || steps.some(({ kind }) => kind === 'union'))
    return { merge: plan };
  const isAlone = stateful.length === 1 && (first.kind === 'project' || oversIn(first).length === 0);
  if (first.kind === 'aggregate' && !needsRows && !steps.some(({ kind }) => kind === 'watermark')) {
    const hasSessions = first.keys.some(({ expr }) => expr.kind === 'call' && expr.name === 'session_window');
    const phases = hasSessions ? undefined : twoPhasesOf(first, limits);
    const routeOf = isAlone && first.keys.length > 0 ? (_: Row, key = ''): string => key : undefined;
    if (phases) return { partial: phases.partial, merge: replaced(plan, first, phases.merge), routeOf };
  }
  const exprs = isAlone ? partitioningOf(first, limits) : [];
  const timeZone = meaning.timeZone as string;
  const fields = exprs.flatMap((expr, i) => [literal(`${i}`), expr]);
  const read = fields.length > 0 ? sourceReader(call('named_struct', ...fields), first.input, timeZone) : undefined;
  return {
    merge: plan,
    routeOf: read && ((row) => keyText(read(row))),
    routing: read && { exprs, input: first.input },
  };
}
