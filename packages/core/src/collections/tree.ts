import { isLoaded, type MissingPages, markUnsaved, opened, type Page, PageFault, type PageOwner } from './pages.ts';

const LEAF_ITEMS = 32;
const BRANCH_CHILDREN = 16;

/** A leaf holds items. A branch holds children, and the first item of each. */
export class TreeNode<T, S> {
  size = 0;
  /** The owner's digest of the items below, such as a partial buffer. It is out of date while `stale`. */
  summary: S | undefined = undefined;
  stale = true;
  /** Where among the items the last search ended. */
  lastPlace = 0;
  /** Set once the node has been stored, unless it is the root. */
  page: Page | undefined = undefined;

  constructor(
    public items: T[],
    public children: TreeNode<T, S>[] | undefined,
  ) {}
}

/** What the trees of one owner share. */
export interface TreeRules<T, S> {
  compare(a: T, b: T): number;
  /** Takes back the summary of a node that has left the tree. */
  release?(summary: S): void;
  /** The most that a node holds, if not the usual. */
  readonly leafItems?: number;
  readonly branchChildren?: number;
}

/**
 * Distinct items in order, in a B+ tree whose nodes know their size, so that finding, adding or removing one,
 * by value or by position, takes O(log n). A small tree is one leaf.
 *
 * A stored tree may have nodes that are not in memory. Reading then throws PageFault where it needs one, and a change
 * must come after a `prefetch` or a `find` of its item.
 */
export class Tree<T, S = never> {
  root: TreeNode<T, S> = new TreeNode<T, S>([], undefined);
  /** Set once some of its nodes have been stored as pages. */
  pages: PageOwner | undefined = undefined;

  /** The leaf that `at` last read, and its first position, which makes reading in order O(1). */
  private finger: TreeNode<T, S> | undefined = undefined;
  private fingerStart = 0;

  constructor(private readonly rules: TreeRules<T, S>) {}

  get size(): number {
    return this.root.size;
  }

  /** Whether some of its nodes are not in memory. */
  get isPartial(): boolean {
    return this.pages !== undefined && this.pages.unloaded > 0;
  }

  /** Needs no page, but of a stored tree it gives only as much of the item as is needed to compare it. */
  first(): T | undefined {
    return this.root.items[0];
  }

  last(): T | undefined {
    let node = this.root;
    while (node.children) node = opened(node.children[node.children.length - 1]);
    return node.size === 0 ? undefined : node.items[node.size - 1];
  }

  /** The item at a position, which must exist. */
  at(position: number): T {
    let node = this.root;
    if (!node.children) return node.items[position];
    const { finger } = this;
    let rest = position - this.fingerStart;
    if (finger !== undefined && rest >= 0 && rest < finger.size) return finger.items[rest];
    rest = position;
    while (node.children) {
      let i = 0;
      for (; rest >= node.children[i].size; i++) rest -= node.children[i].size;
      node = opened(node.children[i]);
    }
    this.finger = node;
    this.fingerStart = position - rest;
    return node.items[rest];
  }

  /** The item equal to `probe`. With `changing`, the nodes above it, or above where it belongs, are marked as changed. */
  find(probe: T, changing = false): T | undefined {
    for (let node = this.root; ; ) {
      if (changing) markChanged(node);
      const i = this.countUpTo(node, probe) - 1;
      if (!node.children) return i >= 0 && this.rules.compare(node.items[i], probe) === 0 ? node.items[i] : undefined;
      node = opened(node.children[Math.max(0, i)]);
    }
  }

  /** How many leading items pass `test`, which must hold for a prefix of them and for no others. */
  countWhile(test: (item: T) => boolean): number {
    let count = 0;
    for (let node = this.root; ; ) {
      let low = 0;
      for (let high = node.items.length; low < high; ) {
        const middle = (low + high) >>> 1;
        if (test(node.items[middle])) low = middle + 1;
        else high = middle;
      }
      if (!node.children || low === 0) return count + low;
      for (let i = 0; i < low - 1; i++) count += node.children[i].size;
      node = opened(node.children[low - 1]);
    }
  }

