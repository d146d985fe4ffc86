import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { createParser } from 'eventsource-parser';
import { until } from '../../../integration/until.ts';
import { quantile } from '../../figures.ts';

const { url, count } = JSON.parse(process.argv[2]);
const latencies: number[] = [];

async function client(view: string): Promise<{ response: IncomingMessage; total(): number }> {
  const [response] = (await once(get(`${url}views/${view}/events`, { agent: false }), 'response')) as [IncomingMessage];
  const counts = new Map<string, number>();
  const parser = createParser({
    onEvent({ event, data }) {
      const changes = event === 'snapshot' ? JSON.parse(data).changes : event === 'changes' ? JSON.parse(data) : [];
      for (const { key, row } of changes) counts.set(key, row.n);
      if (event === 'changes' && view === 'totals') latencies.push(Date.now() - changes[0].row.sent);
    },
  });
  response.setEncoding('utf8').on('data', (text) => parser.feed(text));
  return { response, total: () => [...counts.values()].reduce((sum, n) => sum + n, 0) };
}

// The stalled one takes a view of wide rows, so that its socket fills at once.
const clients = await Promise.all(Array.from({ length: count }, (_, i) => client(i === 0 ? 'wide' : 'totals')));
clients[0].response.pause();
process.send?.('ready');
const [{ total }] = await once(process, 'message');
clients[0].response.resume();
const converged = (): number => clients.filter((one) => one.total() === total).length;
await until('all converge', () => converged() === count, 10_000).catch(() => {});
process.send?.({ p50: quantile(latencies, 0.5), p99: quantile(latencies, 0.99), converged: converged() });
