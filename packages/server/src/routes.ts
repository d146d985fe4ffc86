import type { HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { didYouMean, encode, jsonText, visiblePart } from '@rxcube/core';
import { type Context, Hono } from 'hono';
import type { Broadcast } from './broadcast.ts';
import { checkRequest, corsHeaders, hasToken, type ServerOptions } from './guard.ts';
import { isHealthy, METRICS_TYPE, type Measured, metricsOf } from './metrics.ts';
import { PAGE_FILES, PAGE_POLICY, pageFile } from './page.ts';
import { Refusal } from './refusal.ts';
import { selectionOf, wholeNumberIn } from './selection.ts';
import type { LiveView } from './view.ts';

const MAX_CLIENTS = 2000;

type Env = { Bindings: HttpBindings };

export type Served = ReadonlyMap<string, { readonly view: LiveView; readonly broadcast: Broadcast }>;

export function routesOf(served: Served, options: ServerOptions): Hono<Env> {
  const base = options.basePath?.replace(/\/$/, '') ?? '';
  const app = new Hono<Env>();
  const all = [...served.values()];
  const isAllowed = (c: Context<Env>): boolean => hasToken(c.env.incoming, c.req.query('token'), options);
  const headersOf = (c: Context<Env>): Record<string, string> => ({
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    ...corsHeaders(c.env.incoming, options),
  });
  const reply = (c: Context<Env>, body: string, type = 'application/json', status = 200, more = {}): Response =>
    new Response(body, { status, headers: { ...headersOf(c), 'Content-Type': `${type}; charset=utf-8`, ...more } });
  const guarded = (path: string, answer: (c: Context<Env>) => Response | Promise<Response>): void => {
    app.get(base + path, (c) => {
      if (!isAllowed(c)) throw new Refusal(401, 'This needs the right token.');
      return answer(c);
    });
  };
  const named = (c: Context<Env>): (typeof all)[number] => {
    const name = c.req.param('name') ?? '';
    const found = served.get(name);
    if (found) return found;
    throw new Refusal(404, `There is no view \`${name}\`.${didYouMean(name, served.keys())}`);
  };

  app.use(async (c, next) => {
    checkRequest(c.env.incoming, options);
    return c.req.method === 'OPTIONS' ? reply(c, '{}') : next();
  });
  app.onError((error, c) =>
    reply(c, JSON.stringify({ error: error.message }), undefined, error instanceof Refusal ? error.status : 500),
  );
  app.notFound((c) => reply(c, JSON.stringify({ error: 'There is nothing here. See /views.' }), undefined, 404));

  for (const [name, type] of Object.entries(PAGE_FILES)) {
    app.get(`${base}/${name.replace('index.html', '')}`, (c) =>
      reply(c, pageFile(name), type, 200, { 'Content-Security-Policy': PAGE_POLICY }),
    );
  }
  if (base) app.get(base, (c) => c.redirect(`${base}/`));

  const measured = (): Measured[] =>
    all.map(({ view: { name, stats, status, rows }, broadcast }) => ({
      name,
      stats,
      hasFailed: status.state === 'failed' || stats?.state === 'failed',
      resultRows: rows.size,
      clients: broadcast.clients.size,
    }));
  app.get(`${base}/healthz`, (c) => {
    const ok = measured().every(isHealthy);
    const states = all.map(({ view }) => [view.name, { ...view.status, problem: view.stats?.problem }]);
    const views = isAllowed(c) ? Object.fromEntries(states) : undefined;
    return reply(c, JSON.stringify({ ok, views }), undefined, ok ? 200 : 503);
  });
  guarded('/metrics', async (c) => reply(c, await metricsOf(measured()), METRICS_TYPE));
  guarded('/views', (c) => reply(c, JSON.stringify(all.map(({ view }) => ({ ...view.description, ...view.status })))));

  guarded('/views/:name/rows', (c) => {
    const { view } = named(c);
    const parameters = new URL(c.req.url).searchParams;
    const selection = selectionOf(parameters, () => view.description, ['offset', 'limit', 'tagged']);
    const [offset = 0, limit = Infinity] = ['offset', 'limit'].map((name) => wholeNumberIn(parameters, name));
    const entries = view.entries().filter(([key, row]) => selection.has(key, row));
    const rows = entries.slice(offset, offset + limit).map(([, row]) => visiblePart(row));
    return reply(c, parameters.has('tagged') ? encode(rows) : jsonText(rows), undefined, 200, {
      'X-Total-Count': `${entries.length}`,
    });
  });

  guarded('/views/:name/events', (c) => {
    const { view, broadcast } = named(c);
    const selection = selectionOf(new URL(c.req.url).searchParams, () => view.description, []);
    const { maxClients = MAX_CLIENTS } = options;
    if (c.env.incoming.method === 'HEAD') return reply(c, '', 'text/event-stream');
    if (all.reduce((sum, one) => sum + one.broadcast.clients.size, 0) >= maxClients)
      throw new Refusal(503, `This server has its ${maxClients} clients already.`);
    const { outgoing } = c.env;
    // The last two keep proxies and compression from holding events back.
    outgoing.writeHead(200, {
      ...headersOf(c),
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
    });
    broadcast.add(outgoing, selection, c.req.header('Last-Event-ID'));
    return RESPONSE_ALREADY_SENT;
  });
  return app;
}
