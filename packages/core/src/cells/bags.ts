import { Tree, type TreeRules } from '../collections/tree.ts';
import { decode, encode } from '../values/codec.ts';
import { compareValues } from '../values/compare.ts';
import { keyText, type MapKey, mapKey, survivesKeyText } from '../values/key.ts';
import type { Value } from '../values/value.ts';
import { type Entry, EntrySets } from './entry-sets.ts';

/** A value and how many times a bag holds it. */
export class Tally<V extends Value = Value> implements Entry {
  unsaved = false;

  constructor(
    public value: V,
    public count: number,
  ) {}
}

/** One multiset per slot. An entry is named by its value's key text, and holds the count, or [count, value]. */
export abstract class Bags<C extends { readonly size: number }, V extends Value> extends EntrySets<C, Tally<V>> {
  abstract find(slot: number, value: V): Tally<V> | undefined;
  abstract tallies(slot: number): Iterable<Tally<V>>;
  protected abstract insert(slot: number, tally: Tally<V>): void;
  protected abstract remove(slot: number, tally: Tally<V>): void;

  /** Adds a value `count` times, or takes it out if `count` is negative, and returns its tally. */
  add(slot: number, value: V, count: number): Tally<V> {
    const tally = this.findToChange(slot, value);
    return tally === undefined ? this.addNew(slot, value, count) : this.recount(slot, tally, count);
  }

  /** `add` for a value that the bag lacks. */
  addNew(slot: number, value: V, count: number): Tally<V> {
    const tally = new Tally(value === 0 ? (0 as V) : value, count);
    this.insert(slot, tally);
    this.note(slot, tally, 1);
    return tally;
  }

  /** `add` for a value whose tally is in hand. */
  recount(slot: number, tally: Tally<V>, count: number): Tally<V> {
    tally.count += count;
    if (tally.count === 0) this.remove(slot, tally);
    this.note(slot, tally, tally.count === 0 ? -1 : 0);
    return tally;
  }

  merge(slot: number, other: this, from: number): void {
    for (const { value, count } of other.tallies(from)) this.add(slot, value, count);
  }

  loadEntry(slot: number, field: string, text: string): void {
    const saved = decode(text) as number | [number, V];
    this.insert(slot, typeof saved === 'number' ? new Tally(decode(field) as V, saved) : new Tally(saved[1], saved[0]));
    this.meter.cached++;
  }

  protected findToChange(slot: number, value: V): Tally<V> | undefined {
    return this.find(slot, value);
  }

  protected fieldOf(tally: Tally<V>): string {
    return keyText(tally.value);
  }

  protected textOf({ value, count }: Tally<V>): string | undefined {
    if (count === 0) return undefined;
    return survivesKeyText(value) || encode(value) === keyText(value) ? `${count}` : encode([count, value]);
  }
}

/** Bags with O(1) changes and no order. */
export class HashBags extends Bags<Map<MapKey, Tally>, Value> {
  find(slot: number, value: Value): Tally | undefined {
    return this.values[slot]?.get(mapKey(value));
  }

  tallies(slot: number): Iterable<Tally> {
    return this.values[slot]?.values() ?? [];
  }

  protected insert(slot: number, tally: Tally): void {
    this.values[slot] ??= new Map();
    this.values[slot].set(mapKey(tally.value), tally);
  }

  protected remove(slot: number, tally: Tally): void {
    this.values[slot]?.delete(mapKey(tally.value));
  }
}

const ASCENDING: TreeRules<Tally, unknown> = { compare: (a, b) => compareValues(a.value, b.value) };

/** Bags in ascending order, with O(log n) changes. `S` is what their owner keeps in the nodes of the trees. */
export class SortedBags<V extends Value = Value, S = never> extends Bags<Tree<Tally<V>, S>, V> {
  private readonly probe = new Tally(null as V, 0);

  find(slot: number, value: V, changing = false): Tally<V> | undefined {
    this.probe.value = value;
    return this.values[slot]?.find(this.probe, changing);
  }

  tallies(slot: number): Tally<V>[] {
    return this.values[slot]?.slice() ?? [];
  }

  lowest(slot: number): V | undefined {
    return this.values[slot]?.first()?.value;
  }

  highest(slot: number): V | undefined {
    return this.values[slot]?.last()?.value;
  }

  protected override findToChange(slot: number, value: V): Tally<V> | undefined {
    return this.find(slot, value, true);
  }

  protected insert(slot: number, tally: Tally<V>): void {
    this.values[slot] ??= new Tree<Tally<V>, S>(ASCENDING);
    this.values[slot].insert(tally);
  }

  protected remove(slot: number, tally: Tally<V>): void {
    this.values[slot]?.remove(tally);
  }
}
