import type { NumberCells } from '../cells/cells.ts';
import type { Slots } from '../cells/slots.ts';
import { ASCENDING, SortedBags } from '../cells/sorted-bags.ts';
import type { MissingPages } from '../collections/pages.ts';
import { invalidQuery } from '../errors.ts';
import type { DataType } from '../values/data-type.ts';
import { printValue } from '../values/print.ts';
import type { Value } from '../values/value.ts';
import {
  type AggregateFunction,
  type BoundAggregate,
  type Buffers,
  bound,
  type Family,
  type PendingChange,
  type RetractableBuffers,
} from './aggregate-function.ts';
import { SORTED_VALUES } from './kept-values.ts';
import { type WeighedNode as Node, valueAt, WEIGHTS, weightOf } from './weights.ts';

function valueFromTop(root: Node, position: number): Value {
  return valueAt(root, weightOf(root) - 1 - position);
}

/** Linear interpolation between the two nearest values, in Spark's order of operations. */
function interpolated(root: Node, fraction: number, at = valueAt): Value {
  const position = (weightOf(root) - 1) * fraction;
  const below = Math.floor(position);
  const above = Math.ceil(position);
  const low = Number(at(root, below));
  const high = above === below ? low : Number(at(root, above));
  return low === high ? low : (above - position) * low + (position - below) * high;
}

/** The lowest value that has at least `fraction` of the values at or below it. */
function nearestRank(root: Node, fraction: number, at = valueAt): Value {
  return at(root, Math.max(0, Math.ceil(weightOf(root) * fraction) - 1));
}

const bits = new DataView(new ArrayBuffer(8));

/** A double with its last `dropped` bits cleared, which moves it toward zero. */
function truncate(value: number, dropped: number): number {
  if (dropped === 0 || !Number.isFinite(value)) return value;
  bits.setFloat64(0, value);
  bits.setUint32(4, dropped >= 32 ? 0 : bits.getUint32(4) & (-1 << dropped));
  if (dropped > 32) bits.setUint32(0, bits.getUint32(0) & (-1 << (dropped - 32)));
  return bits.getFloat64(0);
}

const FEWEST_BUCKETS = 16;

/**
 * A histogram of at most `buckets` values. It is exact until there are more; then it drops low bits from all values,
 * as few as will do, in the manner of UDDSketch. Counts stay exact, so it can be merged and rows can be taken back.
 */
class Sketches implements RetractableBuffers {
  readonly bags: SortedBags<Value, number>;
  private readonly droppedBits: NumberCells;

  constructor(
    slots: Slots,
    private readonly buckets: number,
  ) {
    this.bags = slots.add(new SortedBags(slots.meter, ASCENDING, WEIGHTS));
    this.droppedBits = slots.addNumber();
  }

  update(slot: number, value: Value): void {
    if (value !== null) this.add(slot, value, 1);
  }

  merge(slot: number, other: this, from: number): void {
    const dropped = other.droppedBits.get(from);
    if (dropped > this.droppedBits.get(slot)) this.coarsen(slot, dropped);
    for (const { value, count } of other.bags.tallies(from)) this.add(slot, value, count);
  }

  mayHold(slot: number, value: Value): boolean {
    return value === null || this.bags.find(slot, this.bucketOf(slot, value)) !== undefined;
  }

  retract(slot: number, value: Value): void {
    if (value === null) return;
    this.add(slot, value, -1);
    if (this.bags.entryCount(slot) === 0) this.droppedBits.set(slot, 0);
  }

  prefetch(slot: number, value: Value, _: Value, { removing, tickLength }: PendingChange, missing: MissingPages): void {
    const tree = this.bags.values[slot];
    if (value === null || tree === undefined) return;
    // A histogram that overflows moves all its values.
    if (tree.size + tickLength > this.buckets) tree.prefetchRange(0, tree.size, missing);
    else this.bags.prefetch(slot, this.bucketOf(slot, value), removing, missing);
  }

  private bucketOf(slot: number, value: Value): Value {
    const dropped = this.droppedBits.get(slot);
    return dropped === 0 ? value : truncate(Number(value), dropped);
  }

  private add(slot: number, value: Value, count: number): void {
    this.bags.add(slot, this.bucketOf(slot, value), count);
    while (this.bags.entryCount(slot) > this.buckets) this.coarsen(slot, this.droppedBits.get(slot) + 1);
  }

  private coarsen(slot: number, dropped: number): void {
    this.droppedBits.set(slot, dropped);
    for (const tally of this.bags.tallies(slot)) {
      const { value, count } = tally;
      const bucket = this.bucketOf(slot, value);
      if (Object.is(bucket, value)) continue;
      this.bags.add(slot, value, -count);
      this.bags.add(slot, bucket, count);
    }
  }
}

function sketchesOf(name: string, accuracy: Value = 10_000): Family<Sketches> {
  if (typeof accuracy !== 'number' || !Number.isInteger(accuracy) || accuracy < 1) {
    throw invalidQuery(`The accuracy of ${name} must be a positive whole number, but is ${printValue(accuracy)}.`);
  }
  const buckets = Math.max(accuracy, FEWEST_BUCKETS);
  return { name: `sketch ${buckets}`, grows: true, lossy: true, create: (slots) => new Sketches(slots, buckets) };
}

/** An aggregate of one fraction, or of an array of them. */
function percentilesOf<B extends Buffers & { readonly bags: SortedBags<Value, number> }>(
  name: string,
  family: Family<B>,
  type: DataType,
  wanted: Value,
  pick: (root: Node, fraction: number) => Value,
): BoundAggregate {
  const many = Array.isArray(wanted);
  const fractions = (many ? wanted : [wanted]).map((fraction: Value) => {
    if (typeof fraction === 'number' && fraction >= 0 && fraction <= 1) return fraction;
    throw invalidQuery(`The percentage of ${name} must be from 0 to 1, but is ${printValue(fraction)}.`);
  });
  return bound(family, many ? { element: type } : type, ({ bags }, slot) => {
    const root = bags.values[slot]?.root;
    if (root === undefined || fractions.length === 0) return null;
    return many ? fractions.map((fraction) => pick(root, fraction)) : pick(root, fractions[0]);
  });
}

/** The second constant is true for WITHIN GROUP (ORDER BY … DESC). */
function withinGroup(pick: typeof interpolated): AggregateFunction {
  return {
    inputs: ['number'],
    constants: [1, 2],
    bind: ({ name, constants: [wanted, descending] }) =>
      percentilesOf(name, SORTED_VALUES, 'double', wanted, (root, fraction) =>
        Number(pick(root, fraction, descending ? valueFromTop : valueAt)),
      ),
  };
}

export const PERCENTILE_AGGREGATES: Record<string, AggregateFunction> = {
  percentile_cont: withinGroup(interpolated),
  percentile_disc: withinGroup(nearestRank),
  median: { inputs: ['number'], bind: ({ name }) => percentilesOf(name, SORTED_VALUES, 'double', 0.5, interpolated) },
  percentile: {
    inputs: ['number'],
    constants: [1, 1],
    bind: ({ name, constants }) => percentilesOf(name, SORTED_VALUES, 'double', constants[0], interpolated),
  },
  percentile_approx: {
    inputs: ['number'],
    constants: [1, 2],
    bind: ({ name, types, constants }) =>
      percentilesOf(name, sketchesOf(name, constants[1]), types[0], constants[0], nearestRank),
  },
};
