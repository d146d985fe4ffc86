import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { aggregate, changes, incremental, inserts, rollup, toRows } from 'rxcube';
import { watchView } from 'rxcube/client';
import * as F from 'rxcube/functions';
import { redisStore, redisView } from 'rxcube/redis';
import { serve, viewHandler } from 'rxcube/server';
import { sql } from 'rxcube/sql';
import { firstValueFrom, lastValueFrom, of, Subject } from 'rxjs';
import { expect, it, onTestFinished } from 'vitest';
import { Command } from '../command/rxcube.ts';
import { CuttingProxy } from '../servers/proxy.ts';
import { startRedis } from '../servers/redis.ts';
import { until } from '../until.ts';

const sales = [
  { city: 'Oslo', year: 2024, v: 1 },
  { city: 'Oslo', year: 2025, v: 2 },
  { city: null, year: 2025, v: 4 },
];
const totals = sql(
  'SELECT city, year, sum(v) AS s FROM t GROUP BY ROLLUP(city, year) ORDER BY sum(v) DESC, count(*), year',
);

async function served(options = {}, operator = incremental(totals, { retractions: true })) {
  const input = new Subject();
  const server = await serve({ totals: input.pipe(operator) }, { interval: 0, ...options });
  onTestFinished(() => server.close());
  const json = async (path, init?) => (await fetch(server.url + path, init)).json();
  return { input, server, json, view: `${server.url}views/totals` };
}

function watched(view, options?, operator = toRows()) {
  const seen = { rows: undefined, ticks: 0 };
  const subscription = watchView(view, options)
    .pipe(operator)
    .subscribe((rows) => Object.assign(seen, { rows, ticks: seen.ticks + 1 }));
  onTestFinished(() => subscription.unsubscribe());
  return seen;
}

async function stream(url, headers = {}) {
  const [response] = await once(get(url, { headers }), 'response');
  const seen = { response, text: '' };
  response.on('error', () => {}).on('data', (text) => Object.assign(seen, { text: seen.text + text }));
  onTestFinished(() => response.destroy());
  return seen;
}

it('lists views, and gives their rows in order, filtered and in pages', async () => {
  const { input, json, view } = await served();
  input.next(inserts(sales));
  expect(await json('views')).toMatchObject([
    { name: 'totals', rows: 6, query: totals.text, shape: { display: 'tree', keys: ['city', 'year'] } },
  ]);
  const sums = async (query) => (await json(`views/totals/rows?${query}`)).map(({ s }) => s);
  expect((await json('views/totals/rows'))[0]).toEqual({ city: null, year: null, s: 7 });
  expect(await sums('')).toEqual([7, 4, 4, 3, 2, 1]);
  expect(await sums('level=1')).toEqual([4, 3]);
  expect(await sums('where.city=null')).toEqual([4, 4]);
  expect(await sums('where.city=Oslo&where.year=2024&where.year=2025')).toEqual([2, 1]);
  expect(await sums('offset=3&limit=2')).toEqual([3, 2]);
  expect((await fetch(`${view}/rows?limit=1`)).headers.get('X-Total-Count')).toBe('6');
});

it('keeps a client in step, and feeds further operators', async () => {
  const { input, json, view } = await served();
  const all = watched(view);
  const leaves = watched(view, { level: 0 }, (source) =>
    source.pipe(aggregate([], { n: F.count(), s: F.sum('s') }), toRows()),
  );
  input.next(inserts(sales));
  await until('the rows come', () => all.rows && leaves.rows);
  input.next(
    changes([
      { op: 'delete', row: sales[2] },
      { op: 'insert', row: { city: 'Lima', year: 2024, v: 9 } },
    ]),
  );
  await until('the change comes', () => all.rows[0].s === 12 && leaves.rows[0].s === 12);
  expect([all.rows, leaves.rows]).toEqual([await json('views/totals/rows'), [{ n: 3, s: 12 }]]);
});

it('carries NaN, bigint and Date', async () => {
  const row = { a: Number.NaN, b: 2n ** 70n, c: new Date(5), d: '~n1' };
  const { input, view } = await served({}, incremental(sql('SELECT * FROM t')));
  input.next(inserts([row]));
  expect(await firstValueFrom(watchView(view).pipe(toRows()))).toEqual([row]);
  expect(await (await fetch(`${view}/rows`)).text()).toBe(
    '[{"a":"NaN","b":1180591620717411303424,"c":"1970-01-01T00:00:00.005Z","d":"~n1"}]',
  );
});

