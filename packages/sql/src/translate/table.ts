import {
  type Columns,
  checkPlan,
  column,
  didYouMean,
  type Expr,
  type Limits,
  type Plan,
  visibleNames,
} from '@rxcube/core';
import { Mistake, placed } from '../mistake.ts';
import type { Name } from '../parse/syntax.ts';

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Where Spark would repeat a name, the later column gets `#2`, `#3` and so on. */
export class NameGiver {
  private readonly taken = new Set<string>();
  private readonly repeats = new Map<string, number>();

  claim(wanted: string): string {
    let name = wanted;
    while (this.taken.has(name)) {
      this.repeats.set(wanted, (this.repeats.get(wanted) ?? 1) + 1);
      name = `${wanted}#${this.repeats.get(wanted)}`;
    }
    this.taken.add(name);
    return name;
  }
}

/** What one statement's tables have in common. */
export interface Catalog {
  readonly limits: Limits;
  /** How the statement first spelt each column that no schema lists, so that `city` and `CITY` are one expression. */
  readonly spellings: Map<string, string>;
}

/** A checked plan, and the name by which a query can refer to it. */
export class Table {
  readonly columns: Columns;
  readonly names: readonly string[];
  private readonly byLowerCase = new Map<string, string[]>();

  constructor(
    readonly plan: Plan,
    readonly catalog: Catalog,
    at: number,
    readonly name?: string,
  ) {
    this.columns = placed(at, () => checkPlan(plan, catalog.limits).columns);
    this.names = visibleNames(this.columns);
    for (const one of this.names)
      this.byLowerCase.set(one.toLowerCase(), [...(this.byLowerCase.get(one.toLowerCase()) ?? []), one]);
  }

  /** The name without this table's own, if that qualifies it. */
  unqualified(parts: readonly string[]): readonly string[] {
    return parts.length > 1 && this.name !== undefined && sameName(parts[0], this.name) ? parts.slice(1) : parts;
  }

  /** The column that the table is known to have under a name. */
  known(name: string, at: number): Expr | undefined {
    const found = this.byLowerCase.get(name.toLowerCase()) ?? [];
    if (found.includes(name)) return column(name);
    if (found.length > 1)
      throw new Mistake(`\`${name}\` could be \`${found[0]}\` or \`${found[1]}\`. Spell it as one of them.`, at);
    return found.length > 0 ? column(found[0]) : undefined;
  }

  /** A known column, or with no schema any column. `others` are further names to suggest. */
  column(name: string, at: number, others: Iterable<string> = []): Expr {
    const known = this.known(name, at);
    if (known) return known;
    if (this.columns.open) {
      const { spellings } = this.catalog;
      if (!this.columns.loose) return column(name);
      if (!spellings.has(name.toLowerCase())) spellings.set(name.toLowerCase(), name);
      return column(spellings.get(name.toLowerCase()) as string);
    }
    const listed = this.names.slice(0, 30).map((one) => `\`${one}\``);
    const hint =
      didYouMean(name, [...this.names, ...others]) || ` The columns here are ${listed.join(', ') || 'none'}.`;
    throw new Mistake(`There is no column \`${name}\`.${hint}`, at, 'UNKNOWN_COLUMN');
  }

  /** The core's name for a column that is named whole. */
  nameOf({ parts, at }: Name): string {
    const [name, ...fields] = this.unqualified(parts);
    if (fields.length > 0)
      throw new Mistake(`Expected a column here, but \`${parts.join('.')}\` is a field of one.`, at);
    return (this.column(name, at) as { name: string }).name;
  }
}
