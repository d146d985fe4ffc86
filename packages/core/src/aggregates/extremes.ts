/** min, max, min_by, max_by, first and last. On append-only input each keeps one value; otherwise it keeps them all. */
import { type NumberCells, ValueCells } from '../cells/cells.ts';
import type { Slots } from '../cells/slots.ts';
import { invalidQuery } from '../errors.ts';
import { compareValues } from '../values/compare.ts';
import { printValue } from '../values/print.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, type AggregateSite, type Buffers, bound } from './aggregate-function.ts';
import { arrivedValues, KeptValues, SORTED_VALUES } from './kept-values.ts';

/** 1 seeks the highest, -1 the lowest. */
type Direction = 1 | -1;

class Extremes implements Buffers {
  readonly best: ValueCells<Value>;

  constructor(
    slots: Slots,
    private readonly direction: Direction,
  ) {
    this.best = slots.add(new ValueCells());
  }

  update(slot: number, value: Value): void {
    if (value === null) return;
    const best = this.best.values[slot];
    if (best === undefined || compareValues(value, best) * this.direction > 0) this.best.values[slot] = value;
  }

  merge(slot: number, other: this, from: number): void {
    this.update(slot, other.best.values[from] ?? null);
  }
}

/** The value that goes with the best rank. Of equal ranks, the latest to arrive wins. */
class RankedValues implements Buffers {
  readonly chosen: ValueCells<Value>;
  private readonly ranks: ValueCells<Value>;
  private readonly arrivals: NumberCells;

  constructor(
    slots: Slots,
    private readonly direction: Direction,
  ) {
    this.chosen = slots.add(new ValueCells());
    this.ranks = slots.add(new ValueCells());
    this.arrivals = slots.addNumber();
  }

  update(slot: number, value: Value, rank: Value, arrival: number): void {
    if (rank === null) return;
    const best = this.ranks.values[slot];
    if (best !== undefined && (compareValues(rank, best) * this.direction || arrival - this.arrivals.get(slot)) < 0) {
      return;
    }
    this.chosen.values[slot] = value;
    this.ranks.values[slot] = rank;
    this.arrivals.set(slot, arrival);
  }

  merge(slot: number, other: this, from: number): void {
    this.update(slot, other.chosen.values[from] ?? null, other.ranks.values[from] ?? null, other.arrivals.get(from));
  }
}

/** The earliest or latest value. */
class Ends implements Buffers {
  readonly chosen: ValueCells<Value>;
  private readonly arrivals: NumberCells;

  constructor(
    slots: Slots,
    private readonly direction: Direction,
    private readonly ignoreNulls: boolean,
  ) {
    this.chosen = slots.add(new ValueCells());
    this.arrivals = slots.addNumber();
  }

  update(slot: number, value: Value, _: Value, arrival: number): void {
    if (value === null && this.ignoreNulls) return;
    if (this.chosen.values[slot] !== undefined && (arrival - this.arrivals.get(slot)) * this.direction < 0) return;
    this.chosen.values[slot] = value;
    this.arrivals.set(slot, arrival);
  }

  merge(slot: number, other: this, from: number): void {
    const value = other.chosen.values[from];
    if (value !== undefined) this.update(slot, value, null, other.arrivals.get(from));
  }
}

function endOf<V extends Value, S>({ bags }: KeptValues<V, S>, slot: number, direction: Direction): V | undefined {
  return direction > 0 ? bags.highest(slot) : bags.lowest(slot);
}

function extreme(direction: Direction): AggregateFunction {
  return {
    inputs: ['value'],
    ownsDistinct: true,
    bind: ({ name, types, retracts }) =>
      retracts
        ? bound(SORTED_VALUES, types[0], (kept, slot) => endOf(kept, slot, direction) ?? null)
        : bound(
            { name, cheap: true, create: (slots) => new Extremes(slots, direction) },
            types[0],
            (extremes, slot) => extremes.best.values[slot] ?? null,
          ),
  };
}

function extremeBy(direction: Direction): AggregateFunction {
  const keep = (value: Value, rank: Value, arrival: number): Value[] | null =>
    rank === null ? null : [rank, arrival * direction, value];
  return {
    inputs: ['value', 'value'],
    ownsDistinct: true,
    bind: ({ name, types, retracts }) =>
      retracts
        ? bound(
            { name, ordered: true, grows: true, create: (slots) => new KeptValues(slots, keep) },
            types[0],
            (kept, slot) => endOf(kept, slot, direction)?.[2] ?? null,
          )
        : bound(
            { name, ordered: true, create: (slots) => new RankedValues(slots, direction) },
            types[0],
            (ranked, slot) => ranked.chosen.values[slot] ?? null,
          ),
  };
}

/** The `ignoreNulls` constant of first, last and their kin. */
export function ignoresNulls(name: string, flag: Value = false): boolean {
  if (typeof flag === 'boolean') return flag;
  throw invalidQuery(`The ignoreNulls argument of ${name} must be true or false, but is ${printValue(flag)}.`);
}

function end(direction: Direction): AggregateFunction {
  return {
    inputs: ['value'],
    constants: [0, 1],
    ownsDistinct: true,
    bind({ name, types, retracts, constants }: AggregateSite) {
      const ignoreNulls = ignoresNulls(name, constants[0]);
      return retracts
        ? bound(arrivedValues(ignoreNulls), types[0], (kept, slot) => endOf(kept, slot, direction)?.[1] ?? null)
        : bound(
            {
              name: `${name} ${ignoreNulls}`,
              ordered: true,
              create: (slots) => new Ends(slots, direction, ignoreNulls),
            },
            types[0],
            (ends, slot) => ends.chosen.values[slot] ?? null,
          );
    },
  };
}

export const EXTREME_AGGREGATES: Record<string, AggregateFunction> = {
  min: extreme(-1),
  max: extreme(1),
  min_by: extremeBy(-1),
  max_by: extremeBy(1),
  first: end(-1),
  last: end(1),
};
