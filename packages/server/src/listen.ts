import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { invalidQuery, RxcubeError } from '@rxcube/core';
import { isLoopback, type ServerOptions } from './guard.ts';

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
 * @param what What is served, for messages.
 * @param open Makes the listener, once the options have been checked.
 */
export async function listen(
  what: string,
  open: () => RequestListener & { close?(): void },
  { host = '127.0.0.1', port = 0, token, allowAnyone, basePath = '' }: ListenOptions,
): Promise<ViewServer> {
  if (!isLoopback(host) && !token && !allowAnyone)
    throw invalidQuery(
      `On ${host || 'every address'}, others could read the ${what}. Give a token, or set allowAnyone.`,
    );
  const handler = open();
  const server = createServer(handler).listen({ port, host, backlog: 4096 });
  await once(server, 'listening').catch((error: Error) => {
    handler.close?.();
    throw new RxcubeError('CANNOT_LISTEN', `Cannot listen on ${host}:${port}: ${error.message}.`, { cause: error });
  });
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}${basePath.replace(/\/$/, '')}/`,
    async close() {
      handler.close?.();
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
