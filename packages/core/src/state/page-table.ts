import type { EntryMeter } from '../cells/cells.ts';
import { type CacheClock, Page, type PageOwner } from '../collections/pages.ts';
import { type Tree, TreeNode } from '../collections/tree.ts';
import { decode, encode } from '../values/codec.ts';
import { BYTES_PER_CHARACTER, BYTES_PER_CHILD } from './footprint.ts';
import type { Read } from './loading.ts';
import { isSavedLeaf, type PageCodec, pageKey, type SavedBranch, type SavedNode } from './page-format.ts';
import { damaged, type RecordWrite, type StoredRecord, type TableName } from './store.ts';

/** The items of a node that is not loaded. Nothing is ever added to it. */
const NOTHING: never[] = [];

/** The pages of one tree, which belongs to one record. */
export class StoredTree<T, S> implements PageOwner {
  unloaded = 0;
  readonly clock: CacheClock;

  constructor(
    readonly table: PageTable<T, S>,
    readonly recordKey: string,
    public nextNumber = 0,
    public pageCount = 0,
  ) {
    this.clock = table.clock;
  }

  changing(page: Page): void {
    page.isSaved = false;
    page.lastUsed = this.clock.now;
    this.table.unsavedBytes += page.bytes;
  }

  discard(page: Page): void {
    this.pageCount--;
    this.table.discard(page);
  }
}

/** Pages that a checkpoint writes. */
export interface PageWrites {
  readonly records: RecordWrite[];
  /** The keys of deleted branches that were not in memory. The pages below them must be found in the store, and deleted. */
  readonly unreadBranches: readonly string[];
}

/** Stores the trees of one growing cell of a table: it writes their changed pages, and loads and evicts pages. */
export class PageTable<T, S> implements TableName {
  readonly hasEntries = false;
  /** How many pages there are, counting changes that are not yet stored. */
  size = 0;
  /** How many nodes in memory lack their content. */
  unloaded = 0;
  /** About how much memory the loaded pages take, and those of them that have changed. */
  bytes = 0;
  unsavedBytes = 0;
  /** The next checkpoint's pages by key; undefined deletes one. */
  private writes = new Map<string, string | undefined>();
  private unreadBranches: string[] = [];

  constructor(
    readonly name: string,
    readonly clock: CacheClock,
    private readonly codec: PageCodec<T, S>,
    private readonly meter: EntryMeter,
  ) {}

  /** Lists a tree's changed pages for the checkpoint, and gives its root as the record keeps it. */
  saveTree(tree: Tree<T, S>, recordKey: string): SavedNode {
    if (!tree.root.children) return this.codec.saveLeaf(tree.root.items);
    tree.pages ??= new StoredTree(this, recordKey);
    const owner = tree.pages as StoredTree<T, S>;
    const saved = this.saveBranch(tree.root, owner);
    saved.push(owner.nextNumber, owner.pageCount);
    return saved;
  }

  /** Fills an empty tree from what `saveTree` gave. Only the root is then in memory. */
  loadTree(tree: Tree<T, S>, recordKey: string, saved: SavedNode): void {
    if (!isSavedLeaf(saved)) tree.pages = new StoredTree(this, recordKey, saved[5], saved[6]);
    tree.root.size = this.fill(tree.root, saved, tree.pages as StoredTree<T, S>);
  }

  /** Deletes all the pages of a tree whose record has gone. */
  dropTree({ pages, root }: Tree<T, S>): void {
    if (pages === undefined) return;
    const { recordKey, pageCount } = pages as StoredTree<T, S>;
    const drop = ({ page, children }: TreeNode<T, S>): void => {
      if (page) this.writes.set(pageKey(page.number, recordKey), undefined);
      if (page && !page.isLoaded && page.height > 0) this.unreadBranches.push(pageKey(page.number, recordKey));
      children?.forEach(drop);
    };
    drop(root);
    this.size -= pageCount;
  }

  discard(page: Page): void {
    this.writes.set(keyOf(page), undefined);
    this.size--;
    this.bytes -= page.bytes;
  }

  /** Takes all that a node holds out of the counts of what is in memory. */
  forget({ page, items, children }: TreeNode<T, S>): void {
    if (page && !page.isLoaded) {
      this.countUnloaded(page, -1);
      return;
    }
    this.bytes -= page?.bytes ?? 0;
    if (children) for (const child of children) this.forget(child);
    else this.meter.cached -= items.length;
  }

