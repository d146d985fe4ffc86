import { expect, it, vi } from 'vitest';

it('prints the changes of a weighted mean', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('./embedded.ts');
  expect(log.mock.calls.map((words) => words.join(' ')).sort()).toEqual([
    'insert ABC 400 13',
    'insert XYZ 400 2',
    'insert all 800 7.5',
    'update ABC 100 10',
    'update all 500 3.6',
  ]);
});
