import { type Expr, partsOf } from '../expressions/expr.ts';
import { expressionsOf, inputsOf, type Plan, partsOfPlan } from './plan.ts';

function columnsIn(exprs: readonly Expr[]): string[] {
  return exprs.flatMap(partsOf).flatMap((part) => (part.kind === 'column' ? [part.name] : []));
}

/** The columns of the stream that a plan names. `wanted` are those that later steps ask of this one. */
export function sourceColumns(plan: Plan, wanted: readonly string[] = []): string[] {
  if (plan.kind === 'source') return [...new Set(wanted)];
  let own = columnsIn(expressionsOf(plan));
  let passed = plan.kind === 'union' && !plan.inputs.some(passesUnnamed) ? [] : wanted;
  if (plan.kind === 'aggregate' || plan.kind === 'pivot') {
    const aggregates = plan.outputs.flatMap(({ expr }) => partsOf(expr)).filter(({ kind }) => kind === 'aggregate');
    const read = columnsIn([...plan.keys.map(({ expr }) => expr), ...aggregates]);
    own = own.filter((name) => read.includes(name) || !plan.keys.some((key) => key.name === name));
    passed = [];
  } else if (plan.kind === 'project') {
    const made = (name: string): boolean => plan.outputs.some((output) => `${name}.`.startsWith(`${output.name}.`));
    passed = plan.keepExcept ? wanted.filter((name) => !made(name)) : [];
  }
  return [...new Set(inputsOf(plan).flatMap((input) => sourceColumns(input, [...passed, ...own])))];
}

/** Whether columns that a plan does not name reach its result. */
function passesUnnamed(plan: Plan): boolean {
  if (plan.kind === 'aggregate' || plan.kind === 'pivot' || (plan.kind === 'project' && !plan.keepExcept)) return false;
  return plan.kind === 'source' || inputsOf(plan).some(passesUnnamed);
}

/** Whether a plan needs columns of the stream besides its `sourceColumns`. */
export function readsWholeRows(plan: Plan): boolean {
  const needsRow = (part: Plan): boolean =>
    part.kind === 'distinct' ||
    expressionsOf(part)
      .flatMap(partsOf)
      .some(({ kind }) => kind === 'row' || kind === 'js');
  return passesUnnamed(plan) || partsOfPlan(plan).some((part) => needsRow(part) && inputsOf(part).some(passesUnnamed));
}
