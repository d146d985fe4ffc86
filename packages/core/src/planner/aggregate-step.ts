import { BufferPlan, COUNT_ROWS } from '../aggregates/buffer-plan.ts';
import { invalidQuery } from '../errors.ts';
import { applied, asCondition, asValue, bind, constant } from '../expressions/bind.ts';
import { HIDDEN, typeOfColumn } from '../expressions/columns.ts';
import {
  type AggregateCall,
  type Call,
  call,
  column,
  type Expr,
  literal,
  type Named,
  rewrite,
  WHOLE_ROW,
} from '../expressions/expr.ts';
import { identityOf } from '../expressions/identity.ts';
import { printExpr } from '../expressions/print.ts';
import { GroupOperator } from '../operators/groups/group-operator.ts';
import type { GroupOutput, GroupSpec } from '../operators/groups/spec.ts';
import { checkIsRow } from '../operators/intake.ts';
import { checkSetCount } from '../plan/grouping-sets.ts';
import type { AggregatePlan } from '../plan/plan.ts';
import type { DataType } from '../values/data-type.ts';
import { fuse } from './fuse.ts';
import { checkDistinctNames, projectStep } from './row-steps.ts';
import { type Planning, type SourceStep, type Step, scopeOf } from './step.ts';

export type Aggregation = Omit<AggregatePlan, 'kind' | 'input'>;

/** Something that an aggregation knows of each group. */
type Part = { readonly key: number } | { readonly aggregate: number } | { readonly bySet: readonly number[] };

/** Splits an aggregation's outputs into the parts that its operator gives, and expressions over those. */
class Parts {
  readonly calls: AggregateCall[] = [];
  readonly byColumn = new Map<string, Part>();
  private readonly columns = new Map<string, string>();
  private readonly keyIdentities: string[];

  constructor(
    private readonly plan: Aggregation,
    private readonly input: Step,
  ) {
    this.keyIdentities = plan.keys.map(({ expr }) => identityOf(expr));
  }

  over(output: Expr): Expr {
    return rewrite(output, (expr) => {
      const key = this.keyOf(expr);
      if (key >= 0) return this.columnFor(`key ${key}`, () => ({ key }));
      if (expr.kind === 'aggregate')
        return this.columnFor(identityOf(expr), () => ({ aggregate: this.calls.push(expr) - 1 }));
      if (expr.kind === 'call' && (expr.name === 'grouping' || expr.name === 'grouping_id')) {
        return this.columnFor(identityOf(expr), () => ({ bySet: this.levels(expr) }));
      }
      return expr.kind === 'call' || expr.kind === 'literal' ? undefined : this.insideKey(expr);
    });
  }

  private columnFor(identity: string, make: () => Part): Expr {
    if (!this.columns.has(identity)) {
      const name = `${HIDDEN}${this.columns.size}`;
      this.columns.set(identity, name);
      this.byColumn.set(name, make());
    }
    return column(this.columns.get(identity) as string);
  }

  /** The key that an expression is, or names. */
  private keyOf(expr: Expr): number {
    const same = expr.kind === 'aggregate' ? -1 : this.keyIdentities.indexOf(identityOf(expr));
    return same < 0 && expr.kind === 'column' ? this.plan.keys.findIndex(({ name }) => name === expr.name) : same;
  }

  /** A dotted path into a key. Anything else that reads the row has no one value in a group. */
  private insideKey(expr: Expr): Expr {
    if (expr.kind !== 'column') {
      throw invalidQuery(
        'A JS function among the results of an aggregation has no row to read. Put it inside an aggregate, or in withColumn afterwards.',
      );
    }
    const [head, ...path] = expr.name.split('.');
    if (path.length > 0 && this.keyOf(column(head)) >= 0) {
      return path.reduce((struct, name) => call('field', struct, literal(name)), this.over(column(head)));
    }
    typeOfColumn(this.input.columns, expr.name);
    throw invalidQuery(
      `The column \`${expr.name}\` is neither a grouping key nor inside an aggregate. Group by it, or take first(${expr.name}).`,
    );
  }

