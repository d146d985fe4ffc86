import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Tree } from './tree.ts';

test('a tree agrees with a sorted array, and gives back every summary', () => {
  const runs = fc.array(fc.tuple(fc.nat(3000), fc.integer({ min: 1, max: 700 }), fc.integer({ min: 1, max: 3 })), {
    maxLength: 25,
  });
  fc.assert(
    fc.property(runs, (toggles) => {
      const summaries = new Set();
      const tree = new Tree({
        compare: (a, b) => a - b,
        release: (summary) => expect(summaries.delete(summary)).toBe(true),
      });
      const sumOf = (node) => {
        node.summary ??= { sum: 0 };
        summaries.add(node.summary);
        if (node.stale) node.summary.sum = (node.children?.map(sumOf) ?? node.items).reduce((a, b) => a + b, 0);
        node.stale = false;
        return node.summary.sum;
      };
      const present = new Set();
      for (const [start, length, step] of toggles) {
        for (let item = start; item < start + length * step; item += step) {
          if (present.delete(item)) tree.remove(item);
          else tree.insert(item, present.add(item));
        }
        const sorted = [...present].sort((a, b) => a - b);
        expect(tree.slice()).toEqual(sorted);
        expect([tree.first(), tree.last(), tree.size]).toEqual([sorted[0], sorted.at(-1), sorted.length]);
        expect(tree.find(start)).toBe(present.has(start) ? start : undefined);
        const below = sorted.filter((item) => item < start).length;
        expect(tree.countWhile((item) => item < start)).toBe(below);
        expect(tree.slice(below, below + 50)).toEqual(sorted.slice(below, below + 50));
        if (below < sorted.length) expect(tree.at(below)).toBe(sorted[below]);
        expect(sumOf(tree.root)).toBe(sorted.reduce((a, b) => a + b, 0));
      }
      tree.dispose();
      expect(summaries.size).toBe(0);
    }),
    { seed: 1, numRuns: 40 },
  );
});