  /** Frees the content of a node whose page is saved. */
  evict(tree: Tree<T, S>, node: TreeNode<T, S>): void {
    const page = node.page as Page;
    this.forget(node);
    tree.releaseBelow(node);
    node.items = NOTHING;
    node.children = undefined;
    page.isLoaded = false;
    page.bytes = 0;
    this.countUnloaded(page, 1);
  }

  /** The read that loads these nodes. */
  read(nodes: readonly TreeNode<T, S>[]): Read {
    const keys = nodes.map((node) => keyOf(node.page as Page));
    const restore = (records: readonly StoredRecord[]): void => {
      const texts = new Map(records.map(({ key, head }) => [key, head]));
      for (const [i, node] of nodes.entries()) {
        try {
          this.loadPage(node, texts.get(keys[i]));
        } catch (cause) {
          throw damaged(`page ${keys[i]} of ${this.name} cannot be read (${(cause as Error).message})`, cause);
        }
      }
    };
    return { table: this, keys, restore };
  }

  /** What has been saved, dropped or discarded since the last call. */
  flush(): PageWrites {
    const { writes, unreadBranches } = this;
    this.writes = new Map();
    this.unreadBranches = [];
    this.unsavedBytes = 0;
    return { records: Array.from(writes, ([key, head]) => ({ key, head })), unreadBranches };
  }

  /** About how much memory a node takes, besides the values in it. */
  overheadOf({ items, children }: TreeNode<T, S>): number {
    return items.length * (children ? BYTES_PER_CHILD : this.codec.itemBytes);
  }

  private saveBranch(node: TreeNode<T, S>, owner: StoredTree<T, S>): SavedBranch {
    const { codec } = this;
    const children = node.children as TreeNode<T, S>[];
    for (const child of children) if (!child.page?.isSaved) this.savePage(child, owner);
    return [
      (children[0].page as Page).height + 1,
      children.map(({ page }) => (page as Page).number),
      children.map(({ size }) => size),
      node.items.map(codec.saveFirst),
      codec.summaries ? children.map(codec.summaries.save) : 0,
    ];
  }

  private savePage(node: TreeNode<T, S>, owner: StoredTree<T, S>): void {
    const saved = node.children ? this.saveBranch(node, owner) : this.codec.saveLeaf(node.items);
    if (node.page === undefined) {
      node.page = new Page(owner, owner.nextNumber++, saved[0]);
      owner.pageCount++;
      this.size++;
    }
    const text = encode(saved);
    this.writes.set(keyOf(node.page), text);
    this.settle(node, text);
  }

  private loadPage(node: TreeNode<T, S>, text: string | undefined): void {
    if (text === undefined) throw new Error('it is missing');
    const page = node.page as Page;
    const size = this.fill(node, decode(text) as SavedNode, page.owner as StoredTree<T, S>);
    if (size !== node.size) throw new Error(`it has ${size} entries, not ${node.size}`);
    this.countUnloaded(page, -1);
    this.settle(node, text);
  }

  /** Notes that a node in memory is the same as its stored text. */
  private settle(node: TreeNode<T, S>, text: string): void {
    const page = node.page as Page;
    const bytes = this.overheadOf(node) + BYTES_PER_CHARACTER * text.length;
    this.bytes += bytes - page.bytes;
    page.bytes = bytes;
    page.isLoaded = page.isSaved = true;
    page.lastUsed = this.clock.now;
  }

  /** Gives a node its content, and returns how many items are below it. */
  private fill(node: TreeNode<T, S>, saved: SavedNode, owner: StoredTree<T, S>): number {
    const { codec } = this;
    if (isSavedLeaf(saved)) {
      node.items = codec.loadLeaf(saved);
      this.meter.cached += node.items.length;
      return node.items.length;
    }
    const [height, numbers, sizes, firsts, summaries] = saved;
    node.items = firsts.map(codec.loadFirst);
    node.children = numbers.map((number, i) => {
      const child = new TreeNode<T, S>(NOTHING, undefined);
      child.size = sizes[i];
      child.page = new Page(owner, number, height - 1);
      this.countUnloaded(child.page, 1);
      if (summaries !== 0 && codec.summaries) {
        child.summary = codec.summaries.load(summaries[i]);
        child.stale = false;
      }
      return child;
    });
    return sizes.reduce((sum, size) => sum + size, 0);
  }

  private countUnloaded({ owner }: Page, change: number): void {
    (owner as StoredTree<T, S>).unloaded += change;
    this.unloaded += change;
  }
}

function keyOf({ number, owner }: Page): string {
  return pageKey(number, (owner as StoredTree<unknown, unknown>).recordKey);
}
