import { type Expr, partsOf } from '../expressions/expr.ts';
import { lastingNameOf } from '../expressions/identity.ts';
import { expressionsOf, type Plan, partsOfPlan } from '../plan/plan.ts';
import { type FunctionEntry, hashOf } from './manifest.ts';

type Use = Omit<FunctionEntry, 'copy'>;

/** Each function and custom aggregate of a plan, and where it is first used. */
function usesIn(plan: Plan): Map<object, Use> {
  const uses = new Map<object, Use>();
  const note = (expr: Expr, column: string, aggregate: string): void => {
    const fn = expr.kind === 'over' ? expr.fn : expr;
    const custom = fn.kind === 'aggregate' ? fn.custom : undefined;
    const [code, name] = fn.kind === 'js' ? [fn.run, fn.name] : [custom, custom?.name];
    if (code && !uses.has(code)) uses.set(code, { code: hashOf(lastingNameOf(code, name)), column, aggregate });
  };
  for (const part of partsOfPlan(plan).reverse()) {
    const named = [...('keys' in part ? part.keys : []), ...('outputs' in part ? part.outputs : [])];
    for (const whole of expressionsOf(part)) {
      const column = named.find(({ expr }) => expr === whole)?.name ?? '';
      for (const expr of partsOf(whole)) {
        if (expr.kind === 'aggregate') for (const inner of partsOf(expr)) note(inner, column, expr.name);
        else note(expr, column, '');
      }
    }
  }
  return uses;
}

/**
 * Tells a plan's functions apart. Two closures can have one source text and yet compute different things, so each is a
 * numbered copy. It takes the number of the stored copy that is used in the same place, or else one that none has.
 */
export function functionsOf(plan: Plan, stored: readonly FunctionEntry[] = []): Map<object, FunctionEntry> {
  const uses = usesIn(plan);
  const entries = new Map<object, FunctionEntry>();
  const free = new Set(stored);
  const match = (placeOf: (use: Use) => string, mustBeAlone: boolean): void => {
    for (const [code, use] of uses) {
      const isAlike = (other: Use): boolean => other.code === use.code && placeOf(other) === placeOf(use);
      const candidates = [...free].filter(isAlike);
      const rivals = [...uses].filter(([other, itsUse]) => !entries.has(other) && isAlike(itsUse));
      if (entries.has(code) || candidates.length === 0) continue;
      if (mustBeAlone && candidates.length + rivals.length > 2) continue;
      entries.set(code, { ...use, copy: candidates[0].copy });
      free.delete(candidates[0]);
    }
  };
  match(({ column, aggregate }) => `${aggregate} ${column}`, false);
  match(({ aggregate }) => aggregate, true);
  match(() => '', true);
  for (const [code, use] of uses) {
    const taken = [...stored, ...entries.values()].filter((other) => other.code === use.code);
    if (!entries.has(code)) entries.set(code, { ...use, copy: Math.max(-1, ...taken.map(({ copy }) => copy)) + 1 });
  }
  return new Map([...uses.keys()].map((code) => [code, entries.get(code) as FunctionEntry]));
}
