import type { MissingPages } from '../collections/pages.ts';
import { Tree, type TreeRules } from '../collections/tree.ts';
import { BYTES_PER_TALLY } from '../state/footprint.ts';
import type { PageCodec, SavedLeaf } from '../state/page-format.ts';
import { decode } from '../values/codec.ts';
import { compareAsKeys, compareValues } from '../values/compare.ts';
import { flatText } from '../values/flat-text.ts';
import type { Value } from '../values/value.ts';
import { type Bags, Tally, tallyOf } from './bags.ts';
import type { EntryMeter } from './cells.ts';
import { TreeCells } from './tree-cells.ts';

type Order<V extends Value> = (a: Tally<V>, b: Tally<V>) => number;

export const ASCENDING: Order<Value> = (a, b) => compareValues(a.value, b.value);

/** For bags that only need equal values to meet. */
export const BY_KEY: Order<Value> = (a, b) => compareAsKeys(a.value, b.value);

/** A leaf is its values, and their counts unless those are all 1. */
function saveLeaf(tallies: readonly Tally[]): SavedLeaf {
  const values = tallies.map(({ value }) => value);
  return tallies.every(({ count }) => count === 1) ? [0, values] : [0, values, tallies.map(({ count }) => count)];
}

function loadLeaf<V extends Value>([, values, counts]: SavedLeaf): Tally<V>[] {
  return (values as V[]).map((value, i) => new Tally(value, (counts as number[] | undefined)?.[i] ?? 1));
}

/** Bags in order, with O(log n) changes. `S` is what their owner keeps in the nodes of the trees. */
export class SortedBags<V extends Value = Value, S = never> extends TreeCells<Tally<V>, S> implements Bags<V> {
  protected readonly codec: PageCodec<Tally<V>, S>;
  private readonly rules: TreeRules<Tally<V>, S>;
  private readonly probe: { value: V; count: number } = new Tally(null as V, 0);
  /** The value that `probe` was made of. */
  private probed: Value = null;

  constructor(meter: EntryMeter, compare: Order<V> = ASCENDING, summaries?: PageCodec<Tally<V>, S>['summaries']) {
    super(meter);
    this.rules = { compare, leafItems: meter.pageSize, branchChildren: meter.pageSize };
    this.codec = {
      itemBytes: BYTES_PER_TALLY,
      saveLeaf,
      loadLeaf,
      saveFirst: ({ value }) => value,
      loadFirst: (value) => new Tally(value as V, 0),
      summaries,
    };
  }

  find(slot: number, value: V): Tally<V> | undefined {
    return this.values[slot]?.find(this.probeFor(value));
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

  add(slot: number, value: V, count: number): Tally<V> {
    const tree = this.values[slot];
    const tally = tree?.find(this.probeFor(value), true);
    if (tree === undefined || tally === undefined) return this.addNew(slot, value, count);
    tally.count += count;
    if (tally.count !== 0) return tally;
    tree.remove(tally);
    this.meter.cached--;
    if (tree.size === 0) this.values[slot] = undefined;
    return tally;
  }

  addNew(slot: number, value: V, count: number): Tally<V> {
    const tally = tallyOf(this.probeFor(value).value, count);
    this.open(slot).insert(tally);
    this.meter.countNew();
    return tally;
  }

  prefetch(slot: number, value: V, removing: boolean, missing: MissingPages): void {
    const tree = this.values[slot];
    if (tree?.isPartial) tree.prefetch(this.probeFor(value), removing, missing);
  }

  /** In format 1, an entry is named by its value's key text, and holds the count, or [count, value]. */
  importEntry(slot: number, field: string, text: string): void {
    const saved = decode(text) as number | [number, V];
    if (typeof saved === 'number') this.addNew(slot, decode(field) as V, saved);
    else this.addNew(slot, saved[1], saved[0]);
  }

  protected createTree(): Tree<Tally<V>, S> {
    return new Tree(this.rules);
  }

  private probeFor(value: V): Tally<V> {
    if (value !== this.probed || typeof value !== 'string')
      this.probe.value = this.meter.tracking ? flatText(value) : value;
    this.probed = value;
    return this.probe;
  }
}
