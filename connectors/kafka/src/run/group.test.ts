import { expect, it } from 'vitest';
import { assign } from './group.ts';

it.each([
  [
    4,
    [[], []],
    [
      [0, 1],
      [2, 3],
    ],
  ],
  [
    4,
    [[], [0, 1, 2, 3]],
    [
      [2, 3],
      [0, 1],
    ],
  ],
  [3, [[2], [0]], [[2, 1], [0]]],
  [1, [[], [0]], [[], [0]]],
  [
    2,
    [
      [0, 1],
      [0, 1],
    ],
    [[0], [1]],
  ],
])('shares %i tasks among members that hold %j', (tasks, held, expected) =>
  expect(assign(tasks, held)).toEqual(expected),
);