  private levels(expr: Call): number[] {
    const { keys, sets } = this.plan;
    if (sets === undefined)
      throw invalidQuery(`${printExpr(expr)} can be used only with a rollup, a cube or grouping sets.`);
    const named = expr.args.map((arg) => this.keyOf(arg));
    const all = keys.map((_, key) => key);
    if (
      expr.name === 'grouping' ? named.length !== 1 || named[0] < 0 : named.length > 0 && named.join() !== all.join()
    ) {
      const wanted =
        expr.name === 'grouping' ? 'one of the grouping keys' : 'nothing, or all the grouping keys in order';
      throw invalidQuery(`${printExpr(expr)} must name ${wanted}: ${keys.map(({ name }) => name).join(', ')}.`);
    }
    return sets.map((set) =>
      (named.length > 0 ? named : all).reduce((bits, key) => 2 * bits + Number(!set.includes(key)), 0),
    );
  }
}

export function aggregateStep(input: Step, plan: Aggregation, planning: Planning): Step {
  if (plan.outputs.length === 0) throw invalidQuery('An aggregation needs at least one key or aggregate.');
  if (plan.sets?.length === 0)
    throw invalidQuery('Grouping sets need at least one set; the grand total is the empty one.');
  checkSetCount(plan.sets?.length ?? 1, planning.limits);
  checkDistinctNames(plan.outputs.map(({ name }) => name));
  const parts = new Parts(plan, input);
  const results: Named[] = plan.outputs.map(({ name, expr }) => ({ name, expr: parts.over(expr) }));
  const exprs = [...plan.keys.map(({ expr }) => expr), ...parts.calls];
  // Bound as written first, so that a mistake is reported in the user's terms.
  const written = new BufferPlan(scopeOf(input, planning), input.retracts);
  for (const { expr } of plan.keys) bind(expr, scopeOf(input, planning));
  for (const aggregate of parts.calls) written.add(aggregate);

  const fused = fuse(input, exprs);
  const scope = scopeOf(fused.input, planning);
  // A key that is in no set is always NULL, and must not be given ids that no group would free.
  const isUsed = (key: number): boolean => plan.sets?.some((set) => set.includes(key)) ?? true;
  const keys = plan.keys.map((_, key) => (isUsed(key) ? asValue(bind(fused.exprs[key], scope)) : constant(null)));
  const buffers = new BufferPlan(scope, input.retracts);
  buffers.add(COUNT_ROWS);
  const aggregates = fused.exprs.slice(keys.length).map((expr) => buffers.add(expr as AggregateCall));

  const direct = results.every(({ expr }) => expr.kind === 'column');
  const given = direct
    ? results.map(({ name, expr }) => [name, parts.byColumn.get((expr as { name: string }).name) as Part] as const)
    : [...parts.byColumn];
  const outputs = given.map(([name, part]): GroupOutput & { type: DataType } => {
    if ('key' in part) return { name, kind: 'key', column: part.key, type: keys[part.key].type };
    if ('bySet' in part) return { name, kind: 'level', bySet: part.bySet, type: 'bigint' };
    return { name, kind: 'result', result: aggregates[part.aggregate], type: aggregates[part.aggregate].type };
  });
  const conditions = fused.conditions.map((condition) => asCondition(bind(condition, scope), 'A filter'));
  const first = fused.input.kind === 'source' && !input.retracts;
  if (first) conditions.unshift(applied(WHOLE_ROW, 'boolean', checkIsRow, [bind(WHOLE_ROW, scope)]));
  const spec: GroupSpec = {
    conditions,
    keys,
    sets: plan.sets?.map((set) => [...new Set(set)]) ?? [keys.map((_, key) => key)],
    buffers: buffers.buffers,
    outputs,
    global: keys.length === 0 && plan.sets === undefined,
    retracts: input.retracts,
  };
  const step: Step = {
    kind: 'stateful',
    input: first ? { ...(fused.input as SourceStep), checkedLater: true } : fused.input,
    columns: { fields: outputs.map(({ name, type }) => ({ name, type })), open: false },
    retracts: input.retracts || outputs.some(({ kind }) => kind === 'result'),
    needs: { keys: false, arrivals: buffers.usesArrival },
    create: (context, reject) => new GroupOperator(spec, context, reject),
  };
  return direct ? step : projectStep(step, results, undefined, planning);
}
