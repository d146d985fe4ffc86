import { checkPlan, type Expr, type Plan, partsOf, QueryError } from '@rxcube/core';
import { Mistake } from '../mistake.ts';
import { aggregates } from './grouping.ts';
import { Table } from './table.ts';
import type { Translator } from './translator.ts';

const MOST_PROBES = 2000;
const NEEDS_KEYS = ['grouping', 'grouping_id', 'window', 'session_window'];

function probeOf(expr: Expr, input: Plan): Plan | undefined {
  const parts = partsOf(expr);
  if (parts.some((part) => part.kind === 'call' && NEEDS_KEYS.includes(part.name))) return undefined;
  const outputs = [{ name: 'probe', expr }];
  if (!aggregates(expr)) return { kind: 'project', input, outputs };
  return expr.kind === 'aggregate' ? { kind: 'aggregate', input, keys: [], outputs } : undefined;
}

/** Checks a plan made over `input`. The core's errors have no place, so the first call that fails alone gives it. */
export function checked(plan: Plan, input: Table, { calls }: Translator, at: number): Table {
  try {
    return new Table(plan, input.catalog, at);
  } catch (mistake) {
    for (const call of calls.slice(0, MOST_PROBES)) {
      try {
        const probe = probeOf(call.expr, input.plan);
        if (probe) checkPlan(probe, input.catalog.limits);
      } catch (error) {
        throw error instanceof QueryError ? new Mistake(error.message, call.at, error.code) : error;
      }
    }
    throw mistake;
  }
}
