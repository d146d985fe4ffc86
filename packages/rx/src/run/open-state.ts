import type { StateStore, StoreOwner, StoreSession } from '@rxcube/core';
import type { Runner } from './runner.ts';

/** Takes over a store, and gives a session whose state the runner's engine can go on from. */
export function openState(store: StateStore, runner: Runner, owner: StoreOwner): Promise<StoreSession> {
  return store.open(runner.identity, owner);
}
