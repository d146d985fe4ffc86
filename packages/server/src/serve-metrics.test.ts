import { register } from 'prom-client';
import { expect, it, onTestFinished } from 'vitest';
import { serveMetrics } from './serve-metrics.ts';

const counts = { rowsIn: 3, changesOut: 1, badRows: 0, lateRows: 0, cachedState: 1, checkpoints: 1, checkpointTime: 5 };

it('serves health to anybody, and metrics and reasons only with the token', async () => {
  const stats = { ...counts, retries: 2, progressAt: 1500, state: 'stalled', problem: 'It is stuck.' };
  const server = await serveMetrics({ 'a"b': () => stats, starting: () => undefined }, { token: 'right' });
  onTestFinished(() => server.close());
  const get = (path) => fetch(server.url + path).then(async (response) => [response.status, await response.text()]);
  expect(await get('healthz')).toEqual([503, '{"ok":false}']);
  expect(await get('healthz?token=right')).toEqual([503, expect.stringContaining('It is stuck.')]);
  expect([(await get('metrics'))[0], (await get('views?token=right'))[0]]).toEqual([401, 404]);
  await get('metrics?token=right');
  expect(`${(await get('metrics?token=right'))[1]}`.split('\n')).toEqual(
    expect.arrayContaining([
      'rxcube_rows_in_total{view="a\\"b"} 3',
      'rxcube_kafka_retries_total{view="a\\"b"} 2',
      'rxcube_last_progress_timestamp_seconds{view="a\\"b"} 1.5',
      'rxcube_healthy{view="a\\"b"} 0',
      'rxcube_healthy{view="starting"} 1',
    ]),
  );
  expect(register.getMetricsAsArray()).toEqual([]);
});
