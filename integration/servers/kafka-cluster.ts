import { type LocalKafka, type Settings, startNode } from './kafka.ts';
import { freePort } from './server-process.ts';

export interface KafkaCluster {
  /** Each has its index as its id. */
  readonly brokers: readonly LocalKafka[];
  stop(): Promise<void>;
}

/**
 * Three nodes on loopback, each a broker and a controller. Every topic has three replicas, of which two must be in sync.
 * Timeouts are Kafka's defaults unless `more` changes them.
 */
export async function startKafkaCluster(more: Settings = {}): Promise<KafkaCluster> {
  const ports = await Promise.all(Array.from({ length: 6 }, freePort));
  const voters = ports.slice(3).map((port, id) => `${id}@127.0.0.1:${port}`);
  const settingsOf = (id: number): Settings => ({
    'process.roles': 'broker,controller',
    'node.id': id,
    listeners: `PLAINTEXT://127.0.0.1:${ports[id]},CONTROLLER://127.0.0.1:${ports[3 + id]}`,
    'controller.listener.names': 'CONTROLLER',
    'controller.quorum.voters': voters.join(),
    'default.replication.factor': 3,
    'min.insync.replicas': 2,
    'offsets.topic.num.partitions': 3,
    'transaction.state.log.num.partitions': 3,
    'auto.create.topics.enable': 'false',
    'log.cleaner.dedupe.buffer.size': 8 << 20,
    ...more,
  });
  const starts = await Promise.allSettled([0, 1, 2].map((id) => startNode(ports[id], settingsOf(id), '384m')));
  const brokers = starts.flatMap((start) => (start.status === 'fulfilled' ? start.value : []));
  const stop = async (): Promise<void> => void (await Promise.all(brokers.map((broker) => broker.stop())));
  for (const start of starts) if (start.status === 'rejected') await stop().then(() => Promise.reject(start.reason));
  return { brokers, stop };
}
