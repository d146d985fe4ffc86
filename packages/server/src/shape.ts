/** Chooses a display for a query, from the last step that makes its rows. */
import {
  type AggregatePlan,
  checkPlan,
  type Expr,
  identityOf,
  isHidden,
  type Limits,
  type OverCall,
  type Plan,
  type ProjectPlan,
  partsOf,
  rewrite,
} from '@rxcube/core';
import type { Shape } from '@rxcube/dashboard/wire';

const RANKS = ['rank', 'dense_rank', 'row_number'];
const TIMES = ['window', 'session_window', 'date_trunc', 'to_date', 'trunc'];

/** The result's columns as expressions over the step in hand. */
type Columns = ReadonlyMap<string, Expr>;

function through(columns: Columns, { outputs }: ProjectPlan | AggregatePlan): Columns {
  const replace = (part: Expr): Expr | undefined =>
    part.kind === 'column' ? (outputs.find(({ name }) => name === part.name)?.expr ?? part) : undefined;
  return new Map(
    [...columns].filter(([, expr]) => partsOf(expr).length < 100).map(([name, expr]) => [name, rewrite(expr, replace)]),
  );
}

function showing(columns: Columns, wanted: Expr): string | undefined {
  const isIt = (expr: Expr): boolean => identityOf(expr) === identityOf(wanted);
  const isPart = (expr: Expr): boolean => expr.kind === 'call' && expr.name === 'field' && isIt(expr.args[0]);
  return ([...columns].find(([, expr]) => isIt(expr)) ?? [...columns].find(([, expr]) => isPart(expr)))?.[0];
}

const namesWhere = (columns: Columns, test: (part: Expr) => boolean): string[] =>
  [...columns].flatMap(([name, expr]) => (partsOf(expr).some(test) ? name : []));

function groupedShape(plan: AggregatePlan, given: Columns): Shape {
  const columns = through(given, plan);
  const keys = plan.keys.map(({ expr }) => showing(columns, expr) ?? null);
  const levels = [...columns].flatMap(([name, expr]) =>
    expr.kind === 'call' && expr.name.startsWith('grouping') ? name : [],
  );
  const [measure] = namesWhere(columns, ({ kind }) => kind === 'aggregate');
  const shape = { display: 'table', keys, levels, measure } as const;
  const sets = plan.sets?.toSorted((a, b) => a.length - b.length);
  if (keys.includes(null)) return shape;
  if (sets) {
    const isChain = sets.every(
      (set, i) => i === 0 || (set.length > sets[i - 1].length && sets[i - 1].every((key) => set.includes(key))),
    );
    return { ...shape, display: isChain ? 'tree' : keys.length > 1 ? 'crosstab' : 'table' };
  }
  const time = keys[plan.keys.findIndex(({ expr }) => expr.kind === 'call' && TIMES.includes(expr.name))];
  return time && measure
    ? { ...shape, display: 'chart', time, series: keys.filter((key) => key !== time) as string[] }
    : shape;
}

function windowShape(plan: ProjectPlan, given: Columns): Partial<Shape> {
  const columns = through(given, plan);
  const overs = [...columns].flatMap(([name, expr]) =>
    partsOf(expr).flatMap((part) => (part.kind === 'over' ? [[name, part] as [string, OverCall]] : [])),
  );
  const [name, over] = overs.find(([, { fn }]) => RANKS.includes(fn.name)) ?? overs[0] ?? [];
  const [first] = over?.window.orderBy ?? [];
  if (first === undefined) return {};
  const series = over.window.partitionBy.flatMap((expr) => showing(columns, expr) ?? []);
  const along = showing(columns, first.expr);
  if (RANKS.includes(over.fn.name)) return { display: 'leaderboard', rank: name, series, measure: along };
  return along && over.fn.kind === 'aggregate' ? { display: 'chart', time: along, series, measure: name } : {};
}

function shapeAt(plan: Plan, columns: Columns): Shape {
  switch (plan.kind) {
    case 'aggregate':
      return groupedShape(plan, columns);
    case 'pivot': {
      const [{ expr }, ...others] = plan.outputs;
      const additive =
        others.length === 0 &&
        expr.kind === 'aggregate' &&
        !expr.distinct &&
        ['sum', 'count', 'count_if'].includes(expr.name);
      return {
        display: 'pivot',
        keys: plan.keys.map(({ name }) => showing(columns, { kind: 'column', name }) ?? null),
        additive,
      };
    }
    case 'project':
      return { ...shapeAt(plan.input, through(columns, plan)), ...windowShape(plan, columns) };
    case 'limit': {
      const shape = shapeAt(plan.input, columns);
      const key = plan.input.kind === 'sort' ? plan.input.order[0] : undefined;
      return key?.descending && shape.display === 'table'
        ? { ...shape, display: 'leaderboard', measure: showing(columns, key.expr) }
        : shape;
    }
    case 'filter':
    case 'sort':
    case 'watermark':
      return shapeAt(plan.input, columns);
    default:
      return { display: 'table', keys: [] };
  }
}

/** @param seen The columns of a row, for a query whose columns depend on the data. */
export function shapeOf(plan: Plan, limits: Limits | undefined, seen: readonly string[]): Shape {
  const names = [...checkPlan(plan, limits).columns.fields.map(({ name }) => name), ...seen].filter(
    (name) => !isHidden(name),
  );
  return shapeAt(plan, new Map(names.map((name) => [name, { kind: 'column', name }])));
}
