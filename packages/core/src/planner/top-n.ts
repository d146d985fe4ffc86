import type { Expr } from '../expressions/expr.ts';
import type { Step } from './step.ts';

const MIRRORED: Record<string, string> = { '>': '<', '>=': '<=', '=': '=' };

/** The whole number that a condition such as `rank <= 3` keeps a column at or below. */
function ceilingsIn(condition: Expr): [column: string, most: number][] {
  if (condition.kind !== 'call') return [];
  if (condition.name === 'and') return condition.args.flatMap(ceilingsIn);
  const mirrored = condition.args[0]?.kind === 'literal';
  const [left, right] = mirrored ? [...condition.args].reverse() : condition.args;
  const operator = mirrored ? MIRRORED[condition.name] : condition.name;
  if (
    left?.kind !== 'column' ||
    right?.kind !== 'literal' ||
    typeof right.value !== 'number' ||
    Number.isNaN(right.value)
  )
    return [];
  if (operator === '<') return [[left.name, Math.ceil(right.value) - 1]];
  return operator === '<=' || operator === '=' ? [[left.name, Math.floor(right.value)]] : [];
}

/** The step with the window that makes column `name` cut off at rank `count`, if there is such a window. */
function cutAt(step: Step, name: string, count: number): Step | undefined {
  if (step.kind === 'stateful') return step.cutAt?.(name, count);
  if (step.kind !== 'row' || step.plan === undefined) return undefined;
  const expr =
    step.plan.kind === 'project' ? step.plan.outputs.find((output) => output.name === name)?.expr : undefined;
  if (expr !== undefined && expr.kind !== 'column') return undefined;
  const input = cutAt(step.input, expr?.name ?? name, count);
  return input && { ...step, input };
}

/** Turns the window below a filter on its rank into a top-N. The filter must still be applied. */
export function withTopN(input: Step, condition: Expr): Step {
  return ceilingsIn(condition).reduce((step, [name, count]) => cutAt(step, name, count) ?? step, input);
}
