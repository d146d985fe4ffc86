import { decode } from '../values/codec.ts';
import { DerivedCells, type EntryMeter } from './cells.ts';

/** One small map from text to values per slot. It is stored whole, in its record, as a list of pairs. */
export class Maps<V> extends DerivedCells<Map<string, V>> {
  constructor(private readonly meter: EntryMeter) {
    super();
  }

  entryCount(slot: number): number {
    return this.values[slot]?.size ?? 0;
  }

  get(slot: number, field: string): V | undefined {
    return this.values[slot]?.get(field);
  }

  /** Sets a field, or removes it if `value` is undefined. */
  set(slot: number, field: string, value: V | undefined): void {
    this.values[slot] ??= new Map();
    const map = this.values[slot];
    this.meter.cached -= map.size;
    if (value === undefined) map.delete(field);
    else map.set(field, value);
    this.meter.cached += map.size;
  }

  save(slot: number): unknown {
    return [...(this.values[slot] ?? [])];
  }

  load(slot: number, saved: unknown): void {
    for (const [field, value] of saved as [string, V][]) this.set(slot, field, value);
  }

  importEntry(slot: number, field: string, text: string): void {
    this.set(slot, field, decode(text) as V);
  }

  override clear(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) this.meter.cached -= this.entryCount(slot);
    super.clear(from, to);
  }
}
