/** What a tree knows of being stored. Each node but the root is then a page, which may be in the store only. */
import type { TreeNode } from './tree.ts';

/** Counts ticks, so that the cache can tell what was used last. */
export interface CacheClock {
  now: number;
}

/** The stored side of one tree. */
export interface PageOwner {
  readonly clock: CacheClock;
  /** How many of the tree's nodes in memory lack their content. */
  readonly unloaded: number;
  /** A page is about to change for the first time since it was saved. */
  changing(page: Page): void;
  /** A page's node has left the tree. */
  discard(page: Page): void;
}

export class Page {
  /** If not, its node knows only its size and perhaps its summary, and its parent knows its first item. */
  isLoaded = false;
  /** Whether the last checkpoint has it as it is now. The parent of an unsaved page is unsaved too. */
  isSaved = true;
  lastUsed = 0;
  /** About how much memory its content takes. */
  bytes = 0;

  constructor(
    readonly owner: PageOwner,
    readonly number: number,
    /** 0 for a leaf. */
    readonly height: number,
  ) {}
}

/** Collects nodes whose pages must be loaded. Adding to it costs far less than throwing PageFault. */
export type MissingPages = TreeNode<unknown, unknown>[];

/**
 * Thrown by a tree that needs pages which are not in memory. `retryEach` catches it, loads them and tries again.
 * It does not call Error's constructor, because a stack trace would cost more than the load.
 */
export class PageFault {
  readonly message = 'A page was needed that had not been loaded. This is a fault in rxcube.';

  constructor(readonly nodes: MissingPages) {}
}

Object.setPrototypeOf(PageFault.prototype, Error.prototype);

/** Call this before reading a node's items or children. It throws PageFault if they are not in memory. */
export function opened<T, S>(node: TreeNode<T, S>): TreeNode<T, S> {
  const { page } = node;
  if (page === undefined) return node;
  if (!page.isLoaded) throw new PageFault([node]);
  page.lastUsed = page.owner.clock.now;
  return node;
}

export function isLoaded<T, S>({ page }: TreeNode<T, S>): boolean {
  return page === undefined || page.isLoaded;
}

/** Lists a node for the next checkpoint. One that has no page yet is written in any case. */
export function markUnsaved<T, S>({ page }: TreeNode<T, S>): void {
  if (page?.isSaved) page.owner.changing(page);
}
