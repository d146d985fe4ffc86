import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { incremental, inserts } from 'rxcube';
import { serve } from 'rxcube/server';
import { sql } from 'rxcube/sql';
import { ReplaySubject } from 'rxjs';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { embeddedPage } from '../../examples/browser/site.ts';
import { startChromium } from '../servers/chromium.ts';

let browser;
beforeAll(async () => {
  browser = await startChromium();
}, 300_000);
afterAll(() => browser.close());

const HTML = '<img src=x onerror=alert(1)>';
const sales = [
  { city: 'Oslo', year: 2024, v: 1000 },
  { city: 'Oslo', year: 2025, v: 2 },
  { city: null, year: 2025, v: 4 },
  { city: HTML, year: 2024, v: 8.5 },
];

async function served(text, rows, options = {}) {
  const input = new ReplaySubject();
  const server = await serve({ sales: input.pipe(incremental(sql(text))) }, options);
  onTestFinished(() => server.close());
  if (rows.length > 0) input.next(inserts(rows));
  return { input, server };
}

/** Fails the test on any error in the page, and on any request that leaves its server. */
async function visit(url) {
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'request',
    (request) => new URL(request.url()).origin !== new URL(url).origin && problems.push(request.url()),
  );
  page.on('console', (message) => /Content Security/.test(message.text()) && problems.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url);
  const lines = () =>
    page.$$eval('tr:not(.spacer)', (rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent).join('|')),
    );
  const shows = (expected) => expect.poll(lines, { timeout: 20_000 }).toEqual(expected);
  const says = (id, text) => expect.poll(() => page.innerText(id), { timeout: 20_000 }).toContain(text);
  return { page, lines, shows, says };
}

it('shows a rollup as a tree that opens from the keyboard, with All apart from NULL and HTML as text', async () => {
  const { server } = await served('SELECT city, year, sum(v) AS s FROM t GROUP BY ROLLUP(city, year)', sales);
  const { page, shows } = await visit(server.url);
  const closed = ['city › year|s', 'All|1,014.50', 'NULL|4', `${HTML}|8.50`, 'Oslo|1,002'];
  await shows(closed);
  await page.getByRole('button', { name: 'Oslo' }).press('Enter');
  await shows([...closed, '2024|1,000', '2025|2']);
  expect(await page.locator('img').count()).toBe(0);
});

it.each([
  [
    'SELECT city, year, sum(v) AS s FROM t GROUP BY CUBE(city, year)',
    ['city \\ year|All|2024|2025', 'All|1,014.50|1,008.50|6', 'NULL|4||4', `${HTML}|8.50|8.50|`, 'Oslo|1,002|1,000|2'],
  ],
  [
    'SELECT * FROM (SELECT city, year, v FROM t) PIVOT (sum(v) FOR year IN (ANY))',
    ['city|All|2024|2025', 'All|1,014.50|1,008.50|6', 'NULL|4|NULL|4', `${HTML}|8.50|8.50|NULL`, 'Oslo|1,002|1,000|2'],
  ],
  [
    'SELECT city, sum(v) AS s, rank() OVER (ORDER BY sum(v) DESC) AS r FROM t GROUP BY city',
    ['r|city|s', '1|Oslo|1,002', `2|${HTML}|8.50`, '3|NULL|4'],
  ],
  ['SELECT year, count(*) AS n FROM t GROUP BY year ORDER BY max(v) DESC LIMIT 1', ['#|year|n', '1|2024|2']],
])('shows %s', async (text, expected) => {
  const { server } = await served(text, sales);
  await (await visit(server.url)).shows(expected);
});

it('draws time windows as a chart, and has their values', async () => {
  const rows = [0, 1, 61].map((minute) => ({ ts: new Date(minute * 60_000), k: HTML }));
  const { server } = await served(
    "SELECT window.start, k, count(*) AS n FROM t GROUP BY window(ts, '1 hour'), k",
    rows,
  );
  const { page, shows, says } = await visit(server.url);
  await says('.u-legend', HTML);
  await page.click('#flat');
  await shows(['start|k|n', `1970-01-01 00:00|${HTML}|2`, `1970-01-01 01:00|${HTML}|1`]);
});

it('sorts, filters, pauses, flashes and downloads', async () => {
  const { input, server } = await served('SELECT k, sum(v) AS s FROM t GROUP BY k', [
    { k: '=a', v: 1 },
    { k: 'b', v: 2 },
  ]);
  const { page, lines, shows, says } = await visit(server.url);
  await page.getByRole('button', { name: 's', exact: true }).click();
  await shows(['k|s', 'b|2', '=a|1']);
  await page.click('#pause');
  input.next(inserts([{ k: '=a', v: 0.125 }]));
  await says('#figures', '3 events');
  expect(await lines()).toEqual(['k|s', 'b|2', '=a|1']);
  const flashed = await page.evaluate(() => {
    document.getElementById('pause').click();
    return document.getAnimations().map(({ effect }) => effect.target.textContent);
  });
  expect(flashed).toEqual(['1.13']);
  await page.fill('#filter', 'A');
  await shows(['k|s', '=a|1.13']);
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  expect(readFileSync(await download.path(), 'utf8')).toBe("\ufeffk,s\n'=a,1.125\n");
});

it('recovers from a restart of the server, and shows empty and failed views', async () => {
  const text = 'SELECT city, sum(v) AS s FROM t GROUP BY city';
  const first = await served(text, []);
  const { shows, says } = await visit(first.server.url);
  await says('#notice', 'No rows yet');
  first.input.next(inserts(sales.slice(2)));
  await shows(['city|s', 'NULL|4', `${HTML}|8.50`]);
  await first.server.close();
  await says('#connection', 'Reconnecting');
  const second = await served(text, sales.slice(0, 3), { port: Number(new URL(first.server.url).port) });
  await shows(['city|s', 'NULL|4', 'Oslo|1,002']);
  second.input.error(new Error('The disk is full.'));
  await says('#problem', 'The disk is full.');
});

it('asks for a token', async () => {
  const { server } = await served('SELECT count(*) AS n FROM t', sales, { token: 'right' });
  const { page, shows } = await visit(server.url);
  await page.fill('#token', 'right');
  await page.press('#token', 'Enter');
  await shows(['n', '4']);
});

it('keeps only the lines in sight of a large view', async () => {
  const { server } = await served(
    'SELECT k, count(*) AS n FROM t GROUP BY k',
    Array.from({ length: 20_000 }, (_, k) => ({ k })),
  );
  const { page, lines, says } = await visit(server.url);
  await says('#figures', '20,000 rows');
  await page.press('.scroller', 'End');
  await expect.poll(async () => (await lines()).at(-1), { timeout: 20_000 }).toBe('19999|1');
  expect((await lines()).length).toBeLessThan(60);
});

it('runs the operators in a bundle under a strict content security policy', async () => {
  const files = await embeddedPage();
  const site = createServer(({ url }, response) => {
    const isScript = url.endsWith('.js');
    response.writeHead(200, {
      'Content-Type': isScript ? 'text/javascript' : 'text/html',
      'Content-Security-Policy': "default-src 'none'; script-src 'self'",
    });
    response.end(files[isScript ? 'main.js' : 'index.html']);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void site.close());
  await once(site, 'listening');
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${site.address().port}/`);
  await page.locator('textarea').pressSequentially('to be or not to be');
  await expect.poll(() => page.locator('li').allTextContents()).toEqual(['be: 2', 'to: 2', 'not: 1', 'or: 1']);
});
