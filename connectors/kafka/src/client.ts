import { setTimeout as sleep } from 'node:timers/promises';
import kafkajs, { type Broker, type Cluster, type PartitionMetadata } from 'kafkajs';
import { KafkaError } from './errors.ts';
import type { ConnectionOptions } from './options.ts';

const RETRY_FOR = 30_000;
const HURRIED = 3000;
/** A topic that has just been made may be unknown to a broker for a moment. */
const NEW_TOPIC_MS = 2000;
const PASSING =
  /^KafkaJS(Connection|RequestTimeout|BrokerNotFound|LockTimeout|GroupCoordinatorNotFound|MetadataNotLoaded|TopicMetadataNotLoaded|NoBrokerAvailable)/;

/** An error of kafkajs. `type` is the protocol's name for it. */
export interface Failure extends Error {
  readonly type?: string;
  readonly code?: number | string;
  readonly retriable?: boolean;
}

export function rootOf(error: unknown): Failure {
  const { cause, errors } = error as { cause?: unknown; errors?: unknown[] };
  return cause || errors?.[0] ? rootOf(cause ?? errors?.[0]) : (error as Failure);
}

interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests(): void;
}

const calmed = new WeakSet<object>();

/** kafkajs 2.2.4 keeps a 1 ms timer spinning on every connection, even with no request waiting. This stops it. */
function calm(broker: Broker): Broker {
  const { pool } = (broker as unknown as { connectionPool: { pool: { requestQueue: RequestQueue }[] } }).connectionPool;
  for (const { requestQueue } of pool.filter(({ requestQueue }) => !calmed.has(requestQueue))) {
    const schedule = requestQueue.scheduleCheckPendingRequests.bind(requestQueue);
    calmed.add(requestQueue);
    requestQueue.scheduleCheckPendingRequests = () => requestQueue.pending.length > 0 && schedule();
  }
  return broker;
}

/** Sends a request that the broker has no method for. Both it and the response's decoder are in the form of kafkajs. */
export function sendRequest<T>(broker: Broker, request: object, response: object): Promise<T> {
  const { connectionPool } = broker as unknown as { connectionPool: { send(exchange: object): Promise<T> } };
  return connectionPool.send({ request, response });
}

/**
 * Connections to a cluster, with retries. kafkajs connects, signs in, and encodes the requests. Its consumer and producer
 * are not used: docs/architecture.md says why.
 */
export class Client {
  private cluster: Promise<Cluster> | undefined;
  private closed = false;
  private readonly coordinators = new Map<string, Broker>();

  /** @param hurry Once it is aborted, a failure is retried only briefly. */
  constructor(
    private readonly options: ConnectionOptions,
    private readonly hurry?: AbortSignal,
  ) {}

  /** Runs `attempt` until it succeeds, fails for good, or time is up. It must be safe to run twice. */
  async retrying<T>(attempt: () => Promise<T>): Promise<T> {
    const started = Date.now();
    for (let pause = 2; ; pause = Math.min(1.5 * pause, 500)) {
      const used = this.cluster;
      try {
        return await attempt();
      } catch (thrown) {
        const error = rootOf(thrown);
        if (!error?.name?.startsWith('KafkaJS')) throw thrown;
        const isPassing =
          PASSING.test(error.name) || error.retriable === true || error.type === 'CONCURRENT_TRANSACTIONS';
        const patience = this.hurry?.aborted ? HURRIED : (this.options.retryFor ?? RETRY_FOR);
        if (!isPassing || Date.now() - started > patience || this.closed) throw this.failure(error, isPassing);
        if (error.type !== 'CONCURRENT_TRANSACTIONS' && (used === undefined || used === this.cluster)) this.reset();
        await sleep(pause);
      }
    }
  }

  /** Throws MISSING_TOPIC. */
  async partitionsOf(topic: string, fresh = false): Promise<PartitionMetadata[]> {
    for (const deadline = Date.now() + NEW_TOPIC_MS; ; await sleep(100)) {
      const partitions = await this.find(topic, fresh);
      if (partitions) return partitions;
      if (Date.now() > deadline)
        throw new KafkaError('MISSING_TOPIC', `There is no topic \`${topic}\` at ${this.address}.`);
    }
  }

