import { expect, it } from 'vitest';
import { Progress } from './progress.ts';

it('finds one partition that is stuck while another moves', () => {
  const progress = new Progress(0);
  for (const now of [1, 2, 3]) {
    progress.stored({ 'a:0': [now], 'a:1': [0] }, now);
    progress.measured({ 'a:0': [10], 'a:1': [4] }, now);
  }
  expect([progress.stuckSince(2), progress.lag]).toEqual([['a:1'], 11]);
});

it('does not count the time for which there was nothing to read', () => {
  const progress = new Progress(0);
  progress.stored({ 'a:0': [3] }, 1);
  progress.measured({ 'a:0': [3], 'a:1': [0] }, 2);
  expect(progress.stuckSince(100)).toEqual([]);
  progress.measured({ 'a:0': [4] }, 100);
  expect([progress.stuckSince(100), progress.stuckSince(101)]).toEqual([[], ['a:0']]);
});

it('takes a restore for stuck only once it stops moving', () => {
  const progress = new Progress(0);
  progress.measured({ 'a:0': [4] }, 1);
  progress.worked(5);
  progress.measured({ 'a:0': [4] }, 6);
  expect([progress.stuckSince(5), progress.stuckSince(7)]).toEqual([[], ['a:0']]);
});
