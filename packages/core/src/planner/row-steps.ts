import { invalidQuery } from '../errors.ts';
import { asCondition, asValue, bind } from '../expressions/bind.ts';
import { CONFORM } from '../expressions/engine-scalars.ts';
import { call, column, type Expr, literal, type Named, type SortKey } from '../expressions/expr.ts';
import { evaluatorOf } from '../expressions/program.ts';
import { type RowFunction, RowWise } from '../operators/row-wise.ts';
import type { SourcePlan } from '../plan/plan.ts';
import { passing, retentionOf } from './event-time.ts';
import { projectionOf } from './projection.ts';
import { type Output, type Planning, type RowStep, type SourceStep, type Step, scopeOf } from './step.ts';

/** `make(true)` generates the function, and `make(false)` builds it of closures. */
export function rowStep(input: Step, output: Partial<Output>, make: (generate: boolean) => RowFunction): RowStep {
  return {
    ...passing(input),
    ...output,
    create: ({ generate }, reject) => new RowWise(make(generate), make(false), reject),
  };
}

export function sourceStep({ schema, loose }: SourcePlan, planning: Planning): Step {
  const retracts = planning.retracts || planning.retention !== undefined;
  const raw: SourceStep = { kind: 'source', columns: { fields: [], open: true, loose }, retracts };
  const outputs = schema?.map(({ name, type }) => ({
    name,
    expr: type === 'unknown' ? column(name) : call(CONFORM, column(name), literal(null, type)),
  }));
  const conform = outputs && projectStep(raw, outputs, undefined, planning);
  if (!retracts) return conform ?? raw;
  const { columns } = conform ?? raw;
  return { ...raw, columns, conform, retention: retentionOf(conform ?? raw, planning) };
}

export function filterStep(input: Step, condition: Expr, planning: Planning): RowStep {
  const bound = asCondition(bind(condition, scopeOf(input, planning)), 'A filter');
  const step = rowStep(input, {}, (generate) => {
    const test = evaluatorOf(bound, generate);
    return (row) => (test(row) === true ? row : undefined);
  });
  return { ...step, plan: { kind: 'filter', condition } };
}

export function projectStep(
  input: Step,
  named: readonly Named[],
  keepExcept: readonly string[] | undefined,
  planning: Planning,
): RowStep {
  const { outputs, columns, order, timeColumns, builder } = projectionOf(
    input,
    named,
    keepExcept,
    scopeOf(input, planning),
  );
  const eventTime = input.eventTime && { ...input.eventTime, columns: timeColumns.map(({ name }) => name) };
  const step = rowStep(input, { columns, order, eventTime }, builder);
  return { ...step, plan: { kind: 'project', outputs, keepExcept: columns.open ? keepExcept : undefined } };
}

/** Sorting is left to whoever gathers the table. This step only notes the order, and checks the keys. */
export function sortStep(input: Step, order: readonly SortKey[], planning: Planning): RowStep {
  if (order.length === 0) throw invalidQuery('An ordering needs at least one key.');
  const keys = order.map(({ expr }) => asValue(bind(expr, scopeOf(input, planning))));
  return rowStep(input, { order }, (generate) => {
    const evaluators = keys.map((key) => evaluatorOf(key, generate));
    return (row) => {
      for (const evaluate of evaluators) evaluate(row);
      return row;
    };
  });
}
