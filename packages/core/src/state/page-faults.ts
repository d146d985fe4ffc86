import { type MissingPages, type Page, PageFault } from '../collections/pages.ts';
import type { TreeNode } from '../collections/tree.ts';
import type { Load } from './loading.ts';
import type { PageTable, StoredTree } from './page-table.ts';

type Node = TreeNode<unknown, unknown>;

/**
 * Calls `work` for each item, and again for those that needed pages, once those are loaded. It asks for a page by adding
 * it to `missing`, or by throwing PageFault. All the items share each round trip. So `work` must either change nothing
 * before it has all its pages, or be safe to repeat.
 */
export function* retryEach<T>(
  items: Iterable<T>,
  work: (item: T, missing: MissingPages) => void,
): Generator<Load, void> {
  for (let waiting = items; ; ) {
    const missing: MissingPages = [];
    waiting = attemptEach(waiting, work, missing);
    if (missing.length === 0) return;
    yield loadOf(new Set(missing));
  }
}

/** Gives the items that must be tried again. */
function attemptEach<T>(
  items: Iterable<T>,
  work: (item: T, missing: MissingPages) => void,
  missing: MissingPages,
): T[] {
  const again: T[] = [];
  for (const item of items) {
    const before = missing.length;
    try {
      work(item, missing);
    } catch (error) {
      if (!(error instanceof PageFault)) throw error;
      for (const node of error.nodes) missing.push(node);
    }
    if (missing.length > before) again.push(item);
  }
  return again;
}

function loadOf(nodes: Iterable<Node>): Load {
  const byTable = new Map<PageTable<unknown, unknown>, Node[]>();
  for (const node of nodes) {
    const { table } = (node.page as Page).owner as StoredTree<unknown, unknown>;
    const listed = byTable.get(table);
    if (listed) listed.push(node);
    else byTable.set(table, [node]);
  }
  return Array.from(byTable, ([table, listed]) => table.read(listed));
}
