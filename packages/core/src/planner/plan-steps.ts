import { isHidden, visibleNames } from '../expressions/columns.ts';
import { column, type Expr } from '../expressions/expr.ts';
import { checkDepth, DEFAULT_LIMITS, type Limits } from '../plan/limits.ts';
import { expressionsOf, type Plan } from '../plan/plan.ts';
import type { Row } from '../values/value.ts';
import { without } from '../values/value.ts';
import { aggregateStep } from './aggregate-step.ts';
import { watermarkStep } from './event-time.ts';
import { pivotStep } from './pivot-step.ts';
import { filterStep, rowStep, sortStep, sourceStep } from './row-steps.ts';
import type { Output, Planning, Step } from './step.ts';
import { withTopN } from './top-n.ts';
import { unionStep, valuesStep } from './union-step.ts';
import { limitStep, selectStep } from './window-step.ts';

/** Resolves a plan's names and chooses its operators. Throws QueryError for any mistake in it. */
export function stepOf(plan: Plan, planning: Planning, inputOf = (input: Plan): Step => stepOf(input, planning)): Step {
  for (const expr of expressionsOf(plan)) checkDepth(expr, planning.limits);
  switch (plan.kind) {
    case 'source':
      return sourceStep(plan, planning);
    case 'values':
      return valuesStep(plan, planning);
    case 'union':
      return unionStep(
        plan.inputs.map((input) => inputOf(input)),
        plan,
        planning,
      );
    case 'filter':
      return filterStep(withTopN(inputOf(plan.input), plan.condition), plan.condition, planning);
    case 'project':
      return selectStep(inputOf(plan.input), plan.outputs, plan.keepExcept, planning);
    case 'aggregate':
      return aggregateStep(inputOf(plan.input), plan, planning);
    case 'pivot':
      return pivotStep(inputOf(plan.input), plan, planning);
    case 'distinct':
      return distinctStep(inputOf(plan.input), planning);
    case 'limit': {
      const input = inputOf(plan.input);
      // A limit reads the sort keys itself, so they need no check before it.
      const unchecked = plan.input.kind === 'sort' && input.kind === 'row' && { ...input.input, order: input.order };
      return limitStep(unchecked || input, plan, planning);
    }
    case 'watermark':
      return { ...watermarkStep(inputOf(plan.input), plan, planning), meaning: plan };
    case 'sort':
      return sortStep(inputOf(plan.input), plan.order, planning);
  }
}

const checked = new WeakMap<Plan, Step>();

/** Checks a plan as it is built, before the options it will run with are known, and tells what it gives. */
export function checkPlan(plan: Plan, limits: Limits = DEFAULT_LIMITS): Output {
  const stepFor = (part: Plan): Step => {
    const step = checked.get(part) ?? stepOf(part, { retracts: false, timeZone: 'UTC', limits }, stepFor);
    checked.set(part, step);
    return step;
  };
  return stepFor(plan);
}

/** Groups by every column, or by the row as one struct where the columns are not known. */
function distinctStep(input: Step, planning: Planning): Step {
  const names = visibleNames(input.columns);
  if (!input.columns.open) {
    const keys = names.map((name) => ({ name, expr: column(name) }));
    return aggregateStep(input, { keys, outputs: keys }, planning);
  }
  const expr: Expr = { kind: 'js', name: 'row', run: (row) => without(row, isHidden) };
  const times = (input.eventTime?.columns ?? []).slice(0, 1).map((name) => ({ name: 'time', expr: column(name) }));
  const keys = [{ name: 'row', expr }, ...times];
  const columns = { ...input.columns, fields: input.columns.fields.filter(({ name }) => !isHidden(name)) };
  const unpacked = rowStep(
    aggregateStep(input, { keys, outputs: keys }, planning),
    { columns, eventTime: input.eventTime },
    () => (group) => group.row as Row,
  );
  return { ...unpacked, meaning: { kind: 'unpack', column: 'row' } };
}
