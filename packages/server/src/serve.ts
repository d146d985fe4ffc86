import type { IncomingMessage, ServerResponse } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { invalidQuery, printValue } from '@rxcube/core';
import { Broadcast } from './broadcast.ts';
import type { ServerOptions } from './guard.ts';
import { type ListenOptions, listen, type ViewServer } from './listen.ts';
import { routesOf } from './routes.ts';
import { LiveView, type View } from './view.ts';

const INTERVAL = 50;

/** A request listener for `node:http`, Express and their kin. */
export interface ViewHandler {
  (request: IncomingMessage, response: ServerResponse): void;
  /** Unsubscribes from the views, and ends their event streams. */
  close(): void;
}

/**
 * Subscribes to some views, and answers the requests for them in a server of your own.
 *
 * @example
 * app.use('/live/', viewHandler({ totals: sales$.pipe(rollup(['city'], { n: F.count() })) }));
 */
export function viewHandler(views: Readonly<Record<string, View>>, options: ServerOptions = {}): ViewHandler {
  const odd = Object.keys(views).find((name) => /^\.{0,2}$/.test(name));
  if (odd !== undefined) throw invalidQuery(`${printValue(odd)} cannot be part of a URL, so it cannot name a view.`);
  if (options.token === '') throw invalidQuery('A token cannot be empty.');
  const served = new Map(
    Object.entries(views).map(([name, given]) => {
      const view = new LiveView(name, given);
      return [name, { view, broadcast: new Broadcast(view, options.interval ?? INTERVAL) }];
    }),
  );
  const listener = getRequestListener(routesOf(served, options).fetch, { overrideGlobalObjects: false });
  const close = (): void => {
    for (const { view, broadcast } of served.values()) {
      view.close();
      broadcast.close();
    }
  };
  return Object.assign((request: IncomingMessage, response: ServerResponse) => void listener(request, response), {
    close,
  });
}

/**
 * Serves some views over HTTP, with a page that shows them live.
 *
 * @example
 * const { url } = await serve({ totals: sales$.pipe(rollup(['city', 'year'], { amount: F.sum('amount') })) }, { port: 8080 });
 */
export function serve(views: Readonly<Record<string, View>>, options: ListenOptions = {}): Promise<ViewServer> {
  return listen('views', () => viewHandler(views, options), options);
}
