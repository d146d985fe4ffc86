import { Changes, type Query } from '@rxcube/rx/internal';
import { Observable } from 'rxjs';
import type { KafkaRunOptions } from '../options.ts';
import { withSaslCorrections } from '../sasl.ts';
import { Job } from './job.ts';
import { type MonitoringOptions, monitoringOf } from './monitoring.ts';
import { Supervisor } from './supervisor.ts';

/**
 * Runs a query from topics to a topic. With `redis`, each record counts once and each change is published once, whatever
 * crashes, and processes with the same `name` share the work or stand by. It emits the changes of the tasks that run
 * here, once they are published; a task that comes here first gives its stored rows as inserts.
 *
 * @example
 * runKafka(totals, { kafka: { brokers }, topics: ['sales'], toTopic: 'totals', redis, name: 'totals' }).subscribe();
 */
export function runKafka<In, Out>(
  query: Query<In, Out>,
  options: Omit<KafkaRunOptions<NoInfer<In>>, 'onStats'> & MonitoringOptions,
): Observable<Changes<Out>> {
  const [monitoring, others] = monitoringOf(options);
  const job = new Job(query, { ...others, kafka: withSaslCorrections(options.kafka) } as KafkaRunOptions);
  const { signal } = options;
  return new Observable((subscriber) => {
    const origin = { plan: job.plan, limits: job.limits, text: query.text, stats: () => supervisor.stats() };
    const supervisor: Supervisor = new Supervisor(
      job,
      ({ batch, provenance }) =>
        subscriber.next(new Changes(batch, undefined, provenance && { ...provenance, origin })),
      monitoring,
    );
    signal?.addEventListener('abort', supervisor.stop);
    if (signal?.aborted) supervisor.stop();
    supervisor.run().then(
      () => subscriber.complete(),
      (error) =>
        subscriber.closed ? job.warn(`After the subscriber left: ${error.message}`) : subscriber.error(error),
    );
    return () => {
      signal?.removeEventListener('abort', supervisor.stop);
      supervisor.stop();
    };
  });
}
