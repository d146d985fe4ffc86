import { call, column, type Expr, evaluateConstant, literal, type PivotValue, partsOf, type Value } from '@rxcube/core';
import { Mistake, placed } from '../mistake.ts';
import type { Item, Pivot } from '../parse/syntax.ts';
import { checked } from './culprit.ts';
import { namesOf } from './names.ts';
import type { Table } from './table.ts';
import { type Environment, Translator } from './translator.ts';

const structOf = (exprs: readonly Expr[]): Expr =>
  call('named_struct', ...exprs.flatMap((expr, i) => [literal(`col${i + 1}`), expr]));

export function pivotTable({ aggregates, columns, values, at }: Pivot, input: Table, environment: Environment): Table {
  if (input.columns.open) {
    throw new Mistake(
      'PIVOT groups by every other column, so it must know them. Select them in a subquery, or give a schema.',
      at,
    );
  }
  const translator = new Translator(environment);
  const names = namesOf(input);
  const outputs = aggregates.map(({ node, alias }) => {
    const { expr, text } = translator.term(node, names);
    return { name: alias ?? text, expr };
  });
  const pivoted = columns.map((name) => translator.term(name, names).expr);
  const listed = ({ node, alias }: Item): PivotValue => {
    const { expr } = translator.term(node, names);
    const parts =
      expr.kind === 'call' && /^(named_)?struct$/.test(expr.name) ? expr.args.filter((_, i) => i % 2 === 1) : [];
    if (columns.length > 1 && parts.length !== columns.length)
      throw new Mistake(`Each value must have ${columns.length} parts, one for each column.`, node.at);
    const value = columns.length > 1 ? structOf(parts) : expr;
    const text = (): Value => evaluateConstant(call('cast', value, literal('string'))).value;
    return placed(node.at, () => {
      const constant = evaluateConstant(value);
      // As text, a timestamp is read in the zone that the query runs in.
      return { value: constant.type === 'timestamp' ? text() : constant.value, name: alias ?? `${text()}` };
    });
  };
  const used = [...pivoted, ...outputs.map(({ expr }) => expr)].flatMap(partsOf);
  const keys = input.names
    .filter((name) => !used.some((part) => part.kind === 'column' && part.name === name))
    .map((name) => ({ name, expr: column(name) }));
  const plan = {
    kind: 'pivot',
    input: input.plan,
    keys,
    column: pivoted.length > 1 ? structOf(pivoted) : pivoted[0],
    values: values?.map(listed),
    outputs,
  } as const;
  return checked(plan, input, translator, at);
}
