import type { IncomingMessage, ServerResponse } from 'node:http';
import { invalidQuery } from '@rxcube/core';
import { checkRequest, hasToken } from './guard.ts';
import { type ListenOptions, listen, type ViewServer } from './listen.ts';
import { isHealthy, METRICS_TYPE, type Measured, metricsOf, type ServedStats } from './metrics.ts';
import { Refusal } from './refusal.ts';

type Answer = readonly [status: number, body: string, type?: string];

/**
 * Serves only `/metrics` and `/healthz`, and holds no rows. Each query is given as a function that returns its latest figures.
 *
 * @example
 * let stats: JobStats | undefined;
 * await serveMetrics({ totals: () => stats }, { port: 9464 });
 * runKafka(totals, { ...options, onStats: (latest) => { stats = latest; } }).subscribe();
 */
export async function serveMetrics(
  queries: Readonly<Record<string, () => ServedStats | undefined>>,
  options: Pick<ListenOptions, 'host' | 'port' | 'token' | 'allowAnyone'> = {},
): Promise<ViewServer> {
  const odd = Object.keys(queries).find((name) => typeof queries[name] !== 'function');
  if (odd !== undefined) throw invalidQuery(`\`${odd}\` must be a function that returns the query's latest figures.`);
  if (options.token === '') throw invalidQuery('A token cannot be empty.');

  const answer = async (request: IncomingMessage): Promise<Answer> => {
    checkRequest(request, options);
    const [path, search] = (request.url ?? '').split('?');
    const isAllowed = hasToken(request, new URLSearchParams(search).get('token') ?? undefined, options);
    const all = Object.entries(queries).map(([name, latest]): Measured => {
      const stats = latest();
      return { name, stats, hasFailed: stats?.state === 'failed' };
    });
    if (path === '/healthz') {
      const ok = all.every(isHealthy);
      const views = all.map(({ name, stats }) => [name, { state: stats?.state, problem: stats?.problem }]);
      return [ok ? 200 : 503, JSON.stringify({ ok, views: isAllowed ? Object.fromEntries(views) : undefined })];
    }
    if (path !== '/metrics') throw new Refusal(404, 'There is nothing here. See /metrics and /healthz.');
    if (!isAllowed) throw new Refusal(401, 'This needs the right token.');
    return [200, await metricsOf(all), METRICS_TYPE];
  };

  const listener = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const [status, body, type = 'application/json'] = await answer(request).catch(
      (error): Answer => [error instanceof Refusal ? error.status : 500, JSON.stringify({ error: error?.message })],
    );
    const headers = { 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' };
    response.writeHead(status, { ...headers, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  };
  return listen('metrics', () => listener, options);
}