  /** The items from position `from` up to `to`. */
  slice(from = 0, to = this.size): T[] {
    const items: T[] = [];
    this.require(from, to);
    collect(this.root, from, to, items);
    return items;
  }

  /** Throws PageFault, with all the pages that it can name at once, until the items from `from` up to `to` are in memory. */
  require(from: number, to: number): void {
    if (!this.isPartial) return;
    const missing: MissingPages = [];
    this.prefetchRange(from, to, missing);
    if (missing.length > 0) throw new PageFault(missing);
  }

  /** Names the next pages to load for the items from `from` up to `to`. */
  prefetchRange(from: number, to: number, missing: MissingPages): void {
    if (from < to) findMissing(this.root, from, to, missing);
  }

  /**
   * Names the next pages to load so that an item can be added or removed, even after other changes that were prefetched too.
   * Removing the first or last item of a leaf can send a later insert to the leaf beside it, so a removal needs its neighbours.
   */
  prefetch(probe: T, removing: boolean, missing: MissingPages): void {
    let position = 0;
    for (let node = this.root; ; ) {
      const i = Math.max(0, this.countUpTo(node, probe) - 1);
      const { children } = node;
      if (!children) {
        if (removing) this.prefetchRange(position + i - 1, position + i + 2, missing);
        return;
      }
      if (!isLoaded(children[i])) {
        missing.push(children[i]);
        return;
      }
      if (removing) for (let before = 0; before < i; before++) position += children[before].size;
      node = opened(children[i]);
    }
  }

  /** Lists the item at a position for the next checkpoint, after a change that affects neither order nor summaries. */
  markUnsavedAt(position: number): void {
    if (this.pages === undefined) return;
    let rest = position;
    for (let node = this.root; node.children; markUnsaved(node)) {
      let i = 0;
      for (; rest >= node.children[i].size; i++) rest -= node.children[i].size;
      node = node.children[i];
    }
  }

  /** Adds an item that is not there yet. */
  insert(item: T): void {
    this.finger = undefined;
    const sibling = this.insertBelow(this.root, item, true);
    if (sibling === undefined) return;
    const root = new TreeNode([this.root.items[0], sibling.items[0]], [this.root, sibling]);
    root.size = this.root.size + sibling.size;
    this.root = root;
  }

  /** Removes the item equal to `probe`, which must be there, and returns it. */
  remove(probe: T): T {
    this.finger = undefined;
    const item = this.removeBelow(this.root, probe);
    while (this.root.children?.length === 1 && isLoaded(this.root.children[0])) {
      this.discard(this.root);
      this.root = this.root.children[0];
      this.root.page?.owner.discard(this.root.page);
      this.root.page = undefined;
    }
    if (this.root.size === 0) this.root.children = undefined;
    return item;
  }

  /** Releases every summary. The tree must not be used afterwards. */
  dispose(): void {
    this.releaseBelow(this.root);
    this.release(this.root);
  }

  /** Lets go of the nodes below one, which are leaving memory. */
  releaseBelow({ children }: TreeNode<T, S>): void {
    this.finger = undefined;
    for (const child of children ?? []) {
      this.releaseBelow(child);
      this.release(child);
    }
  }

