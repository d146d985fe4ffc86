/** Any aggregate in two phases: one task gives its buffer as text, and another merges such texts into its own. */
import { isBags } from '../cells/bags.ts';
import type { Cells } from '../cells/cells.ts';
import { Slots } from '../cells/slots.ts';
import { SortedBags } from '../cells/sorted-bags.ts';
import type { MissingPages } from '../collections/pages.ts';
import { decode, encode } from '../values/codec.ts';
import type { Value } from '../values/value.ts';
import { type BoundAggregate, type Buffers, bound, type Family, type PendingChange } from './aggregate-function.ts';

type Tallies = [value: Value, count: number][];

/** The two phases must agree on a buffer's parts, so no family of a higher level may stand in for another. */
function phaseOf<B extends Buffers>(phase: string, family: Family, create: (slots: Slots) => B): Family<B> {
  return { name: `${phase} ${family.name} ${family.level}`, grows: family.grows, create };
}

export function partialOf({ family }: BoundAggregate): BoundAggregate {
  const cellsOf = new WeakMap<Buffers, Cells[]>();
  const create = (slots: Slots): Buffers => {
    const before = slots.cells.length;
    const buffers = family.create(slots);
    cellsOf.set(buffers, slots.cells.slice(before));
    return buffers;
  };
  const save = (cells: Cells, slot: number): unknown =>
    isBags(cells) ? Array.from(cells.tallies(slot), ({ value, count }) => [value, count]) : cells.save?.(slot);
  return bound({ ...phaseOf('partial', family, create), ordered: family.ordered }, 'string', (buffers, slot) =>
    encode(cellsOf.get(buffers)?.map((cells) => save(cells, slot))),
  );
}

class Merged implements Buffers {
  readonly inner: Buffers;
  private readonly scratch = new Slots();
  private readonly incoming: Buffers;

  /** The cells of `inner`. */
  private readonly cells: readonly Cells[];

  constructor(
    slots: Slots,
    private readonly family: Family,
  ) {
    const before = slots.cells.length;
    this.inner = family.create(slots);
    this.cells = slots.cells.slice(before);
    this.incoming = family.create(this.scratch);
  }

  update(slot: number, text: Value): void {
    const { scratch } = this;
    const from = scratch.take();
    for (const [i, saved] of (decode(text as string) as unknown[]).entries()) {
      const cells = scratch.cells[i];
      if (isBags(cells)) for (const [value, count] of saved as Tallies) cells.add(from, value, count);
      else cells.load?.(from, saved);
    }
    this.inner.merge(slot, this.incoming, from);
    scratch.releaseAll();
  }

  merge(slot: number, other: this, from: number): void {
    this.inner.merge(slot, other.inner, from);
  }

  prefetch(slot: number, text: Value, _: Value, _change: PendingChange, missing: MissingPages): void {
    const saved = decode(text as string) as unknown[];
    for (const [i, cells] of this.cells.entries()) {
      if (!(cells instanceof SortedBags && cells.isPartial(slot))) continue;
      // Merging a histogram can move all its values.
      if (this.family.lossy) cells.open(slot).prefetchRange(0, cells.entryCount(slot), missing);
      else for (const [value] of saved[i] as Tallies) cells.prefetch(slot, value, false, missing);
    }
  }
}

export function mergedOf({ family, type, evaluate }: BoundAggregate): BoundAggregate {
  return bound(
    phaseOf('merged', family, (slots) => new Merged(slots, family)),
    type,
    ({ inner }, slot) => evaluate(inner, slot),
  );
}
