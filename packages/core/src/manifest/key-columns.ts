/** Finds the result's columns that a change's key is made of, so that a connector can write keys in another form. */
import { isHidden, typeOfColumn } from '../expressions/columns.ts';
import { CONFORM } from '../expressions/engine-scalars.ts';
import type { Expr, Named } from '../expressions/expr.ts';
import { printExpr } from '../expressions/print.ts';
import type { Limits } from '../plan/limits.ts';
import type { Plan } from '../plan/plan.ts';
import { checkPlan } from '../planner/plan-steps.ts';
import type { Step } from '../planner/step.ts';
import { timeKeyIn } from '../planner/time-key.ts';
import type { DataType } from '../values/data-type.ts';

export interface KeyColumn {
  /** Its name in the result. */
  readonly name: string;
  /** Which of the key's values it holds. */
  readonly place: number;
  /** Set if it holds only this bound of a time window, which is enough to tell windows apart. */
  readonly field?: string;
  readonly type: DataType;
}

/** One column for each of the key's values, or else why the result has no such columns. */
export type ResultKey =
  { readonly columns: readonly KeyColumn[]; readonly hasSubtotals: boolean } | { readonly problem: string };

interface Traced {
  /** The key's values, for people. */
  readonly labels: readonly string[];
  /** The place of the time window among them, or -1. */
  readonly window: number;
  readonly columns: readonly KeyColumn[];
  readonly hasSubtotals: boolean;
}

export function resultKeyOf(plan: Plan, limits: Limits, primaryKey: readonly string[] | undefined): ResultKey {
  const traced = trace(checkPlan(plan, limits) as Step, primaryKey);
  if (typeof traced === 'string') return { problem: traced };
  const columns: KeyColumn[] = [];
  for (const [place, label] of traced.labels.entries()) {
    const found = traced.columns.find((column) => column.place === place && !isHidden(column.name));
    if (found === undefined)
      return { problem: `the key ${label} is not a column of the result, so two rows could get one key` };
    columns.push(found);
  }
  return { columns, hasSubtotals: traced.hasSubtotals };
}

function trace(step: Step, primaryKey: readonly string[] | undefined): Traced | string {
  const byName = (names: readonly string[]): Traced => ({
    labels: names,
    window: -1,
    columns: names.map((name, place) => ({ name, place, type: typeOfColumn(step.columns, name) })),
    hasSubtotals: false,
  });
  const through = (outputs: readonly Named[], keepExcept: readonly string[] | undefined): Traced | string => {
    const input = trace((step as { input: Step }).input, primaryKey);
    return typeof input === 'string' ? input : projected(input, outputs, keepExcept);
  };
  if (step.kind === 'union') return 'the branches of a union could give one key';
  if (step.kind === 'source')
    return primaryKey ? byName(primaryKey) : 'the rows are not grouped, and the input has no primary key';
  if (step.kind === 'row') {
    if (step.meaning?.kind === 'unpack') return 'the columns of DISTINCT * are not known without a schema';
    if (step.plan?.kind !== 'project') return through([], []);
    // A schema's step only converts the columns, and a primary key is read after it.
    if (step.input.kind === 'source' && primaryKey && isSchema(step.plan.outputs)) return byName(primaryKey);
    return through(step.plan.outputs, step.plan.keepExcept);
  }
  const { meaning } = step;
  switch (meaning.kind) {
    case 'window':
      return through(meaning.outputs, meaning.keepExcept);
    case 'values':
      return 'the rows of a constant table have no key columns';
    case 'sessions':
      return "a session's bounds change as it grows";
    case 'pivot':
      return byName(meaning.spec.keyNames);
    case 'groups': {
      const { keys, spec, parts } = meaning;
      if (new Set(spec.sets.map((set) => `${set.toSorted()}`)).size < spec.sets.length)
        return 'a grouping set is listed twice, so two rows could get one key';
      return {
        labels: keys.map((key) => printExpr(key)),
        window: timeKeyIn(keys),
        columns: [...parts].flatMap(([name, part]) =>
          'key' in part ? { name, place: part.key, type: typeOfColumn(step.columns, name) } : [],
        ),
        hasSubtotals: spec.sets.some((set) => set.length < keys.length),
      };
    }
  }
}

function isSchema(outputs: readonly Named[]): boolean {
  return outputs.some(({ expr }) => expr.kind === 'call' && expr.name === CONFORM);
}

function projected(input: Traced, outputs: readonly Named[], keepExcept: readonly string[] | undefined): Traced {
  const isKept = ({ name }: KeyColumn): boolean =>
    keepExcept !== undefined && !keepExcept.includes(name) && outputs.every((output) => output.name !== name);
  const copied = outputs.flatMap(({ name, expr }) => {
    const path = pathOf(expr);
    return input.columns.flatMap((column): KeyColumn[] => {
      if (path === column.name) return [{ ...column, name }];
      const field = ['start', 'end'].find((bound) => path === `${column.name}.${bound}`);
      return field && column.place === input.window ? [{ name, place: column.place, field, type: 'timestamp' }] : [];
    });
  });
  return { ...input, columns: [...input.columns.filter(isKept), ...copied] };
}

/** The dotted name of a column or of a field in one. Undefined for anything computed. */
function pathOf(expr: Expr): string | undefined {
  if (expr.kind === 'column') return expr.name;
  if (expr.kind !== 'call' || expr.name !== 'field' || expr.args[1].kind !== 'literal') return undefined;
  const outer = pathOf(expr.args[0]);
  return outer && `${outer}.${expr.args[1].value}`;
}
