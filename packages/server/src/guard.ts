import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal.ts';

const LONGEST_URL = 4096;

export interface ServerOptions {
  /** If set, reading a view needs it, as `Authorization: Bearer TOKEN` or as `?token=TOKEN`. */
  readonly token?: string;
  /** Lets anybody who can reach the server read it, with no token and under any host name. */
  readonly allowAnyone?: boolean;
  /** The origins whose pages may read it, or `['*']`. None by default. */
  readonly cors?: readonly string[];
  /** The most event streams at once. Default 2,000. */
  readonly maxClients?: number;
  /** The least milliseconds between two messages to a client. Default 50. */
  readonly interval?: number;
  /** The path under which it is mounted, such as `/live`, unless the server around it takes that off. */
  readonly basePath?: string;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** What every request must pass. A page on the web can make its own name lead to loopback, but not send another name. */
export function checkRequest(
  { url = '', method, headers, socket }: IncomingMessage,
  { token, allowAnyone }: ServerOptions,
): void {
  if (url.length > LONGEST_URL) throw new Refusal(414, `A URL can have at most ${LONGEST_URL} characters.`);
  if (Number(headers['content-length']) > 0 || headers['transfer-encoding'])
    throw new Refusal(413, 'A request can have no body.');
  if (method !== 'GET' && method !== 'HEAD' && method !== 'OPTIONS')
    throw new Refusal(405, 'Views can only be read, with GET.');
  if (token || allowAnyone) return;
  if (!isLoopback(socket.localAddress ?? '::1'))
    throw new Refusal(403, 'Beyond loopback, this server needs a token or allowAnyone.');
  if (!isLoopback(headers.host?.replace(/:\d+$/, '') ?? ''))
    throw new Refusal(403, 'With no token, this server answers only to localhost.');
}

export function hasToken({ headers }: IncomingMessage, inUrl: string | undefined, { token }: ServerOptions): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return (
    !token || timingSafeEqual(digest(headers.authorization?.replace(/^Bearer /i, '') ?? inUrl ?? ''), digest(token))
  );
}

export function corsHeaders(
  { headers: { origin } }: IncomingMessage,
  { cors = [] }: ServerOptions,
): Record<string, string> {
  if (origin === undefined || !(cors.includes(origin) || cors.includes('*'))) return {};
  return {
    'Access-Control-Allow-Origin': origin,
    'Access-Control-Allow-Headers': 'Authorization, Last-Event-ID',
    'Access-Control-Expose-Headers': 'X-Total-Count',
    Vary: 'Origin',
  };
}
