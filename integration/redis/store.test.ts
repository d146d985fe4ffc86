import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Redis } from 'ioredis';
import { aggregate, inserts, rollup } from 'rxcube';
import * as F from 'rxcube/functions';
import { redisStore, redisView } from 'rxcube/redis';
import { firstValueFrom, of } from 'rxjs';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { CuttingProxy } from '../servers/proxy.ts';
import { startLocalRedis } from '../servers/redis.ts';
import { freePort } from '../servers/server-process.ts';
import { until } from '../until.ts';
import { batchAnswer, finalRows, runWorkload } from './workload.ts';

let redis;
let client;
beforeAll(async () => {
  redis = await startLocalRedis();
  client = new Redis(redis.url);
});
beforeEach(() => client.flushall());
afterAll(() => {
  client.disconnect();
  return redis.stop();
});

const failureOf = (output) =>
  finalRows(output).then(
    () => expect.unreachable(),
    (error) => error,
  );
const dump = async () =>
  Promise.all((await client.keys('*')).sort().map(async (key) => [key, await client.hgetall(key)]));
const largestPageTable = async () =>
  (await dump())
    .filter(([key]) => /:t:groups1\./.test(key))
    .sort(([, a], [, b]) => Object.keys(b).length - Object.keys(a).length)[0][0];

it('lets another process read the result, with values that JSON lacks', async () => {
  const sales = [
    { city: 'Oslo', at: new Date(5), amount: 2n ** 70n },
    { city: null, at: new Date(7), amount: Number.NaN },
  ];
  const store = redisStore(client, 'totals');
  await finalRows(
    of(inserts(sales))
      .pipe(rollup(['city'], { at: F.max('at'), amount: F.count('amount'), top: F.max('amount') }, { store }))
      .pipe(aggregate([], { n: F.count() })),
  );
  const view = redisView(redis.url, 'totals');
  onTestFinished(() => view.close());
  expect(await view.get(['Oslo'])).toEqual({ city: 'Oslo', at: new Date(5), amount: 1, top: 2n ** 70n });
  expect(await view.get([null])).toEqual({ city: null, at: new Date(7), amount: 1, top: Number.NaN });
  expect(await view.get([undefined])).toMatchObject({ amount: 2 });
  expect(await view.get(['Lima'])).toBeUndefined();
  const keys = [];
  for await (const { key } of view.rows()) keys.push(key);
  expect(keys.sort()).toEqual(['["Oslo"]', '["~*"]', '[null]']);
  expect(await store.drop()).toBe(true);
  expect(await client.keys('*')).toEqual([]);
  await expect(view.get(['Oslo'])).rejects.toMatchObject({ code: 'NOT_FOUND' });
});

it("closes its own connection on unsubscribing, and never the user's", async () => {
  await firstValueFrom(runWorkload(redisStore(redis.url, 'own'), 1e9));
  await firstValueFrom(runWorkload(redisStore(client, 'lent'), 1e9));
  await until('one client is left', async () => (await client.client('LIST')).trim().split('\n').length === 1);
  expect(await client.ping()).toBe('PONG');
});

it('names an unreachable address and hides the password', async () => {
  const port = await freePort();
  const error = await failureOf(
    runWorkload(redisStore(`redis://:hunter2@127.0.0.1:${port}`, 'x', { retryFor: 200 }), 1),
  );
  expect(error).toMatchObject({ code: 'UNAVAILABLE', message: expect.stringContaining(`127.0.0.1:${port}`) });
  expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
});

it.each([
  ['an evicted table', () => client.del('rxcube:{x}:t:groups1')],
  ['a lost record', async () => client.hdel('rxcube:{x}:t:view', await client.hrandfield('rxcube:{x}:t:view'))],
  ['an evicted meta hash', () => client.del('rxcube:{x}:meta')],
  ['an evicted page table', async () => client.del((await client.keys('rxcube:{x}:t:groups1.*')).sort()[0])],
  ['a lost page', async () => client.hdel(await largestPageTable(), await client.hrandfield(await largestPageTable()))],
  [
    'pages under other keys',
    async () => {
      const table = await largestPageTable();
      const pages = Object.entries(await client.hgetall(table));
      await client.del(table);
      await client.hset(table, Object.fromEntries(pages.map(([key, text]) => [`9${key}`, text])));
    },
  ],
  ['an unreadable header', () => client.hset('rxcube:{x}:meta', 'header', '{')],
])('refuses state with %s, and overwrites nothing', async (_, damage) => {
  await finalRows(runWorkload(redisStore(client, 'x'), 3, { pageSize: 2 }));
  await damage();
  const withoutOwner = (hashes) => hashes.map(([key, { epoch, token, ...fields }]) => [key, fields]);
  const before = withoutOwner(await dump());
  expect(await failureOf(runWorkload(redisStore(client, 'x'), 6))).toMatchObject({ code: 'DAMAGED' });
  expect(withoutOwner(await dump())).toEqual(before);
});

it('warns of an eviction policy that can drop state', async () => {
  await client.config('SET', 'maxmemory-policy', 'allkeys-lru');
  onTestFinished(() => client.config('SET', 'maxmemory-policy', 'noeviction'));
  const warnings = [];
  await finalRows(runWorkload(redisStore(client, 'x'), 1, { onWarning: (text) => warnings.push(text) }));
  expect(warnings).toEqual([expect.stringContaining('allkeys-lru')]);
});

it('writes only the changed pages of a large distinct set', async () => {
  const proxy = new CuttingProxy(redis.port);
  onTestFinished(() => proxy.close());
  const store = redisStore(`redis://127.0.0.1:${await proxy.listen()}`, 'x');
  const count = (rows) => finalRows(of(inserts(rows)).pipe(aggregate([], { n: F.countDistinct('v') }, { store })));
  await count(Array.from({ length: 20_000 }, (_, v) => ({ v })));
  proxy.sent = 0;
  expect(await count([{ v: -1 }])).toEqual(['{"n":20001}']);
  expect(proxy.sent).toBeLessThan(10_000);
});

it('works over TLS with a password, and reports a wrong one', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rxcube-tls-'));
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(folder, name));
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject], {
    stdio: 'ignore',
  });
  const port = await freePort();
  const server = await startLocalRedis({
    'tls-port': port,
    'tls-key-file': key,
    'tls-cert-file': cert,
    'tls-auth-clients': 'no',
    requirepass: 'right',
  });
  const secure = new Redis({ host: '127.0.0.1', port, password: 'right', tls: { ca: readFileSync(cert) } });
  onTestFinished(() => {
    secure.disconnect();
    rmSync(folder, { recursive: true });
    return server.stop();
  });
  expect(await finalRows(runWorkload(redisStore(secure, 'x'), 3))).toEqual(await batchAnswer(3));
  const error = await failureOf(runWorkload(redisStore(`redis://:hunter2@127.0.0.1:${server.port}`, 'x'), 1));
  expect(error.message).toMatch(/WRONGPASS.*Check the user and the password/);
  expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
});
