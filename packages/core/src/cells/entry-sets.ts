import { DerivedCells, type EntryCells, type EntryMeter } from './cells.ts';

export interface Entry {
  /** Whether the entry is listed for the next checkpoint. */
  unsaved: boolean;
}

/** The bookkeeping of cells that hold one collection `C` of entries `E` per slot. An empty collection is dropped. */
export abstract class EntrySets<C extends { readonly size: number }, E extends Entry>
  extends DerivedCells<C>
  implements EntryCells
{
  private readonly changed = new Map<number, E[]>();

  constructor(protected readonly meter: EntryMeter) {
    super();
  }

  /** The entry's name within its record. */
  protected abstract fieldOf(entry: E): string;
  /** The entry as stored, or undefined if it has been removed. */
  protected abstract textOf(entry: E): string | undefined;
  abstract loadEntry(slot: number, field: string, text: string): void;

  entryCount(slot: number): number {
    return this.values[slot]?.size ?? 0;
  }

  drain(slot: number, write: (field: string, text: string | undefined) => void): void {
    const entries = this.changed.get(slot);
    if (entries === undefined) return;
    this.changed.delete(slot);
    for (const entry of entries) {
      entry.unsaved = false;
      write(this.fieldOf(entry), this.textOf(entry));
    }
  }

  override clear(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) {
      this.meter.cached -= this.entryCount(slot);
      this.values[slot] = undefined;
      if (this.changed.size === 0) continue;
      this.meter.unsaved -= this.changed.get(slot)?.length ?? 0;
      this.changed.delete(slot);
    }
  }

  /** Notes a changed entry. `growth` is 1 for a new one, -1 for a removed one, and otherwise 0. */
  protected note(slot: number, entry: E, growth: number): void {
    this.meter.cached += growth;
    if (growth < 0 && this.entryCount(slot) === 0) this.values[slot] = undefined;
    if (!this.meter.tracking || entry.unsaved) return;
    entry.unsaved = true;
    this.meter.unsaved++;
    const entries = this.changed.get(slot);
    if (entries) entries.push(entry);
    else this.changed.set(slot, [entry]);
  }
}
