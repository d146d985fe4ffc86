/**
 * A tree's nodes as stored. A leaf is `[0, ...its items, as its codec writes them]`. A branch is
 * `[height, page numbers, sizes, first items, summaries or 0]`, with one of each for every child. The root is kept in its
 * record, and if it is a branch it ends with the next free page number and the number of pages.
 */
import type { TreeNode } from '../collections/tree.ts';

export type SavedLeaf = [height: 0, ...items: unknown[]];

export type SavedBranch = [
  height: number,
  numbers: number[],
  sizes: number[],
  firsts: unknown[],
  summaries: unknown[] | 0,
  nextNumber?: number,
  pageCount?: number,
];

export type SavedNode = SavedLeaf | SavedBranch;

export const isSavedLeaf = (saved: SavedNode): saved is SavedLeaf => saved[0] === 0;

export const pageKey = (number: number, recordKey: string): string => `${number}:${recordKey}`;

/** The table that holds the pages of a table's stored cell. */
export const pageTableName = (table: string, cell: number): string => `${table}.${cell}`;

/** How one kind of tree is stored. */
export interface PageCodec<T, S> {
  /** About how much memory an item takes, besides the values in it. */
  readonly itemBytes: number;
  saveLeaf(items: readonly T[]): SavedLeaf;
  loadLeaf(saved: SavedLeaf): T[];
  /** A branch keeps only as much of each child's first item as is needed to compare it. */
  saveFirst(item: T): unknown;
  loadFirst(saved: unknown): T;
  /** Set where a branch keeps its children's summaries, so that they can be used without loading the children. */
  readonly summaries?: {
    save(node: TreeNode<T, S>): unknown;
    load(saved: unknown): S;
  };
}
