const LEAF_ITEMS = 32;
const BRANCH_CHILDREN = 16;

/** A leaf holds items. A branch holds children, and the first item of each. */
export class TreeNode<T, S> {
  size = 0;
  /** The owner's digest of the items below, such as a partial buffer. It is out of date while `stale`. */
  summary: S | undefined = undefined;
  stale = true;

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
}

/**
 * Distinct items in order, in a B+ tree whose nodes know their size, so that finding, adding or removing one,
 * by value or by position, takes O(log n). A small tree is one leaf.
 */
export class Tree<T, S = never> {
  root: TreeNode<T, S> = new TreeNode<T, S>([], undefined);

  /** The leaf that `at` last read, and its first position, which makes reading in order O(1). */
  private finger: TreeNode<T, S> | undefined = undefined;
  private fingerStart = 0;

  constructor(private readonly rules: TreeRules<T, S>) {}

  get size(): number {
    return this.root.size;
  }

  first(): T | undefined {
    return this.root.items[0];
  }

  last(): T | undefined {
    let node = this.root;
    while (node.children) node = node.children[node.children.length - 1];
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
      node = node.children[i];
    }
    this.finger = node;
    this.fingerStart = position - rest;
    return node.items[rest];
  }

  /** The item equal to `probe`. With `changing`, the summaries above it are marked stale. */
  find(probe: T, changing = false): T | undefined {
    for (let node = this.root; ; ) {
      if (changing) node.stale = true;
      const i = this.countUpTo(node.items, probe) - 1;
      if (i < 0) return undefined;
      if (!node.children) return this.rules.compare(node.items[i], probe) === 0 ? node.items[i] : undefined;
      node = node.children[i];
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
      node = node.children[low - 1];
    }
  }

  /** The items from position `from` up to `to`. */
  slice(from = 0, to = this.size): T[] {
    const items: T[] = [];
    collect(this.root, from, to, items);
    return items;
  }

  /** Adds an item that is not there yet. */
  insert(item: T): void {
    this.finger = undefined;
    const sibling = this.insertBelow(this.root, item);
    if (sibling === undefined) return;
    const root = new TreeNode([this.root.items[0], sibling.items[0]], [this.root, sibling]);
    root.size = this.root.size + sibling.size;
    this.root = root;
  }

  /** Removes the item equal to `probe`, which must be there, and returns it. */
  remove(probe: T): T {
    this.finger = undefined;
    const item = this.removeBelow(this.root, probe);
    while (this.root.children?.length === 1) {
      this.release(this.root);
      this.root = this.root.children[0];
    }
    return item;
  }

  /** Releases every summary. The tree must not be used afterwards. */
  dispose(node: TreeNode<T, S> = this.root): void {
    this.release(node);
    if (node.children) for (const child of node.children) this.dispose(child);
  }

  private countUpTo(items: readonly T[], probe: T, end = items.length): number {
    let low = 0;
    for (let high = end; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.rules.compare(items[middle], probe) <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Returns the node's new right sibling if it had to split. */
  private insertBelow(node: TreeNode<T, S>, item: T): TreeNode<T, S> | undefined {
    node.size++;
    node.stale = true;
    const { items, children } = node;
    // Items often come in order.
    const isLast = items.length === 0 || this.rules.compare(items[items.length - 1], item) <= 0;
    const place = isLast ? items.length : this.countUpTo(items, item, items.length - 1);
    if (!children) {
      insertAt(items, place, item);
      return items.length > LEAF_ITEMS ? split(node) : undefined;
    }
    const i = Math.max(0, place - 1);
    const sibling = this.insertBelow(children[i], item);
    if (place === 0) items[0] = item;
    if (sibling === undefined) return undefined;
    insertAt(items, i + 1, sibling.items[0]);
    insertAt(children, i + 1, sibling);
    return items.length > BRANCH_CHILDREN ? split(node) : undefined;
  }

  private removeBelow(node: TreeNode<T, S>, probe: T): T {
    node.size--;
    node.stale = true;
    const { items, children } = node;
    const i = this.countUpTo(items, probe) - 1;
    if (!children) return removeAt(items, i);
    const child = children[i];
    const item = this.removeBelow(child, probe);
    if (child.size === 0) {
      removeAt(items, i);
      this.dispose(removeAt(children, i));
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
    if (left.items.length + right.items.length > (left.children ? BRANCH_CHILDREN : LEAF_ITEMS) * 0.75) return;
    left.items.push(...right.items);
    left.children?.push(...(right.children ?? []));
    left.size += right.size;
    left.stale = true;
    removeAt(items, i);
    this.release(removeAt(children, i));
  }

  private release(node: TreeNode<T, S>): void {
    if (node.summary !== undefined) this.rules.release?.(node.summary);
  }
}

function split<T, S>(node: TreeNode<T, S>): TreeNode<T, S> {
  const half = node.items.length >>> 1;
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
