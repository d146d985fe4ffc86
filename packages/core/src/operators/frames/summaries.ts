import type { Buffers } from '../../aggregates/aggregate-function.ts';
import type { Counts } from '../../aggregates/counts.ts';
import type { Feed } from '../../aggregates/feed.ts';
import { Slots } from '../../cells/slots.ts';
import { opened } from '../../collections/pages.ts';
import type { TreeNode } from '../../collections/tree.ts';
import type { PageCodec } from '../../state/page-format.ts';
import type { Member } from './member.ts';
import type { Partition } from './partition.ts';

type Node = TreeNode<Member, number>;

/**
 * The partial buffers in the nodes of a window's partitions, so that any range of rows can be aggregated with O(log n)
 * merges, in order. They are worked out when first needed, and again only for the nodes that a change has made stale.
 */
export class Summaries {
  readonly slots = new Slots();
  private readonly buffers: Buffers[];
  /** Set by a function that can reach far from its row, and so would load many pages if it had no summaries of them. */
  isWorthStoring = false;

  constructor(readonly feeds: readonly Feed[]) {
    this.buffers = feeds.map(({ spec }) => spec.family.create(this.slots));
  }

  /** How a stored branch keeps its children's summaries; undefined if they are worked out again from the rows. */
  get stored(): PageCodec<Member, number>['summaries'] {
    if (!this.isWorthStoring || this.feeds.some(({ spec }) => spec.family.isCustom)) return undefined;
    const { slots } = this;
    return {
      save: (node) => {
        const slot = this.summaryOf(node);
        return slots.stored.map((cells) => cells.save?.(slot));
      },
      load(saved) {
        const slot = slots.take();
        for (const [i, cells] of slots.stored.entries()) cells.load?.(slot, (saved as unknown[])[i]);
        return slot;
      },
    };
  }

  /** Adds the members from position `from` up to `to` to a buffer of the kind of `feeds[feed]`. */
  fold(node: Node, feed: number, from: number, to: number, into: Buffers, slot: number): void {
    opened(node);
    if (!node.children) {
      for (let i = Math.max(0, from), end = Math.min(to, node.size); i < end; i++) {
        this.feeds[feed].update(into, slot, node.items[i].row, node.items[i].arrival);
      }
      return;
    }
    let start = 0;
    for (const child of node.children) {
      if (start >= to) return;
      const end = start + child.size;
      if (start >= from && end <= to) into.merge(slot, this.buffers[feed], this.summaryOf(child));
      else if (end > from) this.fold(child, feed, from - start, to - start, into, slot);
      start = end;
    }
  }

  /** For a feed that counts: how many of the members before a position it counts. */
  countBefore({ root }: Partition, feed: number, position: number): number {
    let count = 0;
    let rest = position;
    let node = root;
    while (node.children) {
      let i = 0;
      for (; i < node.children.length - 1 && rest >= node.children[i].size; i++) {
        rest -= node.children[i].size;
        count += this.countIn(node.children[i], feed);
      }
      node = opened(node.children[i]);
    }
    for (let i = 0; i < rest && i < node.size; i++) if (this.feeds[feed].hasValue(node.items[i].row)) count++;
    return count;
  }

  /** The position of the counted member with `rank` others before it: -1 if `rank` is negative, the size if there is none. */
  positionOf({ root }: Partition, feed: number, rank: number): number {
    if (rank < 0) return -1;
    let position = 0;
    let rest = rank;
    let node = root;
    while (node.children) {
      let i = 0;
      for (; i < node.children.length - 1 && rest >= this.countIn(node.children[i], feed); i++) {
        rest -= this.countIn(node.children[i], feed);
        position += node.children[i].size;
      }
      node = opened(node.children[i]);
    }
    for (let i = 0; i < node.size; i++)
      if (this.feeds[feed].hasValue(node.items[i].row) && rest-- === 0) return position + i;
    return root.size;
  }

  private countIn(node: Node, feed: number): number {
    return (this.buffers[feed] as Counts).count(this.summaryOf(node));
  }

  private summaryOf(node: Node): number {
    if (node.summary === undefined) node.summary = this.slots.take();
    else if (node.stale) this.slots.clear(node.summary);
    else return node.summary;
    for (let feed = 0; feed < this.feeds.length; feed++)
      this.fold(node, feed, 0, node.size, this.buffers[feed], node.summary);
    node.stale = false;
    return node.summary;
  }
}
