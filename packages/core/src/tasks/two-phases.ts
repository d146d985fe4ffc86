import { bind } from '../expressions/bind.ts';
import { POSITION, WIDEN } from '../expressions/engine-scalars.ts';
import { type AggregateCall, call, column, type Expr, literal, type Named, rewrite } from '../expressions/expr.ts';
import { lastingIdentityOf } from '../expressions/identity.ts';
import { hashOf } from '../manifest/manifest.ts';
import type { Limits } from '../plan/limits.ts';
import type { AggregatePlan, Plan } from '../plan/plan.ts';
import { Parts } from '../planner/aggregate-parts.ts';
import { checkPlan } from '../planner/plan-steps.ts';

const GROUPING_ID = 'set';

/**
 * An aggregation as two plans. `partial` gives each group's keys and buffers, and `merge` takes those rows in place of
 * the stream. Undefined if two grouping sets are the same, which nothing would then tell apart.
 */
export function twoPhasesOf(plan: AggregatePlan, limits: Limits): { partial: Plan; merge: Plan } | undefined {
  const { sets } = plan;
  const ids = sets?.map((set) => plan.keys.reduce((id, _, key) => 2 * id + Number(!set.includes(key)), 0)) ?? [];
  if (new Set(ids).size < ids.length || plan.keys.length > 50) return undefined;
  const input = checkPlan(plan.input, limits);
  const parts = new Parts(plan, input);
  const results = plan.outputs.map(({ name, expr }) => ({ name, expr: parts.over(expr) }));
  const given: Named[] = [
    ...plan.keys.map(({ expr }, i) => ({ name: `key${i}`, expr })),
    ...(sets ? [{ name: GROUPING_ID, expr: call('grouping_id') }] : []),
  ];
  // A buffer is named for its aggregate, so that records in flight can still be read when the aggregates change places.
  const hashes = parts.calls.map((aggregate) => hashOf(lastingIdentityOf(aggregate)).slice(0, 6));
  const buffers = parts.calls.map((aggregate, i) => ({
    name: `b${hashes[i]}${hashes.slice(0, i).filter((hash) => hash === hashes[i]).length || ''}`,
    expr: { ...aggregate, phase: 'partial' as const },
  }));
  const partial: Plan = { ...plan, outputs: [...given, ...buffers] };

  // The rows have no schema, so the types are put back as they were.
  const { fields } = checkPlan(partial, limits).columns;
  const keys = given.map(({ name }, i) => {
    const typed = literal(null, fields[i].type);
    return { name, expr: fields[i].type === 'unknown' ? column(name) : call(WIDEN, column(name), typed) };
  });
  const merged = (aggregate: AggregateCall, i: number): Expr => {
    const args = aggregate.args.map((arg) => {
      const { kind, type } = bind(arg, { columns: input.columns, timeZone: 'UTC' });
      return kind === 'constant' ? arg : literal(null, type);
    });
    return { ...aggregate, phase: 'merge', filter: undefined, args: [column(buffers[i].name), ...args] };
  };
  const outputs = results.map(({ name, expr }) => ({
    name,
    expr: rewrite(expr, (inner) => {
      const part = inner.kind === 'column' ? parts.byColumn.get(inner.name) : undefined;
      if (part === undefined) return undefined;
      if ('key' in part) return keys[part.key].expr;
      if ('aggregate' in part) return merged(parts.calls[part.aggregate], part.aggregate);
      return call(
        'field',
        literal(part.bySet, { element: 'bigint' }),
        call(POSITION, keys[plan.keys.length].expr, literal(ids)),
      );
    }),
  }));
  const merge: Plan = {
    kind: 'aggregate',
    input: { kind: 'source' },
    keys,
    outputs,
    endsWithGroupingId: sets !== undefined,
  };
  return { partial, merge };
}
