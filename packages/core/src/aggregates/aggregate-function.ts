import type { Slots } from '../cells/slots.ts';
import type { MissingPages } from '../collections/pages.ts';
import type { DataType } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';

/**
 * One aggregation buffer for each slot of a table. The constructor adds the cells it needs to the table's slots,
 * and empty cells are the initial buffer; clearing, storing and loading then need nothing from the aggregate.
 * `a` and `b` are the checked arguments, NULLs included, and `arrival` numbers the row.
 */
export interface Buffers {
  update(slot: number, a: Value, b: Value, arrival: number): void;
  /** Adds buffer `from` of `other`, which is left as it was. */
  merge(slot: number, other: this, from: number): void;
  /** A faster way to `update` with many numbers, in any order. A NaN stands for no value. */
  updateAll?(slots: Int32Array, values: Float64Array, count: number): void;
  /** A faster way to `merge` the first `count` buffers of `other`, each into its slot. */
  mergeAll?(slots: Int32Array, other: this, count: number): void;
  /**
   * For buffers that grow, whose pages may be in the store only. It changes nothing, and names the next pages to
   * load so that a row can be added or taken back.
   */
  prefetch?(slot: number, a: Value, b: Value, change: PendingChange, missing: MissingPages): void;
}

/** A row that a tick is about to add or take back. */
export interface PendingChange {
  readonly arrival: number;
  readonly removing: boolean;
  /** How many changes the whole tick has. */
  readonly tickLength: number;
}

/** Buffers that can take a row back. */
export interface RetractableBuffers extends Buffers {
  /** False if the buffer shows that it never took this row. */
  mayHold(slot: number, a: Value, b: Value, arrival: number): boolean;
  retract(slot: number, a: Value, b: Value, arrival: number): void;
}

/** A kind of buffer. Aggregates of the same arguments whose families share a name share one buffer. */
export interface Family<B extends Buffers = Buffers> {
  readonly name: string;
  /** Among families of one name, the highest level serves all. */
  readonly level?: number;
  /** Whether the buffer reads `arrival`. */
  readonly ordered?: boolean;
  /** Whether the buffer grows with its rows, which makes it costly to merge. */
  readonly grows?: boolean;
  /** Whether taking a row back may leave it less precise than if the row had never come. */
  readonly lossy?: boolean;
  /** Whether its results can be read in a few instructions. */
  readonly cheap?: boolean;
  /** Whether the buffer is a user's own object, which may not come back from a store as it was. */
  readonly isCustom?: boolean;
  create(slots: Slots): B;
}

/** What is known of one aggregate before any row arrives. */
export interface AggregateSite {
  readonly name: string;
  readonly types: readonly DataType[];
  readonly constants: readonly Value[];
  /** Whether rows can be taken back. If so, the family must make RetractableBuffers. */
  readonly retracts: boolean;
  readonly distinct: boolean;
}

export interface BoundAggregate<B extends Buffers = Buffers> {
  readonly family: Family<B>;
  readonly type: DataType;
  /** Must return a value that later changes to the buffer leave alone. If it throws PageFault, it is called again. */
  evaluate(buffers: B, slot: number): Value;
  /** A faster way to evaluate `slots[from]` up to `slots[to]`. It gives NaN where the result is not a plain number. */
  evaluateAll?(buffers: B, slots: Int32Array, from: number, to: number, results: Float64Array): void;
}

/**
 * How an argument is checked. A `value` is something that can be compared and kept.
 * `tuple` takes all the arguments as one array, which is NULL if any is; `list` does so and keeps the NULLs.
 */
export type Input = 'value' | 'number' | 'whole' | 'boolean' | 'tuple' | 'list';

export interface AggregateFunction {
  readonly inputs: readonly [Input] | readonly [Input, Input];
  /** How many constants follow the inputs, at least and at most. */
  readonly constants?: readonly [number, number];
  /** Whether `bind` deals with DISTINCT itself, or it makes no difference. */
  readonly ownsDistinct?: boolean;
  /** Throws QueryError for a bad constant. */
  bind(site: AggregateSite): BoundAggregate;
}

/** Ties `evaluate` to the buffers that its family makes. */
export function bound<B extends Buffers>(
  family: Family<B>,
  type: DataType,
  evaluate: BoundAggregate<B>['evaluate'],
  evaluateAll?: BoundAggregate<B>['evaluateAll'],
): BoundAggregate {
  return { family, type, evaluate, evaluateAll };
}