  /** How many of a node's items are at or before `probe`. Items often come nearly in order, so the last answer is tried first. */
  private countUpTo(node: TreeNode<T, S>, probe: T): number {
    const { items } = node;
    const { rules } = this;
    let low = 0;
    let high = items.length;
    const guess = Math.min(node.lastPlace, high);
    if (guess > 0 && rules.compare(items[guess - 1], probe) > 0) high = guess - 1;
    else if (guess === high || rules.compare(items[guess], probe) > 0) low = high = guess;
    else low = guess + 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (rules.compare(items[middle], probe) <= 0) low = middle + 1;
      else high = middle;
    }
    node.lastPlace = low;
    return low;
  }

  /** Returns the node's new right sibling if it had to split. `atEnd` says that it is the last node of its level. */
  private insertBelow(node: TreeNode<T, S>, item: T, atEnd: boolean): TreeNode<T, S> | undefined {
    markChanged(opened(node));
    node.size++;
    const { items, children } = node;
    const place = this.countUpTo(node, item);
    const isLast = place === items.length;
    if (!children) {
      insertAt(items, place, item);
      node.lastPlace++;
      return items.length > this.capacityOf(node) ? split(node, isLast && atEnd) : undefined;
    }
    const i = Math.max(0, place - 1);
    const sibling = this.insertBelow(children[i], item, atEnd && isLast);
    if (place === 0) items[0] = item;
    if (sibling === undefined) return undefined;
    insertAt(items, i + 1, sibling.items[0]);
    insertAt(children, i + 1, sibling);
    return items.length > this.capacityOf(node) ? split(node, isLast && atEnd) : undefined;
  }

  private removeBelow(node: TreeNode<T, S>, probe: T): T {
    markChanged(opened(node));
    node.size--;
    const { items, children } = node;
    const i = this.countUpTo(node, probe) - 1;
    if (!children) return removeAt(items, i);
    const child = children[i];
    const item = this.removeBelow(child, probe);
    if (child.size === 0) {
      removeAt(items, i);
      this.discard(removeAt(children, i));
    } else {
      items[i] = child.items[0];
      if (children.length > 1) this.joinIfSmall(items, children, Math.max(i, 1));
    }
    return item;
  }

  /** Folds child `i` into the one before it if the two would leave room to spare. */
  private joinIfSmall(items: T[], children: TreeNode<T, S>[], i: number): void {
    const left = children[i - 1];
    const right = children[i];
    if (!isLoaded(left) || !isLoaded(right)) return;
    if (left.items.length + right.items.length > this.capacityOf(left) * 0.75) return;
    left.items.push(...right.items);
    left.children?.push(...(right.children ?? []));
    left.size += right.size;
    markChanged(left);
    removeAt(items, i);
    this.discard(removeAt(children, i));
  }

  private capacityOf({ children }: TreeNode<T, S>): number {
    const { leafItems = LEAF_ITEMS, branchChildren = BRANCH_CHILDREN } = this.rules;
    return children ? Math.max(3, branchChildren) : leafItems;
  }

  /** For a node that has left the tree, and whose children have gone or moved. */
  private discard(node: TreeNode<T, S>): void {
    this.release(node);
    node.page?.owner.discard(node.page);
  }

  private release(node: TreeNode<T, S>): void {
    if (node.summary !== undefined) this.rules.release?.(node.summary);
  }
}

function markChanged<T, S>(node: TreeNode<T, S>): void {
  node.stale = true;
  markUnsaved(node);
}

/** A node that overflowed at the very end of the tree stays nearly full, so that items which come in order fill their pages. */
function split<T, S>(node: TreeNode<T, S>, appending: boolean): TreeNode<T, S> {
  const { length } = node.items;
  const half = appending ? length - 1 - (length >>> 3) : length >>> 1;
  const sibling = new TreeNode(node.items.splice(half), node.children?.splice(half));
  sibling.size = sibling.children?.reduce((size, child) => size + child.size, 0) ?? sibling.items.length;
  node.size -= sibling.size;
  return sibling;
}

function collect<T, S>(node: TreeNode<T, S>, from: number, to: number, into: T[]): void {
  if (!node.children) {
    for (let i = Math.max(from, 0), end = Math.min(to, node.size); i < end; i++) into.push(node.items[i]);
    return;
  }
  let start = 0;
  for (const child of node.children) {
    if (start >= to) return;
    if (start + child.size > from) collect(child, from - start, to - start, into);
    start += child.size;
  }
}

function findMissing<T, S>(node: TreeNode<T, S>, from: number, to: number, into: MissingPages): void {
  if (!isLoaded(node)) {
    into.push(node);
    return;
  }
  let start = 0;
  for (const child of opened(node).children ?? []) {
    if (start >= to) return;
    if (start + child.size > from) findMissing(child, from - start, to - start, into);
    start += child.size;
  }
}

// These two beat `splice`, which allocates its result.
function insertAt<T>(items: T[], place: number, item: T): void {
  let i = items.length;
  items.push(item);
  for (; i > place; i--) items[i] = items[i - 1];
  items[place] = item;
}

function removeAt<T>(items: T[], place: number): T {
  const item = items[place];
  for (let i = place + 1; i < items.length; i++) items[i - 1] = items[i];
  items.pop();
  return item;
}
