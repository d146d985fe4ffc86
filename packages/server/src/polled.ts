import { setTimeout as sleep } from 'node:timers/promises';
import { BatchBuilder, type Row } from '@rxcube/core';
import { Changes } from '@rxcube/rx/internal';
import { Observable } from 'rxjs';

const POLL_MS = 200;

/** What a server needs of `redisView`. */
export interface StoredView {
  rows(): AsyncIterable<{ readonly key: string; readonly row: unknown }>;
  version(): Promise<string>;
}

/**
 * Reads a stored view again whenever it has changed, and emits the differences. Reading takes at most a fifth of the time.
 * @param onHealth Gets why the view cannot be read, or undefined once it can. A failure is never final.
 */
export function polled(view: StoredView, onHealth: (error: Error | undefined) => void): Observable<Changes<unknown>> {
  return new Observable((subscriber) => {
    const stop = new AbortController();
    let rows = new Map<string, Row>();
    let seen: string | undefined;
    const refresh = async (): Promise<void> => {
      const version = await view.version();
      if (version === seen) return;
      const fresh = new Map<string, Row>();
      for await (const { key, row } of view.rows()) fresh.set(key, row as Row);
      const output = new BatchBuilder();
      for (const [key, row] of fresh) output.pushIfChanged(key, row, rows.get(key));
      for (const [key, row] of rows) if (!fresh.has(key)) output.push(key, undefined, row);
      [rows, seen] = [fresh, version];
      subscriber.next(new Changes(output.finish(), undefined));
    };
    const loop = async (): Promise<void> => {
      while (!subscriber.closed) {
        const started = Date.now();
        // A view that has had no checkpoint yet is only empty.
        await refresh().then(
          () => onHealth(undefined),
          (error) => onHealth(error.code === 'NOT_FOUND' && seen === undefined ? undefined : error),
        );
        await sleep(Math.min(10_000, Math.max(POLL_MS, 4 * (Date.now() - started))), undefined, {
          signal: stop.signal,
        }).catch(() => {});
      }
    };
    void loop();
    return () => stop.abort();
  });
}
