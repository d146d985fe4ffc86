import { decode, encode } from '../values/codec.ts';
import { type Entry, EntrySets } from './entry-sets.ts';

export interface MapEntry<V> extends Entry {
  readonly field: string;
  value: V | undefined;
}

/** One map from text to values per slot. */
export class Maps<V> extends EntrySets<Map<string, MapEntry<V>>, MapEntry<V>> {
  get(slot: number, field: string): V | undefined {
    return this.values[slot]?.get(field)?.value;
  }

  entries(slot: number): Iterable<MapEntry<V>> {
    return this.values[slot]?.values() ?? [];
  }

  /** Sets a field, or removes it if `value` is undefined. */
  set(slot: number, field: string, value: V | undefined): void {
    const entry = this.values[slot]?.get(field);
    if (entry === undefined) {
      if (value !== undefined) this.note(slot, this.insert(slot, field, value), 1);
      return;
    }
    entry.value = value;
    if (value === undefined) this.values[slot]?.delete(field);
    this.note(slot, entry, value === undefined ? -1 : 0);
  }

  loadEntry(slot: number, field: string, text: string): void {
    this.insert(slot, field, decode(text) as V);
    this.meter.cached++;
  }

  protected fieldOf(entry: MapEntry<V>): string {
    return entry.field;
  }

  protected textOf(entry: MapEntry<V>): string | undefined {
    return entry.value === undefined ? undefined : encode(entry.value);
  }

  private insert(slot: number, field: string, value: V): MapEntry<V> {
    const entry: MapEntry<V> = { field, value, unsaved: false };
    this.values[slot] ??= new Map();
    this.values[slot].set(field, entry);
    return entry;
  }
}
