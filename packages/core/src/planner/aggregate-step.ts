import { BufferPlan, COUNT_ROWS } from '../aggregates/buffer-plan.ts';
import { invalidQuery } from '../errors.ts';
import { applied, asCondition, asValue, bind, constant } from '../expressions/bind.ts';
import { type AggregateCall, type Named, WHOLE_ROW } from '../expressions/expr.ts';
import { GroupOperator } from '../operators/groups/group-operator.ts';
import type { GroupOutput, GroupSpec } from '../operators/groups/spec.ts';
import { checkIsRow } from '../operators/intake.ts';
import { SubtotalKeys } from '../operators/subtotal-keys.ts';
import { checkSetCount } from '../plan/grouping-sets.ts';
import type { DataType } from '../values/data-type.ts';
import { type Aggregation, type Part, Parts } from './aggregate-parts.ts';
import { idleTimeoutOf, instantOf, isEventTime, lateStep, passing } from './event-time.ts';
import { fuse } from './fuse.ts';
import { checkDistinctNames } from './projection.ts';
import { type Planning, type SourceStep, type Step, scopeOf } from './step.ts';
import { timeKeyIn, timeKeyOf } from './time-key.ts';
import { selectStep } from './window-step.ts';

export function aggregateStep(input: Step, plan: Aggregation, planning: Planning): Step {
  if (plan.outputs.length === 0) throw invalidQuery('An aggregation needs at least one key or aggregate.');
  if (plan.sets?.length === 0)
    throw invalidQuery('Grouping sets need at least one set; the grand total is the empty one.');
  checkSetCount(plan.sets?.length ?? 1, planning.limits);
  checkDistinctNames(plan.outputs.map(({ name }) => name));
  const parts = new Parts(plan, input);
  const results: Named[] = plan.outputs.map(({ name, expr }) => ({ name, expr: parts.over(expr) }));
  const grouped = (given: readonly (readonly [string, Part])[]): Step => {
    const step = groupStep(input, plan, parts.calls, given, planning);
    return plan.endsWithGroupingId ? { ...passing(step), create: () => new SubtotalKeys() } : step;
  };
  if (results.some(({ expr }) => expr.kind !== 'column')) {
    return selectStep(grouped([...parts.byColumn]), results, undefined, planning);
  }
  const given = results.map(
    ({ name, expr }) => [name, parts.byColumn.get((expr as { name: string }).name) as Part] as const,
  );
  return grouped(given);
}

/** The key by which the watermark closes groups, or -1, and the input with late rows kept out. */
function closingOf(input: Step, plan: Aggregation, planning: Planning): { key: number; input: Step } {
  const scope = scopeOf(input, planning);
  const exprs = plan.keys.map(({ expr }) => expr);
  const window = timeKeyIn(exprs);
  const key = exprs.findIndex((expr, i) => (window < 0 || i === window) && isEventTime(expr, input));
  if (key >= 0) {
    const deadline = key === window ? timeKeyOf(exprs[key], scope).deadline : instantOf(exprs[key], scope, true);
    return { key, input: lateStep(input, deadline, planning) };
  }
  if (input.eventTime?.emitsOnClose && !input.eventTime.closed) {
    throw invalidQuery(
      "With emit 'close', an aggregation must group by a window of the watermark's column, or nothing would ever close.",
    );
  }
  return { key, input };
}

function groupStep(
  input: Step,
  plan: Aggregation,
  calls: readonly AggregateCall[],
  given: readonly (readonly [name: string, part: Part])[],
  planning: Planning,
): Step {
  const exprs = plan.keys.map(({ expr }) => expr);
  const window = timeKeyIn(exprs);
  // Bound as written first, so that a mistake is reported in the user's terms.
  const written = new BufferPlan(scopeOf(input, planning), input.retracts);
  for (const [key, expr] of exprs.entries()) (key === window ? timeKeyOf : bind)(expr, scopeOf(input, planning));
  for (const aggregate of calls) written.add(aggregate);

  const closing = closingOf(input, plan, planning);
  const fused = fuse(closing.input, [...exprs, ...calls]);
  const scope = scopeOf(fused.input, planning);
  const sets = plan.sets?.map((set) => [...new Set(set)]) ?? [[...exprs.keys()]];
  const isUsed = (key: number): boolean => sets.some((set) => set.includes(key));
  const timeKey = isUsed(window) ? timeKeyOf(fused.exprs[window], scope) : undefined;
  // A key that is in no set is always NULL, and must not be given ids that no group would free.
  const keys = exprs.map((_, key) => {
    if (!isUsed(key)) return constant(null);
    return timeKey && key === window ? timeKey.bound : asValue(bind(fused.exprs[key], scope));
  });
  const buffers = new BufferPlan(scope, input.retracts);
  buffers.add(COUNT_ROWS);
  const fusedKeys = fused.exprs.slice(0, keys.length);
  const fusedCalls = fused.exprs.slice(keys.length) as AggregateCall[];
  const aggregates = fusedCalls.map((call) =>
    buffers.add(call, planning.sinceOf?.(fused.input, fused.conditions, fusedKeys, call)),
  );
  const outputs = given.map(([name, part]): GroupOutput & { type: DataType } => {
    if ('key' in part) return { name, kind: 'key', column: part.key, type: keys[part.key].type };
    if ('bySet' in part) return { name, kind: 'level', bySet: part.bySet, type: 'bigint' };
    return { name, kind: 'result', result: aggregates[part.aggregate], type: aggregates[part.aggregate].type };
  });
  const conditions = fused.conditions.map((condition) => asCondition(bind(condition, scope), 'A filter'));
  const first = fused.input.kind === 'source' && !input.retracts;
  if (first) conditions.unshift(applied(WHOLE_ROW, 'boolean', checkIsRow, [bind(WHOLE_ROW, scope)]));

  const { eventTime } = input;
  const global = keys.length === 0 && plan.sets === undefined;
  const closes = closing.key >= 0;
  const emitsOnClose = closes && eventTime?.emitsOnClose === true;
  const idleTimeout = global ? undefined : idleTimeoutOf(input, planning);
  const lifetime = {
    closing: closes ? { key: closing.key, span: timeKey?.span ?? 0, emitsOnClose } : undefined,
    idleTimeout,
  };
  const spec: GroupSpec = {
    conditions,
    keys,
    sets,
    buffers: buffers.buffers,
    outputs,
    global,
    retracts: input.retracts,
    lifetime,
  };
  const nullable = eventTime?.nullable === true || !sets.every((set) => set.includes(closing.key));
  const changes = input.retracts || calls.length > 0 || idleTimeout !== undefined || timeKey?.merges === true;
  return {
    kind: 'stateful',
    input: first ? { ...(fused.input as SourceStep), checkedLater: true } : fused.input,
    meaning: {
      kind: timeKey?.merges ? 'sessions' : 'groups',
      conditions: fused.conditions,
      keys: fusedKeys,
      calls: fusedCalls,
      parts: new Map(given),
      origins: buffers.origins,
      spec,
    },
    columns: { fields: outputs.map(({ name, type }) => ({ name, type })), open: false },
    eventTime: eventTime && {
      ...eventTime,
      columns: outputs
        .filter((output) => output.kind === 'key' && output.column === closing.key)
        .map(({ name }) => name),
      nullable,
      closed: eventTime.closed || closes,
    },
    retracts: changes && !(emitsOnClose && !nullable),
    needs: { keys: false, arrivals: buffers.usesArrival },
    create: (context, reject) =>
      timeKey ? timeKey.create(spec, window, context, reject) : new GroupOperator(spec, context, reject),
  };
}
