import { invalidQuery } from '../errors.ts';
import { type Bound, bind, type Scope } from '../expressions/bind.ts';
import { type Columns, HIDDEN, typeOfColumn } from '../expressions/columns.ts';
import { column, type Named, type SortKey } from '../expressions/expr.ts';
import { rowBuilderOf } from '../expressions/row-builder.ts';
import type { Row } from '../values/value.ts';
import { isEventTime } from './event-time.ts';
import type { Output } from './step.ts';

/** How a step makes its rows from its input's. */
export interface Projection {
  /** The columns it computes. If the input's are not all known, the others are copied along. */
  readonly outputs: readonly Named[];
  readonly columns: Columns;
  readonly order: readonly SortKey[] | undefined;
  /** The columns that carry event time, and what each is of the input. */
  readonly timeColumns: readonly Named[];
  builder(generate: boolean): (row: Row) => Row;
}

export function checkDistinctNames(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw invalidQuery(`Two columns are named \`${name}\`. Give one of them another name.`);
    seen.add(name);
  }
}

export function projectionOf(
  input: Output,
  named: readonly Named[],
  keepExcept: readonly string[] | undefined,
  scope: Scope,
): Projection {
  checkDistinctNames(named.map(({ name }) => name));
  const dropped = keepExcept ?? [];
  const { loose } = input.columns;
  const isDropped = (name: string): boolean =>
    dropped.some((one) => one === name || (loose && one.toLowerCase() === name.toLowerCase()));
  for (const name of dropped) typeOfColumn(input.columns, name);

  // The order must survive whatever this step does to the columns it is made of.
  const carried = (input.order ?? []).map(({ expr }, i) => ({ name: `${HIDDEN}order${i}`, expr }));
  const order = input.order?.map((key, i) => ({ ...key, expr: column(carried[i].name) }));

  const known = new Set([...input.columns.fields.map(({ name }) => name), ...(input.eventTime?.columns ?? [])]);
  const kept = [...known]
    .filter((name) => keepExcept && !dropped.includes(name))
    .map((name) => ({ name, expr: column(name) }));
  const all = [...new Map([...kept, ...named, ...carried].map((one) => [one.name, one])).values()];
  const open = input.columns.open && keepExcept !== undefined;
  const outputs = open ? [...named, ...carried] : all;
  const bounds = new Map(all.map((output) => [output, bind(output.expr, scope)]));
  const computed = new Map(outputs.map((output) => [output.name, bounds.get(output) as Bound]));
  return {
    outputs,
    columns: { fields: [...bounds].map(([{ name }, { type }]) => ({ name, type })), open, loose: open && loose },
    order,
    timeColumns: all.filter(({ expr }) => isEventTime(expr, input)),
    builder: (generate) => rowBuilderOf(computed, open ? isDropped : undefined, generate),
  };
}
