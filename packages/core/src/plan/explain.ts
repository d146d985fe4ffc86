import { HIDDEN } from '../expressions/columns.ts';
import type { Named } from '../expressions/expr.ts';
import { printExpr, printSortKey } from '../expressions/print.ts';
import { printType } from '../values/data-type.ts';
import { printValue } from '../values/print.ts';
import { inputsOf, type Plan } from './plan.ts';

/** The plan as an indented tree, with the result at the top and the stream at the bottom. */
export function explainPlan(plan: Plan, indent = ''): string {
  return [
    indent + describe(plan).replaceAll(HIDDEN, '_'),
    ...inputsOf(plan).map((input) => explainPlan(input, `${indent}  `)),
  ].join('\n');
}

function list(columns: readonly Named[]): string {
  const texts = columns.map(({ name, expr }) => {
    const text = printExpr(expr);
    return text === name ? text : `${text} AS ${name}`;
  });
  return texts.join(', ');
}

function describe(plan: Plan): string {
  switch (plan.kind) {
    case 'source':
      return plan.schema
        ? `Stream (${plan.schema.map(({ name, type }) => (type === 'unknown' ? name : `${name} ${printType(type)}`)).join(', ')})`
        : 'Stream';
    case 'filter':
      return `Filter ${printExpr(plan.condition)}`;
    case 'project': {
      const kept = plan.keepExcept && (plan.keepExcept.length > 0 ? `* EXCEPT (${plan.keepExcept.join(', ')})` : '*');
      return `Select ${[kept, list(plan.outputs)].filter(Boolean).join(', ')}`;
    }
    case 'aggregate': {
      const names = (set: readonly number[]): string => `(${set.map((key) => plan.keys[key].name).join(', ')})`;
      const by = plan.sets ? `GROUPING SETS (${plan.sets.map(names).join(', ')})` : `(${list(plan.keys)})`;
      return `Aggregate ${list(plan.outputs)} BY ${by}`;
    }
    case 'pivot': {
      const values = plan.values ? ` IN (${plan.values.map(({ value }) => printValue(value)).join(', ')})` : '';
      return `Pivot ${list(plan.outputs)} FOR ${printExpr(plan.column)}${values} BY (${list(plan.keys)})`;
    }
    case 'union':
      return 'Union all';
    case 'values':
      return `Values (${plan.names.join(', ')}), ${plan.rows.length} rows`;
    case 'distinct':
      return 'Distinct';
    case 'limit':
      return [plan.limit !== undefined && `Limit ${plan.limit}`, plan.offset && `Offset ${plan.offset}`]
        .filter(Boolean)
        .join(' ');
    case 'watermark':
      return `Watermark ${plan.column} less ${plan.delay}${plan.emit ? ', emit on close' : ''}`;
    case 'sort':
      return `Order by ${plan.order.map(printSortKey).join(', ')}`;
  }
}
