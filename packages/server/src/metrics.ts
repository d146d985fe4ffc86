import type { Registry } from 'prom-client';
import type { Stats } from 'rxcube';

/** What `onStats` gives. The further fields come from `runKafka`. */
export interface ServedStats extends Stats {
  readonly lag?: number;
  readonly tasks?: number;
  readonly retries?: number;
  readonly progressAt?: number;
  readonly state?: string;
  /** Set while the run is unhealthy. */
  readonly problem?: string;
}

/** One query, as `/metrics` sees it. */
export interface Measured {
  readonly name: string;
  readonly stats: ServedStats | undefined;
  readonly hasFailed: boolean;
  readonly resultRows?: number;
  readonly clients?: number;
}

type Figure = (measured: Measured) => number | undefined;

const METRICS: readonly (readonly [name: string, help: string, figure: Figure])[] = [
  ['up', 'Whether the query has not failed', ({ hasFailed }) => Number(!hasFailed)],
  ['healthy', 'Whether it has neither failed nor stalled', (measured) => Number(isHealthy(measured))],
  ['rows_in_total', 'Input rows', ({ stats }) => stats?.rowsIn],
  ['changes_out_total', 'Changes of the result', ({ stats }) => stats?.changesOut],
  ['bad_rows_total', 'Rows set aside as bad', ({ stats }) => stats?.badRows],
  ['late_rows_total', 'Rows that came after their window closed', ({ stats }) => stats?.lateRows],
  ['state_records', 'Groups, kept rows and entries in memory', ({ stats }) => stats?.cachedState],
  ['checkpoints_total', 'Checkpoints written', ({ stats }) => stats?.checkpoints],
  ['checkpoint_seconds_total', 'Time that checkpoints took', ({ stats }) => stats && stats.checkpointTime / 1000],
  ['kafka_lag', 'Offsets of the input that are yet to be read', ({ stats }) => stats?.lag],
  ['assigned_tasks', 'Tasks assigned to this process', ({ stats }) => stats?.tasks],
  ['kafka_retries_total', 'Retries of requests to Kafka that were logged', ({ stats }) => stats?.retries],
  [
    'last_progress_timestamp_seconds',
    'When more input was last stored, or more state restored',
    ({ stats }) => stats?.progressAt && stats.progressAt / 1000,
  ],
  ['result_rows', 'Rows of the result', ({ resultRows }) => resultRows],
  ['clients', 'Open event streams', ({ clients }) => clients],
];

export const METRICS_TYPE = 'text/plain; version=0.0.4';

/** One for the process, since prom-client's collectors cannot be stopped. */
let processMetrics: Registry | undefined;

export const isHealthy = ({ hasFailed, stats }: Measured): boolean => !hasFailed && stats?.problem === undefined;

/** In Prometheus's text format. prom-client is loaded at the first scrape, and its global registry is left alone. */
export async function metricsOf(queries: readonly Measured[]): Promise<string> {
  const { Counter, collectDefaultMetrics, Gauge, Registry } = await import('prom-client');
  if (processMetrics === undefined) {
    processMetrics = new Registry();
    collectDefaultMetrics({ register: processMetrics });
  }
  const registry = Registry.merge([processMetrics]);
  for (const [name, help, figure] of METRICS) {
    const settings = { name: `rxcube_${name}`, help: `${help}.`, labelNames: ['view'], registers: [registry] };
    const metric = name.endsWith('_total') ? new Counter(settings) : new Gauge(settings);
    for (const query of queries) {
      const value = figure(query);
      if (value !== undefined) metric.inc({ view: query.name }, value);
    }
  }
  return registry.metrics();
}
