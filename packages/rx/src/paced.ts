import { Observable, type Subscriber } from 'rxjs';

/** A source that never waits on I/O still lets timers and sockets run this often. */
const YIELD_EVERY_MS = 10;

/** What the paced source that is emitting right now must wait for. An Observable has no other way back upstream. */
let holds: Promise<void>[] | undefined;

/** Pauses the source of the value in hand until `resumed`, if it is one that can wait. */
export function holdSource(resumed: Promise<void>): void {
  holds?.push(resumed);
}

/** Emits a value, and returns what to wait for before the next, if anything. */
function emitPaced<T>(subscriber: Subscriber<T>, value: T): Promise<unknown> | undefined {
  const outer = holds;
  const own: Promise<void>[] = [];
  holds = own;
  try {
    subscriber.next(value);
  } finally {
    holds = outer;
  }
  return own.length > 0 ? Promise.all(own) : undefined;
}

/**
 * An iterable as an Observable that waits while an operator's store is behind, so that nothing piles up.
 * Any operators between the two must pass values on synchronously, as `map` and `filter` do.
 *
 * @example
 * paced(readBatches()).pipe(map(inserts), incremental(totals, { store }));
 */
export function paced<T>(values: AsyncIterable<T> | Iterable<T>): Observable<T> {
  return new Observable((subscriber) => {
    const pump = async (): Promise<void> => {
      let yielded = Date.now();
      for await (const value of values) {
        const hold = emitPaced(subscriber, value);
        if (hold || Date.now() - yielded > YIELD_EVERY_MS) {
          await (hold ?? nextTask());
          yielded = Date.now();
        }
        if (subscriber.closed) return;
      }
      subscriber.complete();
    };
    pump().catch((error: unknown) => subscriber.error(error));
  });
}

function nextTask(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (run: () => void) => void };
  return new Promise((resolve) => (setImmediate ?? setTimeout)(resolve));
}
