/** The steps that bring several lists of values to common types: UNION ALL and VALUES. */
import { invalidQuery } from '../errors.ts';
import { bind, castTo } from '../expressions/bind.ts';
import { closureOf } from '../expressions/closure.ts';
import { type Columns, typeOfColumn, visibleNames } from '../expressions/columns.ts';
import { WIDEN } from '../expressions/engine-scalars.ts';
import { call, column, literal } from '../expressions/expr.ts';
import { identityOf } from '../expressions/identity.ts';
import { ConstantRows } from '../operators/constant-rows.ts';
import { type Plan, partsOfPlan, type UnionPlan, type ValuesPlan } from '../plan/plan.ts';
import { commonType } from '../scalars/coerce.ts';
import { type DataType, type Field, printType } from '../values/data-type.ts';
import { checkDistinctNames } from './projection.ts';
import { projectStep } from './row-steps.ts';
import { type EventTime, type Planning, type Step, sourceOf } from './step.ts';

function commonFields(what: string, names: readonly string[], lists: readonly (readonly DataType[])[]): Field[] {
  const odd = lists.find((types) => types.length !== names.length);
  if (odd) throw invalidQuery(`Each part of ${what} must have ${names.length} columns, but one has ${odd.length}.`);
  return names.map((name, i) => {
    const types = [...new Set(lists.map((list) => list[i]))];
    const type = commonType(types);
    if (type !== undefined) return { name, type };
    throw invalidQuery(`In ${what}, \`${name}\` has no one type: ${types.map(printType).join(', ')}.`);
  });
}

export function valuesStep({ names, rows }: ValuesPlan, { timeZone }: Planning): Step {
  checkDistinctNames(names);
  const scope = { columns: { fields: [], open: false }, timeZone };
  const bounds = rows.map((row) => row.map((expr) => bind(expr, scope)));
  const fields = commonFields(
    'VALUES',
    names,
    bounds.map((row) => row.map(({ type }) => type)),
  );
  const table = bounds.map((row) =>
    Object.fromEntries(fields.map(({ name, type }, i) => [name, closureOf(castTo(row[i], type, timeZone))({})])),
  );
  return {
    kind: 'stateful',
    input: { kind: 'source', columns: scope.columns, retracts: false, unread: true },
    meaning: { kind: 'values', rows },
    columns: { fields, open: false },
    retracts: false,
    needs: { keys: false, arrivals: false },
    keepsIdentity: true,
    create: (context) => new ConstantRows(table, context),
  };
}

function columnsOf(inputs: readonly Step[]): Columns {
  const [{ columns: first }] = inputs;
  const names = inputs.map(({ columns }) => visibleNames(columns));
  const open = inputs.some(({ columns }) => columns.open);
  if (open && inputs.some(({ columns }, i) => !columns.open || identityOf(names[i]) !== identityOf(names[0]))) {
    throw invalidQuery('A union matches columns by position, so with no schema it cannot take `*`. List the columns.');
  }
  const types = inputs.map(({ columns }, i) => names[i].map((name) => typeOfColumn(columns, name)));
  return { fields: commonFields('a union', names[0], types), open, loose: open && first.loose };
}

/** Event time outlasts a union if every branch goes by the same watermark on the stream itself. */
function eventTimeOf(plans: readonly Plan[], branches: readonly Step[]): EventTime | undefined {
  const watermarks = plans.flatMap(partsOfPlan).filter((part) => part.kind === 'watermark');
  const same = (parts: readonly unknown[]): boolean => new Set(parts.map(identityOf)).size === 1;
  const agree =
    same(watermarks) && watermarks[0].input.kind === 'source' && same(branches.map((step) => step.eventTime));
  return agree ? branches[0].eventTime : undefined;
}

export function unionStep(inputs: readonly Step[], plan: UnionPlan, planning: Planning): Step {
  const columns = columnsOf(inputs);
  const branches = inputs.map((input) => {
    const own = visibleNames(input.columns);
    const outputs = columns.fields.map(({ name, type }, i) => {
      const expr = column(own[i]);
      const fits = printType(typeOfColumn(input.columns, own[i])) === printType(type);
      return { name, expr: fits ? expr : call(WIDEN, expr, literal(null, type)) };
    });
    const hidden = input.columns.fields.map(({ name }) => name).filter((name) => !own.includes(name));
    return projectStep({ ...input, order: undefined }, outputs, columns.open ? hidden : undefined, planning);
  });
  const sources = inputs.map(sourceOf);
  return {
    kind: 'union',
    input: { ...(sources.find(({ unread }) => !unread) ?? sources[0]), checkedLater: false },
    branches,
    columns,
    retracts: branches.some(({ retracts }) => retracts),
    eventTime: eventTimeOf(plan.inputs, branches),
  };
}