  /** Makes a topic unless it exists, and tells whether it did. With no count, the broker's default is used. */
  async ensureTopic(
    topic: string,
    numPartitions: number | undefined,
    settings: Record<string, string>,
  ): Promise<boolean> {
    const configEntries = Object.entries(settings).map(([name, value]) => ({ name, value }));
    return this.retrying(async () => {
      if (await this.find(topic, true)) return false;
      const controller = calm(await (await this.connected()).findControllerBroker()) as unknown as {
        createTopics(request: object): Promise<unknown>;
      };
      await controller
        .createTopics({ topics: [{ topic, numPartitions: numPartitions ?? -1, replicationFactor: -1, configEntries }] })
        .catch((error) => {
          if (rootOf(error).type !== 'TOPIC_ALREADY_EXISTS') throw error;
        });
      await this.partitionsOf(topic);
      return true;
    });
  }

  async broker(nodeId: number): Promise<Broker> {
    return calm(await (await this.connected()).findBroker({ nodeId: `${nodeId}` }));
  }

  async leaderOf(topic: string, partition: number): Promise<number> {
    const found = (await this.partitionsOf(topic)).find(({ partitionId }) => partitionId === partition);
    if (found) return found.leader;
    throw new KafkaError(
      'TOPIC_RECREATED',
      `\`${topic}\` no longer has a partition ${partition}, so it was deleted and made again. Use another name.`,
    );
  }

  async coordinator(id: string, kind: 'group' | 'transaction'): Promise<Broker> {
    const cluster = await this.connected();
    const request = { groupId: id, coordinatorType: kind === 'group' ? 0 : 1 };
    const broker = this.coordinators.get(kind + id) ?? calm(await cluster.findGroupCoordinator(request));
    this.coordinators.set(kind + id, broker);
    return broker;
  }

  close(): void {
    this.closed = true;
    this.reset();
  }

  private async find(topic: string, fresh: boolean): Promise<PartitionMetadata[] | undefined> {
    const cluster = await this.connected();
    try {
      await cluster.addTargetTopic(topic);
      if (fresh) await cluster.refreshMetadata();
      return cluster.findTopicPartitionMetadata(topic);
    } catch (error) {
      if (rootOf(error).type !== 'UNKNOWN_TOPIC_OR_PARTITION') throw error;
      // The answer does not say which of the topics asked about is unknown, so the next question has only this one.
      (cluster as unknown as { targetTopics: Set<string> }).targetTopics.clear();
      return undefined;
    }
  }

  private connected(): Promise<Cluster> {
    if (this.closed) return Promise.reject(new KafkaError('UNAVAILABLE', 'The connection to Kafka has been closed.'));
    this.cluster ??= this.connect();
    return this.cluster;
  }

  private async connect(): Promise<Cluster> {
    const kafka = new kafkajs.Kafka({
      clientId: 'rxcube',
      connectionTimeout: 5000,
      logLevel: kafkajs.logLevel.NOTHING,
      ...this.options.kafka,
      retry: { retries: 0 },
    });
    let cluster!: Cluster;
    // An assigner is the one place where kafkajs hands out its view of the cluster.
    const capture = (given: { cluster: Cluster }): never => {
      cluster = given.cluster;
      return undefined as never;
    };
    kafka.consumer({ groupId: 'unused', allowAutoTopicCreation: false, partitionAssigners: [capture] });
    try {
      await cluster.connect();
      calm((cluster as unknown as { brokerPool: { seedBroker: Broker } }).brokerPool.seedBroker);
      await cluster.refreshMetadata();
      return cluster;
    } catch (error) {
      await cluster.disconnect();
      throw error;
    }
  }

  private reset(): void {
    this.cluster?.then((cluster) => cluster.disconnect()).catch(() => {});
    this.cluster = undefined;
    this.coordinators.clear();
  }

  private get address(): string {
    const { brokers } = this.options.kafka;
    return Array.isArray(brokers) ? brokers.join(', ') : 'the brokers';
  }

  private failure({ message, type }: Failure, isPassing: boolean): KafkaError {
    const reason = `${message.replace(/\.$/, '')}${type ? ` (${type})` : ''}`;
    if (!isPassing) return new KafkaError('REFUSED', `Kafka at ${this.address} refused: ${reason}.`);
    return new KafkaError('UNAVAILABLE', `Kafka at ${this.address} was still unavailable after retrying: ${reason}.`);
  }
}