it('resumes from an id that it knows, and otherwise sends a snapshot', async () => {
  const { input, view } = await served();
  input.next(inserts(sales));
  const eventsAfter = async (headers) => {
    const seen = await stream(`${view}/events`, headers);
    return until('a status comes', () => seen.text.includes('event: status') && seen.text);
  };
  const [, id] = /id: (.*)/.exec(await eventsAfter({}));
  input.next(inserts([sales[0]]));
  expect(await eventsAfter({ 'Last-Event-ID': id })).toMatch(/^event: changes\n.*\ndata: \[\{"op":"update"/);
  expect(await eventsAfter({ 'Last-Event-ID': 'another-1' })).toMatch(/^event: snapshot/);
});

it('brings a client up to date after its connection is cut', async () => {
  const { input, server } = await served();
  const port = Number(new URL(server.url).port);
  const proxy = new CuttingProxy(port);
  onTestFinished(() => proxy.close());
  proxy.cutNext(/GET/, 'after');
  input.next(inserts(sales));
  const seen = watched(`http://127.0.0.1:${await proxy.listen()}/views/totals`);
  await until('the rows come', () => seen.rows);
  expect([proxy.cuts, seen.rows.length]).toEqual([1, 6]);
});

it('merges what a stalled client has missed', async () => {
  const { input, view } = await served({}, aggregate(['k'], { text: F.last('text') }));
  input.next(inserts([{ k: 1, text: '' }]));
  const stalled = await stream(`${view}/events`);
  stalled.response.pause();
  for (let i = 0; i < 200; i++) {
    input.next(inserts([{ k: 1, text: `${'x'.repeat(500_000)} ${i}` }]));
    await sleep(2);
  }
  stalled.response.resume();
  await until('it catches up', () => stalled.text.slice(-1000).includes(' 199"'));
  expect(stalled.text.length).toBeLessThan(30_000_000);
});

it('tells the truth in /healthz and /metrics', async () => {
  const { input, server, json } = await served();
  input.next(inserts(sales));
  expect(await json('healthz')).toMatchObject({ ok: true });
  input.next(inserts([{ v: 'lots' }]));
  expect((await fetch(`${server.url}healthz`)).status).toBe(503);
  expect((await json('healthz')).views.totals).toMatchObject({
    state: 'failed',
    error: expect.stringContaining('not a number'),
  });
  const metrics = await (await fetch(`${server.url}metrics`)).text();
  expect(metrics).toContain('rxcube_rows_in_total{view="totals"} 3\n');
  expect(metrics).toContain('rxcube_up{view="totals"} 0\n');
});

it.each([
  ['views/total/rows', {}, 404, 'Did you mean `totals`'],
  ['views/totals/rows?where.cty=Oslo', {}, 400, 'Did you mean `city`'],
  ['views/totals/rows?limit=-1', {}, 400, 'whole number'],
  [`views?${'x'.repeat(5000)}`, {}, 414, '4096'],
  ['views', { method: 'POST', body: 'x' }, 413, 'no body'],
  ['views', { method: 'DELETE' }, 405, 'GET'],
  ['views/totals/events', {}, 503, '0 clients'],
])('refuses request %#', async (path, init, status, text) => {
  const { input, server } = await served({ maxClients: 0 });
  input.next(inserts(sales));
  const response = await fetch(server.url + path, init);
  expect([response.status, (await response.json()).error]).toEqual([status, expect.stringContaining(text)]);
});

it('answers only to localhost, and to no other origin, unless told to', async () => {
  const ask = async ({ server }, headers) => (await stream(`${server.url}views`, headers)).response;
  const [closed, open] = [await served(), await served({ cors: ['https://a.example'] })];
  expect((await ask(closed, { Host: 'a.example' })).statusCode).toBe(403);
  const allowed = async (server, Origin) => (await ask(server, { Origin })).headers['access-control-allow-origin'];
  expect([await allowed(closed, 'https://a.example'), await allowed(open, 'https://b.example')]).toEqual([
    undefined,
    undefined,
  ]);
  expect(await allowed(open, 'https://a.example')).toBe('https://a.example');
  await expect(serve({}, { host: '0.0.0.0' })).rejects.toThrow('token');
});

it('needs its token for all but the page and the bare health', async () => {
  const { input, server, json, view } = await served({ token: 'right' });
  input.next(inserts(sales));
  const paths = ['views', 'metrics', 'views/totals/rows?token=wrong', 'views/totals/events', 'views?token=right', ''];
  expect(await Promise.all(paths.map(async (path) => (await fetch(server.url + path)).status))).toEqual([
    401, 401, 401, 401, 200, 200,
  ]);
  expect(await json('healthz')).toEqual({ ok: true });
  await expect(firstValueFrom(watchView(view))).rejects.toMatchObject({ code: 'UNAUTHORIZED' });
  expect(await firstValueFrom(watchView(view, { token: 'right' }))).toHaveLength(6);
});

it("mounts in the user's own server, and serves what Redis holds", async () => {
  const redis = await startRedis();
  const stored = redisView(redis.url, 'totals');
  const handler = viewHandler({ totals: stored }, { basePath: '/live' });
  const own = createServer((request, response) =>
    request.url.startsWith('/live') ? handler(request, response) : response.end('mine'),
  ).listen(0, '127.0.0.1');
  onTestFinished(() => {
    handler.close();
    stored.close();
    own.close();
    return redis.stop();
  });
  await once(own, 'listening');
  const seen = watched(`http://127.0.0.1:${own.address().port}/live/views/totals`);
  for (const expected of [7, 14]) {
    await lastValueFrom(
      of(inserts(sales)).pipe(rollup([], { s: F.sum('v') }, { store: redisStore(redis.url, 'totals') })),
    );
    await until('the total comes', () => seen.rows?.[0].s === expected);
  }
  expect(seen.ticks).toBe(2);
});

it('goes on serving from the command after its input ends', async () => {
  const command = new Command(['run', 'SELECT sum(v) AS s FROM t', '--serve', '0', '--name', 'sum']);
  command.process.stdin.end('v\n1\n2\n');
  const [, url] = await until('the input ends', () => /Serving at (\S+).*has ended/s.exec(command.stderr));
  expect(await (await fetch(`${url}views/sum/rows`)).json()).toEqual([{ s: 3 }]);
  command.process.kill('SIGINT');
  expect((await command.ended).code).toBe(130);
});
