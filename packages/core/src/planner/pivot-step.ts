import { BufferPlan } from '../aggregates/buffer-plan.ts';
import { Slots } from '../cells/slots.ts';
import { invalidQuery } from '../errors.ts';
import { bind, type Scope } from '../expressions/bind.ts';
import { closureOf } from '../expressions/closure.ts';
import { HIDDEN } from '../expressions/columns.ts';
import { POSITION } from '../expressions/engine-scalars.ts';
import { call, type Expr, literal, partsOf, rewrite } from '../expressions/expr.ts';
import { printExpr } from '../expressions/print.ts';
import { type PivotColumn, PivotOperator, type PivotSpec } from '../operators/pivot.ts';
import { checkLimit } from '../plan/limits.ts';
import type { PivotPlan, PivotValue } from '../plan/plan.ts';
import { caster } from '../scalars/cast.ts';
import { type DataType, isNumeric } from '../values/data-type.ts';
import { keyText } from '../values/key.ts';
import { printValue } from '../values/print.ts';
import type { Value } from '../values/value.ts';
import { aggregateStep } from './aggregate-step.ts';
import { type Planning, type Step, scopeOf } from './step.ts';

const VALUE = `${HIDDEN}value`;

/** A pivot is an aggregation by its keys and its column, whose rows are then spread out. */
export function pivotStep(input: Step, plan: PivotPlan, planning: Planning): Step {
  const { keys, values, outputs } = plan;
  if (outputs.length === 0) throw invalidQuery('A pivot needs at least one aggregate.');
  for (const { expr } of outputs) {
    if (partsOf(expr).some(({ kind }) => kind === 'aggregate')) continue;
    throw invalidQuery(`Each result of a pivot needs an aggregate, and ${printExpr(expr)} has none.`);
  }
  if (values) checkListed(values, outputs.length, planning);

  const scope = scopeOf(input, planning);
  const wanted = values?.map((one) => one.value);
  const numbered = wanted && (planning.listedOf?.(wanted) ?? wanted);
  const places = new Map(numbered?.map((one, i) => [keyText(one), i]));
  const value = { name: VALUE, expr: numbered ? call(POSITION, plan.column, literal(numbered)) : plan.column };
  const results = outputs.map(({ expr }, i) => ({ name: `${HIDDEN}result${i}`, expr }));
  const cells = aggregateStep(input, { keys: [...keys, value], outputs: [...keys, value, ...results] }, planning);
  const types = cells.columns.fields.slice(keys.length + 1).map(({ type }) => type);

  const toText = caster(bind(plan.column, scope).type, 'string', planning.timeZone);
  const labelOf = (one: Value): string => (toText(one) as string | null) ?? 'null';
  const listed =
    values &&
    columnsOf(
      plan,
      values.map((one) => [`${places.get(keyText(one.value))}`, one.name ?? labelOf(one.value)]),
    );
  const timeKey = keys.findIndex(({ name }) => cells.eventTime?.columns.includes(name));
  const spec: PivotSpec = {
    lifetime: { closing: timeKey < 0 ? undefined : { key: timeKey, span: 0, emitsOnClose: false } },
    keyNames: keys.map(({ name }) => name),
    valueName: VALUE,
    resultNames: results.map(({ name }) => name),
    absent: outputs.map(({ expr }) => (types.every(isFixedWidth) ? null : overNoRows(expr, scope))),
    listed,
    columnsFor: (found) =>
      columnsOf(
        plan,
        found.map((one) => [keyText(one), labelOf(one)]),
      ),
  };
  const spread = (listed ?? []).flatMap(({ names }) => names.map((name, i) => ({ name, type: types[i] })));
  return {
    kind: 'stateful',
    input: cells,
    meaning: { kind: 'pivot', plan, spec, listed: numbered },
    columns: { fields: [...cells.columns.fields.slice(0, keys.length), ...spread], open: listed === undefined },
    eventTime: cells.eventTime && { ...cells.eventTime, columns: timeKey < 0 ? [] : [keys[timeKey].name] },
    retracts: true,
    needs: { keys: false, arrivals: false },
    create: (context) => new PivotOperator(spec, context),
  };
}

function checkListed(values: readonly PivotValue[], results: number, { limits }: Planning): void {
  checkLimit(limits, 'pivotColumns', values.length * results, 'This pivot lists % columns');
  const seen = new Set<string>();
  for (const { value } of values) {
    if (seen.has(keyText(value))) throw invalidQuery(`A pivot lists the value ${printValue(value)} twice.`);
    seen.add(keyText(value));
  }
}

/** Spark's names. Where Spark would repeat a name, as for 1 and '1', the later column gets `#2`, `#3` and so on. */
function columnsOf({ keys, outputs }: PivotPlan, labels: readonly [field: string, label: string][]): PivotColumn[] {
  const taken = new Set(keys.map(({ name }) => name));
  const claim = (wanted: string): string => {
    let name = wanted.replace(/^\0/, '\\0');
    for (let n = 2; taken.has(name); n++) name = `${wanted}#${n}`;
    taken.add(name);
    return name;
  };
  return labels.map(([field, label]) => ({
    field,
    names: outputs.map(({ name }) => claim(outputs.length === 1 ? label : `${label}_${name}`)),
  }));
}

/** If all of a pivot's results are like this, Spark leaves an empty cell NULL. Otherwise it aggregates no rows. */
function isFixedWidth(type: DataType): boolean {
  return isNumeric(type) || type === 'boolean' || type === 'unknown';
}

function overNoRows(expr: Expr, scope: Scope): Value {
  const constant = rewrite(expr, (part) => {
    if (part.kind !== 'aggregate') return part.kind === 'column' ? literal(null) : undefined;
    const plan = new BufferPlan(scope, false);
    const { evaluate, type } = plan.add(part);
    const slots = new Slots();
    return literal(evaluate(plan.buffers[0].family.create(slots), slots.take()), type);
  });
  return closureOf(bind(constant, scope))({});
}
