import { typeOfColumn } from '../expressions/columns.ts';
import type { Step } from '../planner/step.ts';
import { idOfRows, type Lineage } from './lineage.ts';
import type { RowsEntry } from './manifest.ts';
import { labelOf, partsOfTerms, type Term } from './terms.ts';

/** The rows at one point of a query, and which of their columns anything after it uses. */
export interface KeptRows {
  readonly lineage: Lineage;
  readonly loose: boolean;
  /** The used columns by name, unlisted ones included. */
  readonly used: ReadonlyMap<string, Term>;
  readonly entry: RowsEntry;
}

/** @param demand The terms that later steps evaluate. */
export function keptRowsOf(step: Step, lineage: Lineage, demand: Iterable<Term>): KeptRows {
  const parts = partsOfTerms(demand);
  const ids = new Set(parts.map(({ id }) => id));
  const { columns, others } = lineage;
  const used = new Map([...columns].filter(([, { id }]) => ids.has(id)));
  const unlisted = parts.filter((term) => others !== undefined && term.unlisted?.id === others.id);
  for (const term of unlisted.toSorted((a, b) => (a.text < b.text ? -1 : 1))) {
    const name = term.unlisted?.name;
    if (name !== undefined && !columns.has(name) && !others?.dropped.includes(name)) used.set(name, term);
  }
  const entry: RowsEntry = {
    id: idOfRows(lineage),
    columns: [...used].map(([name, term]) => ({ name, ...labelOf(term), type: typeOfColumn(step.columns, name) })),
    others: others && {
      ...others,
      used: unlisted.some((term) => term.unlisted?.name === undefined),
      computed: [...columns].flatMap(([name, term]) => (term.unlisted?.name === name ? [] : name)),
    },
  };
  return { lineage, loose: step.columns.loose === true, used, entry };
}
