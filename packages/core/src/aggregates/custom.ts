import type { Tally } from '../cells/bags.ts';
import { ValueCells } from '../cells/cells.ts';
import type { Slots } from '../cells/slots.ts';
import { opened } from '../collections/pages.ts';
import type { TreeNode } from '../collections/tree.ts';
import { invalidQuery } from '../errors.ts';
import type { CustomAggregate } from '../expressions/expr.ts';
import { copyValue } from '../values/key.ts';
import type { Value } from '../values/value.ts';
import { type AggregateFunction, bound, type RetractableBuffers } from './aggregate-function.ts';
import { type Arrived, KeptValues } from './kept-values.ts';

/** A function that changes the buffer and forgets to return it would otherwise start every group afresh. */
function returned(buffer: unknown, step: string): unknown {
  if (buffer !== undefined) return buffer;
  throw invalidQuery(`The ${step} function of a custom aggregate returned undefined; it must return the buffer.`);
}

class CustomBuffers implements RetractableBuffers {
  private readonly buffers: ValueCells<unknown>;

  constructor(
    slots: Slots,
    private readonly custom: CustomAggregate,
  ) {
    this.buffers = slots.add(new ValueCells());
  }

  get(slot: number): unknown {
    const buffer = this.buffers.values[slot];
    return buffer === undefined ? this.custom.initialize() : buffer;
  }

  update(slot: number, values: Value): void {
    this.buffers.values[slot] = returned(this.custom.update(this.get(slot), ...(values as Value[])), 'update');
  }

  merge(slot: number, other: this, from: number): void {
    const part = other.buffers.values[from];
    if (part !== undefined) this.buffers.values[slot] = returned(this.custom.merge(this.get(slot), part), 'merge');
  }

  mayHold(): boolean {
    return true;
  }

  retract(slot: number, values: Value): void {
    this.buffers.values[slot] = returned(this.custom.retract?.(this.get(slot), ...(values as Value[])), 'retract');
  }
}

/** The buffer of the rows below a node. Only the nodes that a change has touched are combined again. */
function recombine(node: TreeNode<Tally<Arrived>, unknown>, custom: CustomAggregate): unknown {
  if (!node.stale) return node.summary;
  opened(node);
  let buffer = custom.initialize();
  if (node.children) {
    for (const child of node.children) buffer = returned(custom.merge(buffer, recombine(child, custom)), 'merge');
  } else {
    for (const { value, count } of node.items) {
      for (let i = 0; i < count; i++) buffer = returned(custom.update(buffer, ...(value[1] as Value[])), 'update');
    }
  }
  node.summary = buffer;
  node.stale = false;
  return buffer;
}

/** A user's aggregate. `id` tells it from every other. */
export function customAggregate(custom: CustomAggregate, id: string): AggregateFunction {
  // The result may be the buffer itself, which the next update may change.
  const result = (buffer: unknown): Value => copyValue(custom.evaluate(buffer) ?? null) as Value;
  const keepRows = (slots: Slots): KeptValues<Arrived, unknown> =>
    new KeptValues(slots, (values, _, arrival) => [arrival, values]);
  return {
    inputs: ['list'],
    bind: ({ retracts }) =>
      retracts && !custom.retract
        ? bound({ name: id, ordered: true, grows: true, create: keepRows }, 'unknown', ({ bags }, slot) => {
            const tree = bags.values[slot];
            // These summaries are not stored, so a tree that has none yet needs all its pages.
            if (tree?.root.summary === undefined) tree?.require(0, tree.size);
            return result(tree ? recombine(tree.root, custom) : custom.initialize());
          })
        : bound(
            { name: id, isCustom: true, create: (slots) => new CustomBuffers(slots, custom) },
            'unknown',
            (buffers, slot) => result(buffers.get(slot)),
          ),
  };
}
