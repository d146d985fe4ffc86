import type { Header, StateStore, Value } from '@rxcube/core';

/** One run's use of a store object, within this process. */
export interface Ownership {
  /** Resolves when an earlier run that was unsubscribed has written its last checkpoint. */
  readonly ready: Promise<void> | undefined;
  /** The source's stored position, once the store is open. */
  readonly position: Promise<Value | undefined>;
  /** Whether a `resumable` source waits for that position. */
  isResumable: boolean;
  /** By then, if the run is a rebuild: the header of the state that it will replace. */
  replaces?: Header;
  opened(position: Value | undefined): void;
  /** The subscriber has gone, and the run is finishing. */
  leave(): void;
  release(): void;
}

const owners = new WeakMap<StateStore, Ownership>();
const leaving = new Map<StateStore | string, Promise<void>>();

function deferred<T>(): [Promise<T>, (value: T) => void] {
  let resolve!: (value: T) => void;
  const promise = new Promise<T>((settle) => {
    resolve = settle;
  });
  return [promise, resolve];
}

export function takeOwnership(store: StateStore): Ownership {
  const place = store.place ?? store;
  const [position, opened] = deferred<Value | undefined>();
  const [released, release] = deferred<void>();
  const leave = (): void => {
    if (owners.get(store) !== ownership) return;
    owners.delete(store);
    leaving.set(place, released);
    void released.then(() => leaving.get(place) === released && leaving.delete(place));
  };
  const ownership: Ownership = { ready: leaving.get(place), position, isResumable: false, opened, leave, release };
  owners.set(store, ownership);
  return ownership;
}

/** The run that now uses a store. */
export function ownerOf(store: StateStore): Ownership | undefined {
  return owners.get(store);
}
