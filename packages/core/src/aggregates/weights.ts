/** Finds a value by its position in a sorted bag, repeats included. Each node's summary is its weight. */
import type { Tally } from '../cells/bags.ts';
import { opened } from '../collections/pages.ts';
import type { TreeNode } from '../collections/tree.ts';
import type { PageCodec } from '../state/page-format.ts';
import type { Value } from '../values/value.ts';

export type WeighedNode = TreeNode<Tally, number>;

/** How many values lie below a node, repeats included. */
export function weightOf(node: WeighedNode): number {
  if (node.stale) {
    let weight = 0;
    if (opened(node).children) for (const child of node.children as WeighedNode[]) weight += weightOf(child);
    else for (const tally of node.items) weight += tally.count;
    node.summary = weight;
    node.stale = false;
  }
  return node.summary as number;
}

/** The value at a position among all values, counting from 0. */
export function valueAt(node: WeighedNode, position: number): Value {
  const { items, children } = opened(node);
  let rest = position;
  for (let i = 0; ; i++) {
    const weight = children ? weightOf(children[i]) : items[i].count;
    if (rest < weight) return children ? valueAt(children[i], rest) : items[i].value;
    rest -= weight;
  }
}

/** Stored branches keep their children's weights, so that a percentile reads one path through the tree. */
export const WEIGHTS: PageCodec<Tally, number>['summaries'] = { save: weightOf, load: (saved) => saved as number };
