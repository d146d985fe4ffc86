import { column, type Expr, type Named } from '../expressions/expr.ts';
import type { Step } from '../planner/step.ts';
import { hashOf, type Label, type OperatorEntry } from './manifest.ts';
import { idsOf, labelOf, shortened, type Term, type TermMaker, type Terms } from './terms.ts';

/** What the rows of a step are: those of a stream or an operator that pass some filters, and their columns. */
export interface Lineage extends Terms {
  readonly origin: Label;
  readonly filters: readonly Term[];
  /** Whether the query has made these rows, as groups are, and not only passed them on. */
  readonly isComputed: boolean;
  readonly watermark?: Label;
}

/** A step, as the manifest sees it. */
export interface Described {
  readonly lineage: Lineage;
  /** What it evaluates of its input, besides the columns that it passes on. */
  readonly reads: readonly Term[];
  /** Set if it keeps state. */
  readonly entry?: Omit<OperatorEntry, 'version' | 'tables' | 'variables'>;
}

export type Facts = OperatorEntry['facts'];

/** A fact that is its own text, or none. */
export function fact(text: string | false | undefined, ...meaning: unknown[]): Label[] {
  return text ? [{ id: hashOf(...(meaning.length > 0 ? meaning : [text])), text: shortened(text) }] : [];
}

/** An operator's id and facts. The order within a fact does not count. */
export function identified(kind: string, all: Facts): Pick<OperatorEntry, 'id' | 'kind' | 'facts'> {
  const given = Object.entries(all).filter(([, labels]) => labels.length > 0);
  return {
    id: hashOf(
      kind,
      given.map(([name, labels]) => [name, idsOf(labels).sort()]),
    ),
    kind,
    facts: Object.fromEntries(given.map(([name, labels]) => [name, labels.map(labelOf)])),
  };
}

export function factsOfRows({ origin, filters }: Lineage): Facts {
  return { input: [origin], filter: filters };
}

/** The same for the same rows under the same keys. */
export function idOfRows(lineage: Lineage): string {
  return identified('rows', factsOfRows(lineage)).id;
}

export function filtered(input: Lineage, conditions: readonly Expr[], maker: TermMaker): Lineage {
  const parts = (expr: Expr): Expr[] =>
    expr.kind === 'call' && expr.name === 'and' ? expr.args.flatMap(parts) : [expr];
  const all = [...input.filters, ...conditions.flatMap(parts).map((expr) => maker.of(expr, input))];
  return { ...input, filters: [...new Map(all.map((term) => [term.id, term])).values()] };
}

/** The columns of a step that computes `outputs`, and passes any others on. */
export function projected(
  input: Lineage,
  { columns }: Step,
  outputs: readonly Named[],
  keepExcept: readonly string[] | undefined,
  termOf: (expr: Expr) => Term,
): Lineage {
  const exprs = new Map(outputs.map(({ name, expr }) => [name, expr]));
  const { others } = input;
  const unlisted = (keepExcept ?? []).filter((name) => termOf(column(name)).unlisted?.name === name);
  return {
    ...input,
    columns: new Map(columns.fields.map(({ name }) => [name, termOf(exprs.get(name) ?? column(name))])),
    others: columns.open && others ? { id: others.id, dropped: [...others.dropped, ...unlisted] } : undefined,
  };
}

/** A length of time, for people. */
export function lengthText(milliseconds: number): string {
  const units = { day: 86_400_000, hour: 3_600_000, minute: 60_000, second: 1000, millisecond: 1 };
  const [unit, size] = Object.entries(units).find(([, one]) => milliseconds % one === 0) ?? ['millisecond', 1];
  return milliseconds === 0 ? '0 seconds' : `${milliseconds / size} ${unit}${milliseconds === size ? '' : 's'}`;
}

export const listText = (labels: readonly Label[]): string => labels.map(({ text }) => text).join(', ');
