import { type Page, PageFault } from '../collections/pages.ts';
import type { TreeNode } from '../collections/tree.ts';
import type { Load } from './loading.ts';
import type { PageTable, StoredTree } from './page-table.ts';

type Node = TreeNode<unknown, unknown>;

/**
 * Calls `work` for each item, and again for those that needed a page, once it is loaded. All the items share each round
 * trip. So `work` must either change nothing before it has all its pages, or be safe to repeat.
 */
export function* retryEach<T>(items: Iterable<T>, work: (item: T) => void): Generator<Load, void> {
  for (let waiting = items; ; ) {
    const missing = new Set<Node>();
    const again: T[] = [];
    for (const item of waiting) {
      try {
        work(item);
      } catch (error) {
        if (!(error instanceof PageFault)) throw error;
        for (const node of error.nodes) missing.add(node);
        again.push(item);
      }
    }
    if (again.length === 0) return;
    yield loadOf(missing);
    waiting = again;
  }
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
