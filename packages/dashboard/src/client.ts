import { type Batch, decode, RxcubeError } from '@rxcube/core';
import { type Changes, published } from '@rxcube/rx/internal';
import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { Observable } from 'rxjs';
import { Replica } from './replica.ts';
import type { Description, Snapshot, Status, WireChange } from './wire.ts';

const [FIRST_PAUSE, LONGEST_PAUSE] = [200, 5000];
/** A server sends a status every second, so a connection that is silent for this long is dead. */
const SILENCE = 15_000;

export interface ViewStatus extends Partial<Status> {
  readonly connection: 'connecting' | 'live' | 'reconnecting';
  readonly view?: Description;
}

export interface WatchOptions {
  readonly token?: string;
  /** Only the rows whose columns have these values. */
  readonly where?: Readonly<Record<string, string | number | bigint | boolean | Date | null>>;
  /** Only the rows with this grouping id; 0 leaves every subtotal out. */
  readonly level?: number;
  /** Hears of the connection, and of the query behind the view, which may end or fail while the server goes on. */
  readonly onStatus?: (status: ViewStatus) => void;
}

function addressOf(view: string | URL, { where = {}, level }: WatchOptions): URL {
  const url = new URL(view, globalThis.location?.href);
  url.pathname = `${url.pathname.replace(/\/(events)?$/, '')}/events`;
  for (const [name, value] of Object.entries(where))
    url.searchParams.set(`where.${name}`, value instanceof Date ? value.toISOString() : `${value}`);
  if (level !== undefined) url.searchParams.set('level', `${level}`);
  return url;
}

async function listen(
  url: URL,
  headers: Record<string, string>,
  connection: AbortController,
  onEvent: (event: EventSourceMessage) => void,
): Promise<void> {
  const watch = (): ReturnType<typeof setTimeout> => setTimeout(() => connection.abort(), SILENCE);
  let watchdog = watch();
  try {
    const response = await fetch(url, { headers, signal: connection.signal, cache: 'no-store' });
    if (response.status >= 400 && response.status < 500 && response.status !== 408 && response.status !== 429) {
      const { error = response.statusText } = await response.json().catch(() => ({}));
      throw new RxcubeError(
        response.status === 401 ? 'UNAUTHORIZED' : 'REFUSED',
        `${url.origin}${url.pathname} answered ${response.status}: ${error}`,
      );
    }
    const parser = createParser({ onEvent });
    const reader = response.ok ? response.body?.pipeThrough(new TextDecoderStream()).getReader() : undefined;
    for (let text = await reader?.read(); text?.value !== undefined; text = await reader?.read()) {
      clearTimeout(watchdog);
      watchdog = watch();
      parser.feed(text.value);
    }
  } finally {
    clearTimeout(watchdog);
    connection.abort();
  }
}

/**
 * A served view, as its rows and then their changes. It reconnects by itself, and what it emits then brings the rows up
 * to date. It fails only if the server refuses it, and never completes.
 *
 * @example
 * watchView<Totals>('http://localhost:8080/views/totals', { level: 0 }).pipe(toRows()).subscribe(draw);
 */
export function watchView<T = Record<string, unknown>>(
  view: string | URL,
  options: WatchOptions = {},
): Observable<Changes<T>> {
  const url = addressOf(view, options);
  return new Observable((subscriber) => {
    const replica = new Replica();
    const headers: Record<string, string> = options.token ? { Authorization: `Bearer ${options.token}` } : {};
    let status: ViewStatus = { connection: 'connecting' };
    let pause = FIRST_PAUSE;
    let connection: AbortController;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const report = (next: ViewStatus): void => {
      status = next;
      options.onStatus?.(next);
    };
    const emit = (batch: Batch): void => {
      if (batch.length > 0) subscriber.next(published(batch, replica.traits));
    };
    const onEvent = ({ event, data, id }: EventSourceMessage): void => {
      const content = decode(data);
      pause = FIRST_PAUSE;
      if (id) headers['Last-Event-ID'] = id;
      if (event === 'status') report({ ...(content as Status), view: status.view, connection: 'live' });
      if (event === 'changes') emit(replica.apply(content as WireChange[]));
      if (event !== 'snapshot') return;
      report({ ...status, view: (content as Snapshot).view, connection: 'live' });
      emit(replica.reset(content as Snapshot));
    };
    const connect = async (): Promise<void> => {
      connection = new AbortController();
      await listen(url, headers, connection, onEvent).catch(
        (error) => error instanceof RxcubeError && subscriber.error(error),
      );
      if (subscriber.closed) return;
      report({ ...status, connection: 'reconnecting' });
      timer = setTimeout(connect, pause * (0.5 + Math.random()));
      pause = Math.min(2 * pause, LONGEST_PAUSE);
    };
    report(status);
    void connect();
    return () => {
      clearTimeout(timer);
      connection.abort();
    };
  });
}
