import type { TableWrite } from './store.ts';
import { Table, type TableIndex } from './table.ts';

/** A small piece of state, such as a counter, that every checkpoint writes whole. */
export interface Variable<T> {
  value: T;
}

/** The part of a checkpoint's header that belongs to the operators. */
export interface SavedState {
  readonly sizes: Record<string, number>;
  readonly variables: Record<string, unknown>;
}

/** All the tables and variables of one running query. Each is named by its kind and its place among those of that kind. */
export class State {
  readonly tables: Table[] = [];
  private readonly variables = new Map<string, Variable<unknown>>();
  private readonly counts = new Map<string, number>();

  /** @param tracking Whether there is a store. */
  constructor(
    readonly tracking: boolean,
    readonly pageSize?: number,
  ) {}

  /** Records and entries in memory. */
  get cached(): number {
    return this.tables.reduce((sum, table) => sum + table.cached, 0);
  }

  get unsaved(): number {
    return this.tables.reduce((sum, table) => sum + table.unsaved, 0);
  }

  table(kind: string, index: TableIndex): Table {
    const table = new Table(this.nameOf(kind), this.tracking, index);
    this.tables.push(table);
    return table;
  }

  variable<T>(kind: string, value: T): Variable<T> {
    const variable = { value };
    this.variables.set(this.nameOf(kind), variable);
    return variable;
  }

  flush(): TableWrite[] {
    return this.tables.map((table) => ({ table: table.name, records: table.flush() }));
  }

  committed(): void {
    for (const table of this.tables) table.committed();
  }

  /** Evicts down to `limit`, from each table in proportion. No checkpoint may be in flight, and no tick under way. */
  evict(limit: number): void {
    if (this.cached <= limit) return;
    const sizes = this.tables.map((table) => table.cached - table.oversize(limit));
    const excess = 1 - limit / sizes.reduce((sum, size) => sum + size, 0);
    if (excess > 0) for (const [i, table] of this.tables.entries()) table.evict(Math.ceil(sizes[i] * excess), limit);
  }

  save(): SavedState {
    return {
      sizes: Object.fromEntries(this.tables.map((table) => [table.name, table.size])),
      variables: Object.fromEntries([...this.variables].map(([name, { value }]) => [name, value])),
    };
  }

  /** Continues from a checkpoint, with every record still in the store. */
  restore({ sizes, variables }: SavedState): void {
    for (const table of this.tables) table.evicted = sizes[table.name];
    for (const [name, variable] of this.variables) variable.value = variables[name];
  }

  private nameOf(kind: string): string {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    return `${kind}${count}`;
  }
}
