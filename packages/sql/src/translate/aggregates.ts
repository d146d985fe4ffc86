/** Calls of aggregates and window functions, with their DISTINCT, IGNORE NULLS and WITHIN GROUP. */
import {
  AGGREGATES,
  type AggregateCall,
  type Call,
  type Expr,
  evaluateConstant,
  invalidQuery,
  literal,
  printExpr,
  WINDOW_FUNCTIONS,
} from '@rxcube/core';
import { unsupported } from '../mistake.ts';
import type { FunctionCall } from '../parse/syntax.ts';
import { shown, type Term } from './term.ts';

const SYNONYMS = new Map(
  Object.entries({
    every: 'bool_and',
    any: 'bool_or',
    some: 'bool_or',
    first_value: 'first',
    any_value: 'first',
    last_value: 'last',
    array_agg: 'collect_list',
    std: 'stddev',
    approx_percentile: 'percentile_approx',
    try_sum: 'sum',
    try_avg: 'avg',
  }),
);

/** How many arguments come before the flag that IGNORE NULLS sets, and the defaults of the later ones. */
const BEFORE_NULLS_FLAG = new Map<string, readonly (Expr | undefined)[]>([
  ['first', [undefined]],
  ['last', [undefined]],
  ['nth_value', [undefined, undefined]],
  ['lag', [undefined, literal(1), literal(null)]],
  ['lead', [undefined, literal(1), literal(null)]],
]);

export const AGGREGATE_NAMES: readonly string[] = [...AGGREGATES.keys(), ...SYNONYMS.keys(), ...WINDOW_FUNCTIONS];

export interface Called {
  readonly expr: AggregateCall | Call;
  readonly text: string;
}

function withNullsFlag(name: string, args: readonly Expr[], { nulls }: FunctionCall): readonly Expr[] {
  const before = BEFORE_NULLS_FLAG.get(name);
  if (nulls && !before) throw invalidQuery(`${name} does not take ${nulls} NULLS.`);
  if (!before || nulls !== 'IGNORE' || args.length < before.filter((arg) => !arg).length) return args;
  return [...before.map((fallback, i) => args[i] ?? (fallback as Expr)), literal(true)];
}

/** `percentile_cont(0.5) WITHIN GROUP (ORDER BY x)` and its kin, which the core takes as `(x, 0.5, descending)`. */
function orderedSet({ name, distinct, within }: FunctionCall, args: readonly Term[], order: readonly Term[]): Called {
  if (distinct) throw invalidQuery(`${name} does not take DISTINCT.`);
  if (name === 'mode' && within === undefined) {
    const isOrdered = args.length === 2 && evaluateConstant(args[1].expr).value;
    if (args.length !== 1 && (args.length !== 2 || typeof isOrdered !== 'boolean'))
      throw invalidQuery('mode takes a value, and perhaps true or false.');
    const text = isOrdered ? `mode() WITHIN GROUP (ORDER BY ${args[0].text} DESC)` : `mode(${args[0].text})`;
    return { expr: { kind: 'aggregate', name, args: [args[0].expr] }, text };
  }
  if (within?.length !== 1 || args.length !== (name === 'mode' ? 0 : 1)) {
    throw invalidQuery(
      `Write ${name}(${name === 'mode' ? '' : 'fraction'}) WITHIN GROUP (ORDER BY value), with one sort key.`,
    );
  }
  const [{ descending }] = within;
  // Spark's name for a mode has the direction the wrong way round.
  const direction = descending === (name !== 'mode') ? ' DESC' : '';
  return {
    expr: { kind: 'aggregate', name, args: [order[0].expr, ...args.map(({ expr }) => expr), literal(descending)] },
    text: `${name}(${args[0]?.text ?? ''}) WITHIN GROUP (ORDER BY ${order[0].text}${direction})`,
  };
}

/** @param order The terms of WITHIN GROUP. */
export function calledOf(node: FunctionCall, args: readonly Term[], order: readonly Term[]): Called {
  const name = SYNONYMS.get(node.name) ?? node.name;
  if (name === 'mode' || name === 'percentile_cont' || name === 'percentile_disc') return orderedSet(node, args, order);
  if (node.within) throw invalidQuery(`${node.name} does not take WITHIN GROUP.`);
  if (name === 'percentile' && args.length === 3) throw unsupported('the frequency argument of percentile', node.at);
  const exprs = withNullsFlag(
    name,
    args.map(({ expr }) => expr),
    node,
  );
  if (WINDOW_FUNCTIONS.includes(name)) {
    if (node.distinct || node.filter) throw invalidQuery(`${name} takes neither DISTINCT nor FILTER.`);
    const text = printExpr({ kind: 'call', name, args: args.map(shown) });
    return {
      expr: { kind: 'call', name, args: exprs },
      text: name === 'nth_value' && node.nulls === 'IGNORE' ? `${text} ignore nulls` : text,
    };
  }
  const distinct = node.distinct || undefined;
  const text = printExpr({ kind: 'aggregate', name, distinct, args: args.map(shown) });
  return {
    expr: { kind: 'aggregate', name, distinct, args: exprs },
    text:
      node.name === 'array_agg' || (node.nulls === 'IGNORE' && node.name !== 'any_value')
        ? text
        : node.name + text.slice(name.length),
  };
}
