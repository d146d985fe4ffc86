import { invalidQuery } from '../errors.ts';
import { asCondition, asValue, bind } from '../expressions/bind.ts';
import { HIDDEN, typeOfColumn } from '../expressions/columns.ts';
import { CONFORM } from '../expressions/engine-scalars.ts';
import { call, column, type Expr, literal, type Named, type SortKey, WHOLE_ROW } from '../expressions/expr.ts';
import { evaluatorOf, rowBuilderOf } from '../expressions/program.ts';
import { type RowFunction, RowWise } from '../operators/row-wise.ts';
import type { Field } from '../values/data-type.ts';
import { type Row, setField } from '../values/value.ts';
import { type Output, type Planning, type RowStep, type SourceStep, type Step, scopeOf } from './step.ts';

/** `make(true)` generates the function, and `make(false)` builds it of closures. */
export function rowStep(input: Step, output: Partial<Output>, make: (generate: boolean) => RowFunction): RowStep {
  return {
    kind: 'row',
    input,
    columns: input.columns,
    retracts: input.retracts,
    order: input.order,
    ...output,
    create: ({ generate }, reject) => new RowWise(make(generate), make(false), reject),
  };
}

export function sourceStep(schema: readonly Field[] | undefined, planning: Planning): Step {
  const raw: SourceStep = { kind: 'source', columns: { fields: [], open: true }, retracts: planning.retracts };
  if (schema === undefined) return raw;
  const outputs = schema.map(({ name, type }) => ({ name, expr: call(CONFORM, column(name), literal(null, type)) }));
  const conform = projectStep(raw, outputs, undefined, planning);
  return planning.retracts ? { ...raw, columns: conform.columns, conform } : conform;
}

export function filterStep(input: Step, condition: Expr, planning: Planning): RowStep {
  const bound = asCondition(bind(condition, scopeOf(input, planning)), 'A filter');
  const step = rowStep(input, {}, (generate) => {
    const test = evaluatorOf(bound, generate);
    return (row) => (test(row) === true ? row : undefined);
  });
  return { ...step, plan: { kind: 'filter', condition } };
}

export function checkDistinctNames(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw invalidQuery(`Two columns are named \`${name}\`. Give one of them another name.`);
    seen.add(name);
  }
}

export function projectStep(
  input: Step,
  named: readonly Named[],
  keepExcept: readonly string[] | undefined,
  planning: Planning,
): RowStep {
  checkDistinctNames(named.map(({ name }) => name));
  const { fields, open } = input.columns;
  for (const name of keepExcept ?? []) typeOfColumn(input.columns, name);

  // The order must survive whatever this step does to the columns it is made of.
  const carried = (input.order ?? []).map(({ expr }, i) => ({ name: `${HIDDEN}order${i}`, expr }));
  const order = input.order?.map((key, i) => ({ ...key, expr: column(carried[i].name) }));

  const kept = keepExcept ? fields.filter(({ name }) => !keepExcept.includes(name)) : [];
  const all = new Map(
    [...kept.map(({ name }) => ({ name, expr: column(name) })), ...named, ...carried].map((one) => [one.name, one]),
  );
  const spreads = open && keepExcept !== undefined;
  const outputs = spreads ? [...named, ...carried] : [...all.values()];

  const scope = scopeOf(input, planning);
  const names = outputs.map(({ name }) => name);
  const bounds = outputs.map(({ expr }) => bind(expr, scope));
  const types = new Map([
    ...kept.map(({ name, type }) => [name, type] as const),
    ...names.map((name, i) => [name, bounds[i].type] as const),
  ]);
  const columns = { fields: [...types].map(([name, type]) => ({ name, type })), open: spreads };
  const dropped = keepExcept ?? [];
  const rest: Expr =
    dropped.length === 0 ? WHOLE_ROW : { kind: 'js', run: (row) => without(row, (name) => dropped.includes(name)) };
  const base = spreads ? bind(rest, scope) : undefined;
  const step = rowStep(input, { columns, order }, (generate) => rowBuilderOf(names, bounds, base, generate));
  return { ...step, plan: { kind: 'project', outputs, keepExcept: spreads ? keepExcept : undefined } };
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

export function without(row: Row, isDropped: (name: string) => boolean): Row {
  const rest: Record<string, Row[string]> = {};
  for (const name of Object.keys(row)) if (!isDropped(name)) setField(rest, name, row[name]);
  return rest;
}
