import type { LiveView } from './view.ts';

type Figure = (view: LiveView, clients: number) => number | undefined;

const METRICS: readonly (readonly [name: string, help: string, figure: Figure])[] = [
  ['up', 'Whether the query has not failed', ({ status }) => Number(status.state !== 'failed')],
  ['rows_in_total', 'Input rows', ({ stats }) => stats?.rowsIn],
  ['changes_out_total', 'Changes of the result', ({ stats }) => stats?.changesOut],
  ['bad_rows_total', 'Rows set aside as bad', ({ stats }) => stats?.badRows],
  ['late_rows_total', 'Rows that came after their window closed', ({ stats }) => stats?.lateRows],
  ['state_records', 'Groups, kept rows and entries in memory', ({ stats }) => stats?.cachedState],
  ['checkpoints_total', 'Checkpoints written', ({ stats }) => stats?.checkpoints],
  ['checkpoint_seconds_total', 'Time that checkpoints took', ({ stats }) => stats && stats.checkpointTime / 1000],
  ['kafka_lag', 'Offsets of the input that are yet to be read', ({ stats }) => stats?.lag],
  ['result_rows', 'Rows of the result', ({ rows }) => rows.size],
  ['clients', 'Open event streams', (_, clients) => clients],
];

/** In Prometheus's text format. */
export function metricsOf(views: readonly (readonly [view: LiveView, clients: number])[]): string {
  const lines = METRICS.flatMap(([name, help, figure]) => [
    `# HELP rxcube_${name} ${help}.`,
    `# TYPE rxcube_${name} ${name.endsWith('_total') ? 'counter' : 'gauge'}`,
    ...views.flatMap(([view, clients]) => {
      const value = figure(view, clients);
      const label = view.name.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');
      return value === undefined ? [] : `rxcube_${name}{view="${label}"} ${value}`;
    }),
  ]);
  return `${lines.join('\n')}\n`;
}
