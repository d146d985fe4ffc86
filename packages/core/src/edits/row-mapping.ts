/** Makes the rows that an edited query needs out of those that were stored, column by column and by meaning. */
import { bind } from '../expressions/bind.ts';
import { closureOf, type Evaluator } from '../expressions/closure.ts';
import { column, type Expr } from '../expressions/expr.ts';
import type { KeptRows } from '../manifest/kept-rows.ts';
import type { RowsEntry } from '../manifest/manifest.ts';
import { SOURCE, type Term } from '../manifest/terms.ts';
import { getField, type Row, setField, type Value } from '../values/value.ts';

export interface RowMapping {
  /** The used columns that the stored rows cannot give, as the user would name them. They become NULL. */
  readonly missing: readonly string[];
  /** Their names in the rows. */
  readonly missingNames: readonly string[];
  /** Whether it only renames and reorders. */
  readonly isLossless: boolean;
  map(row: Row): Row;
}

export function isSameLayout(a: RowsEntry, b: RowsEntry): boolean {
  const layoutOf = ({ id, columns, others }: RowsEntry): string =>
    JSON.stringify([id, columns.map(({ name, id }) => [name, id]), others]);
  return layoutOf(a) === layoutOf(b);
}

export function mappingOf(stored: RowsEntry, wanted: KeptRows, timeZone: string): RowMapping {
  const { lineage, used, entry, loose } = wanted;
  const scope = { columns: { fields: stored.columns, open: true, loose }, timeZone };
  const isStoredAsItCame = (id: string, name: string): boolean =>
    stored.others?.id === id && !stored.others.dropped.includes(name) && !stored.others.computed.includes(name);

  const exprOf = (term: Term): Expr | undefined => {
    const same = stored.columns.find(({ id }) => id === term.id);
    if (same) return column(same.name);
    const { id, name } = term.unlisted ?? {};
    if (id && name !== undefined) return stored.others?.used && isStoredAsItCame(id, name) ? column(name) : undefined;
    const args = term.build || term.call ? term.args.map(exprOf) : [];
    if (!args.every((arg) => arg !== undefined)) return undefined;
    if (term.call === undefined) return term.build?.(args);
    const { run, keys } = term.call;
    const readers = args.map((arg) => closureOf(bind(arg, scope)));
    return { kind: 'js', run: (row) => run(Object.fromEntries(keys.map((key, i) => [key, readers[i](row)]))) };
  };

  const others = lineage.others;
  const copies = (name: string): boolean =>
    others !== undefined && isStoredAsItCame(others.id, name) && !others.dropped.includes(name);
  const missingNames: string[] = [];
  const readers: [name: string, read: Evaluator][] = [];
  for (const [name, term] of new Map([...lineage.columns, ...used])) {
    const expr = exprOf(term);
    if (expr === undefined && used.has(name)) missingNames.push(name);
    if (term.unlisted?.name === name && copies(name)) continue;
    // A JS function may read a column without naming it, so an unused column of the source keeps any value that it has.
    const fallback: Evaluator =
      term.source?.name === name && !used.has(name) ? (row) => getField(row, name) : () => null;
    readers.push([name, expr ? closureOf(bind(expr, scope)) : fallback]);
  }
  const missing = missingNames.map((name) => (used.get(name) as Term).text);
  const hasAllOthers =
    stored.others?.used &&
    stored.others.id === others?.id &&
    stored.others.dropped.every((name) => others.dropped.includes(name));
  if (entry.others?.used && !hasAllOthers) missing.push(ALL_COLUMNS);

  const idsIn = ({ columns }: RowsEntry): string => [...new Set(columns.map(({ id }) => id))].sort().join();
  return {
    missing,
    missingNames,
    isLossless: missing.length === 0 && idsIn(stored) === idsIn(entry),
    map(row) {
      const mapped: Record<string, Value> = {};
      // A pivot's keys come before the columns that follow the data, and computed columns after those of the source.
      if (others && others.id !== SOURCE) for (const [name] of readers) setField(mapped, name, null);
      if (others) for (const name of Object.keys(row)) if (copies(name)) setField(mapped, name, row[name]);
      for (const [name, read] of readers) setField(mapped, name, read(row));
      return mapped;
    },
  };
}

/** Stands among the missing columns for all those that a query does not list. */
export const ALL_COLUMNS = '*';
