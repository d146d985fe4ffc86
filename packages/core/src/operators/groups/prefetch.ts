import type { Buffers, PendingChange } from '../../aggregates/aggregate-function.ts';
import type { Load } from '../../state/loading.ts';
import { retryEach } from '../../state/page-faults.ts';
import type { Value } from '../../values/value.ts';

/** One row's arguments, on their way into or out of one buffer. */
export interface BufferChange extends PendingChange {
  readonly buffers: Buffers;
  readonly slot: number;
  readonly a: Value;
  readonly b: Value;
}

/** Loads the pages that these changes will touch, in one round trip for each level of the trees. */
export function prefetchAll(changes: readonly BufferChange[]): Generator<Load, void> {
  return retryEach(changes, (change, missing) =>
    change.buffers.prefetch?.(change.slot, change.a, change.b, change, missing),
  );
}
