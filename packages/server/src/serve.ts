import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { invalidQuery, printValue, RxcubeError } from '@rxcube/core';
import { Broadcast } from './broadcast.ts';
import { isLoopback, type ServerOptions } from './guard.ts';
import { routesOf } from './routes.ts';
import { LiveView, type View } from './view.ts';

const INTERVAL = 50;

/** A request listener for `node:http`, Express and their kin. */
export interface ViewHandler {
  (request: IncomingMessage, response: ServerResponse): void;
  /** Unsubscribes from the views, and ends their event streams. */
  close(): void;
}

export interface ListenOptions extends ServerOptions {
  /** Default `127.0.0.1`. Any address but loopback needs `token` or `allowAnyone`. */
  readonly host?: string;
  /** By default, any that is free. */
  readonly port?: number;
}

export interface ViewServer {
  /** The page's address, with no token in it. */
  readonly url: string;
  close(): Promise<void>;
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
export async function serve(views: Readonly<Record<string, View>>, options: ListenOptions = {}): Promise<ViewServer> {
  const { host = '127.0.0.1', port = 0, token, allowAnyone, basePath = '' } = options;
  if (!isLoopback(host) && !token && !allowAnyone)
    throw invalidQuery(`On ${host || 'every address'}, others could read the views. Give a token, or set allowAnyone.`);
  const handler = viewHandler(views, options);
  const server = createServer(handler).listen({ port, host, backlog: 4096 });
  await once(server, 'listening').catch((error: Error) => {
    handler.close();
    throw new RxcubeError('CANNOT_LISTEN', `Cannot listen on ${host}:${port}: ${error.message}.`, { cause: error });
  });
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}${basePath.replace(/\/$/, '')}/`,
    async close() {
      handler.close();
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
