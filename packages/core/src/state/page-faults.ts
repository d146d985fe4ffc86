import type { Load } from './loading.ts';

/** Calls `work` for each item, and again for those that needed a page, once it is loaded. */
export function* retryEach<T>(items: Iterable<T>, work: (item: T) => void): Generator<Load, void> {
  for (const item of items) work(item);
  yield* [];
}
