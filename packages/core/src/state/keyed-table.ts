import type { Load } from './loading.ts';
import type { State } from './state.ts';
import type { Table, TableIndex } from './table.ts';

/** A table whose records are found by their key's text. */
export class KeyedTable implements TableIndex {
  readonly table: Table;
  private readonly slotsByKey = new Map<string, number>();

  constructor(
    state: State,
    kind: string,
    readonly loaded: (slot: number) => void = () => {},
  ) {
    this.table = state.table(kind, this);
  }

  /** Whether some records are in the store only, so that a tick must ask for the ones it needs. */
  get isPartial(): boolean {
    return this.table.evicted > 0;
  }

  /** The slots in use. */
  all(): Iterable<number> {
    return this.slotsByKey.values();
  }

  slotOfKey(key: string): number {
    return this.slotsByKey.get(key) ?? -1;
  }

  /** The slot of a record, which is made if there is none. */
  open(key: string): number {
    return this.slotsByKey.get(key) ?? this.adopt(key);
  }

  /** Asks for those of `keys` that are not in memory. */
  load(keys: Iterable<string>): Iterable<Load> {
    return this.isPartial ? this.table.load(new Set([...keys].filter((key) => !this.slotsByKey.has(key)))) : [];
  }

  adopt(key: string): number {
    const slot = this.table.create(key);
    this.slotsByKey.set(key, slot);
    return slot;
  }

  noteOf(): number {
    return 0;
  }

  forget(slot: number): void {
    this.slotsByKey.delete(this.table.keyOf(slot) as string);
  }
}
