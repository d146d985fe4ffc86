import { setTimeout as sleep } from 'node:timers/promises';
import { aggregate, type Changes, inserts } from 'rxcube';
import * as F from 'rxcube/functions';
import { serve } from 'rxcube/server';
import { Subject } from 'rxjs';
import { Random } from '../../integration/random.ts';
import { startChromium } from '../../integration/servers/chromium.ts';
import { Child, printFigure, quantile } from '../figures.ts';
import type { Suite } from '../suite.ts';

const CLIENTS = 1000;

type Event = { k: number; sent: number; text?: string };

async function manyClients(): Promise<void> {
  const events = new Subject<Changes<Event>>();
  const server = await serve({
    totals: events.pipe(aggregate(['k'], { n: F.count(), sent: F.max('sent') })),
    wide: events.pipe(aggregate([], { n: F.count(), sent: F.max('sent'), text: F.last('text') })),
  });
  const random = new Random(1);
  const send = (): void =>
    events.next(inserts(random.several(5, 5, () => ({ k: random.below(50), sent: Date.now(), text }))));
  const text = 'x'.repeat(200_000);
  send();
  const clients = new Child(new URL('dashboard/clients.ts', import.meta.url), { url: server.url, count: CLIENTS });
  await clients.next();
  const memory: number[] = [];
  for (let tick = 1; tick <= 300; tick++) {
    await sleep(100);
    send();
    if (tick % 100 === 0) memory.push(process.memoryUsage.rss() / 1e6);
  }
  clients.process.send({ total: 301 * 5 });
  const { p50, p99, converged } = await clients.last<Record<string, number>>();
  await server.close();
  printFigure('clients that ended with the right total', converged, '', { atLeast: CLIENTS });
  printFigure('event to client, p50', p50, 'ms');
  printFigure('event to client, p99', p99, 'ms');
  printFigure("the server's resident memory after 10 s", memory[0], 'MB');
  printFigure('and after 30 s, with 60 MB held back from one', memory[2], 'MB');
}

/** The time between frames, while the page scrolls by three lines in each. */
const SCROLL = `new Promise((resolve) => {
  const times = [];
  const step = (now) => {
    document.querySelector('.scroller').scrollTop += 96;
    if (times.push(now) < 600) requestAnimationFrame(step);
    else resolve(times.slice(1).map((time, i) => time - times[i]));
  };
  requestAnimationFrame(step);
})`;

async function scrolling(): Promise<void> {
  const events = new Subject<Changes<Event>>();
  const server = await serve({ totals: events.pipe(aggregate(['k'], { n: F.count(), sent: F.max('sent') })) });
  events.next(inserts(Array.from({ length: 100_000 }, (_, k) => ({ k, sent: 0 }))));
  const random = new Random(1);
  const updates = setInterval(
    () => events.next(inserts(random.several(500, 500, () => ({ k: random.below(100_000), sent: 1 })))),
    100,
  );
  const browser = await startChromium();
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(server.url);
  await page.getByText('100,000 rows').waitFor();
  for (const order of ['unsorted', 'sorted by a changing column']) {
    if (order !== 'unsorted') await page.getByRole('button', { name: 'n', exact: true }).click();
    const frames = await page.evaluate<number[]>(SCROLL);
    for (const percent of [50, 99]) printFigure(`${order}: frame, p${percent}`, quantile(frames, percent / 100), 'ms');
  }
  clearInterval(updates);
  await browser.close();
  await server.close();
}

export default {
  description: 'Servers and clients on this machine. Chromium is headless, and draws without a GPU.',
  comparisons: [],
  scenarios: [
    { name: `${CLIENTS} clients, one of them stalled, at ten ticks a second`, run: manyClients },
    { name: 'scrolling 100,000 rows, of which 5,000 change each second', run: scrolling },
  ],
} satisfies Suite;
