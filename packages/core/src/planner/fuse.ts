import { type Expr, literal, partsOf, rewrite } from '../expressions/expr.ts';
import type { RowStep, Step } from './step.ts';

/** Inlining may make expressions this many parts larger, and no more. */
const MOST_GROWTH = 200;

export interface Fused {
  readonly input: Step;
  readonly conditions: readonly Expr[];
  readonly exprs: readonly Expr[];
}

/**
 * Folds the filters and projections just below an aggregation into its own expressions,
 * so that no row is copied on the way and unused columns are never computed.
 */
export function fuse(input: Step, exprs: readonly Expr[]): Fused {
  let fused: Fused = { input, conditions: [], exprs };
  for (let step = input; step.kind === 'row' && step.plan; step = step.input) {
    if (step.plan.kind === 'filter') {
      fused = { ...fused, input: step.input, conditions: [step.plan.condition, ...fused.conditions] };
      continue;
    }
    const all = inline([...fused.conditions, ...fused.exprs], step, step.plan);
    if (all === undefined) break;
    fused = {
      input: step.input,
      conditions: all.slice(0, fused.conditions.length),
      exprs: all.slice(fused.conditions.length),
    };
  }
  return fused;
}

/** The expressions in terms of a projection's input, unless they need the projected row or would grow too much. */
function inline(
  exprs: readonly Expr[],
  step: RowStep,
  plan: RowStep['plan'] & { kind: 'project' },
): Expr[] | undefined {
  const outputs = new Map(plan.outputs.map(({ name, expr }) => [name, expr]));
  const calledOnce = new Set<string>();
  let growth = 0;
  for (const part of exprs.flatMap(partsOf)) {
    if (part.kind === 'js' || part.kind === 'row') return undefined;
    if (part.kind !== 'column') continue;
    const output = outputs.get(part.name);
    if (output === undefined) {
      if (part.name.includes('.') || !step.columns.open) return undefined;
      continue;
    }
    const parts = partsOf(output);
    growth += parts.length - 1;
    if (growth > MOST_GROWTH || calledOnce.has(part.name)) return undefined;
    if (parts.some(({ kind }) => kind === 'js')) calledOnce.add(part.name);
  }
  const replace = (part: Expr): Expr | undefined => {
    if (part.kind !== 'column') return undefined;
    return outputs.get(part.name) ?? (plan.keepExcept?.includes(part.name) ? literal(null) : part);
  };
  return exprs.map((expr) => rewrite(expr, replace));
}
