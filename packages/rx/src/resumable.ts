import { invalidQuery, type StateStore, type Value } from '@rxcube/core';
import { defer, from, isObservable, type Observable, switchMap } from 'rxjs';
import { paced } from './paced.ts';
import { ownerOf } from './run/ownership.ts';

/**
 * A source that starts where the store's last checkpoint stood. `read` gets the `position` of the last `Changes` that
 * was stored, or undefined at first, and must give what comes after it. Each row then counts exactly once, whatever crashes.
 *
 * @example
 * resumable(store, async function* (offset: number = 0) {
 *   for await (const page of readPagesFrom(offset)) yield inserts(page.rows, { position: page.nextOffset });
 * }).pipe(incremental(totals, { store }));
 */
export function resumable<T, Position extends Value = Value>(
  store: StateStore,
  read: (position: Position | undefined) => Observable<T> | AsyncIterable<T> | Iterable<T>,
): Observable<T> {
  return defer(() => {
    const owner = ownerOf(store);
    if (owner === undefined)
      throw invalidQuery('A resumable source must feed an operator that was given the same store.');
    owner.isResumable = true;
    return from(owner.position).pipe(
      switchMap((position) => {
        const source = read(position as Position | undefined);
        return isObservable(source) ? (source as Observable<T>) : paced(source);
      }),
    );
  });
}
