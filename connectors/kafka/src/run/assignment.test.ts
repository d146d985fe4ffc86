import { expect, it } from 'vitest';
import { assign, claimsOf, seniorOf } from './assignment.ts';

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

it('lets a member whose session expired keep only the tasks that nobody else was given', () => {
  const members = [
    { held: [], running: [0, 1], job: {} },
    { held: [1], running: [1], job: {} },
  ];
  expect(claimsOf(members)).toEqual([[0], [1]]);
});

it('takes the job to be that of a member with tasks, or else of the first to start', () => {
  const [first, second] = [1, 2].map((startedAt) => ({ held: [], startedAt, job: {} }));
  expect(seniorOf([second, first])).toBe(first);
  expect(seniorOf([first, { ...second, running: [0] }]).startedAt).toBe(2);
});
