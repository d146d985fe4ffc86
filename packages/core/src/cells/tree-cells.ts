import type { CacheClock } from '../collections/pages.ts';
import type { Tree, TreeNode } from '../collections/tree.ts';
import type { EvictionRule } from '../state/eviction.ts';
import { BYTES_PER_TREE } from '../state/footprint.ts';
import type { PageCodec, SavedNode } from '../state/page-format.ts';
import { PageTable } from '../state/page-table.ts';
import { type Cells, DerivedCells, type EntryMeter } from './cells.ts';

/** Says whether a page may be evicted: it is saved, and not part of a checkpoint that is still in flight. */
export type IsStored = (isSaved: boolean, lastUsed: number) => boolean;

/** One tree per slot. With a store, its root is kept in the record, and its other nodes are pages that load one by one. */
export abstract class TreeCells<T, S, C extends Tree<T, S> = Tree<T, S>> extends DerivedCells<C> implements Cells {
  /** Set once the cells are part of a stored table. */
  pages: PageTable<T, S> | undefined = undefined;
  protected abstract readonly codec: PageCodec<T, S>;

  constructor(protected readonly meter: EntryMeter) {
    super();
  }

  protected abstract createTree(): C;
  abstract importEntry(slot: number, field: string, text: string): void;

  /** Hears that some of a tree's items have left memory. They come back as other objects. */
  protected evicted(_tree: C): void {}

  storeAs(name: string, clock: CacheClock): PageTable<T, S> {
    this.pages = new PageTable(name, clock, this.codec, this.meter);
    return this.pages;
  }

  /** A slot's tree, which is made if it has none. */
  open(slot: number): C {
    this.values[slot] ??= this.createTree();
    return this.values[slot];
  }

  entryCount(slot: number): number {
    return this.values[slot]?.size ?? 0;
  }

  isPartial(slot: number): boolean {
    return this.values[slot]?.isPartial === true;
  }

  save(slot: number, recordKey = ''): unknown {
    const tree = this.values[slot];
    return tree?.size ? this.pages?.saveTree(tree, recordKey) : 0;
  }

  load(slot: number, saved: unknown, recordKey = ''): void {
    if (saved) this.pages?.loadTree(this.open(slot), recordKey, saved as SavedNode);
  }

  /** About how much memory the part of a tree that is kept in its record takes, besides the values in it. */
  rootBytes(slot: number): number {
    const tree = this.values[slot];
    return tree && this.pages ? BYTES_PER_TREE + this.pages.overheadOf(tree.root) : 0;
  }

  rootCount(slot: number): number {
    const root = this.values[slot]?.root;
    return root && !root.children ? root.size : 0;
  }

  /** The slot's record is being deleted. */
  drop(slot: number): void {
    const tree = this.values[slot];
    if (tree) this.pages?.dropTree(tree);
  }

  /** Offers a tree's pages, and gives the height of its root. */
  offerForEviction(slot: number, isStored: IsStored, rule: EvictionRule): number {
    const tree = this.values[slot];
    if (!tree?.pages) return 0;
    this.offerBelow(tree, tree.root, isStored, rule);
    return (tree.root.children?.[0].page?.height ?? 0) + 1;
  }

  override clear(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) {
      const tree = this.values[slot];
      if (tree === undefined) continue;
      if (tree.pages) this.pages?.forget(tree.root);
      else this.meter.cached -= tree.size;
      this.values[slot] = undefined;
    }
  }

  private offerBelow(tree: C, parent: TreeNode<T, S>, isStored: IsStored, rule: EvictionRule): void {
    for (const node of parent.children ?? []) {
      if (node.page?.isLoaded === false) continue;
      if (node.children) this.offerBelow(tree, node, isStored, rule);
      if (node.page === undefined || !isStored(node.page.isSaved, node.page.lastUsed)) continue;
      if (!rule(node.page.lastUsed, node.page.height, node.page.bytes, node.children ? 0 : node.size)) continue;
      this.pages?.evict(tree, node);
      this.evicted(tree);
    }
  }
}
