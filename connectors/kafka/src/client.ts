import { setTimeout as sleep } from 'node:timers/promises';
import { KafkaError } from './errors.ts';
import type { ConnectionOptions } from './options.ts';
import type { Broker } from './protocol/broker.ts';
import { Cluster } from './protocol/cluster.ts';
import { CODES, ConnectionError, type Failure, ProtocolError, rootOf } from './protocol/failure.ts';
import { addressOf, type Partition, type TopicMetadata } from './protocol/metadata.ts';
import { Retry, warnSeldom } from './protocol/retry.ts';
import { TopicCache } from './protocol/topic-cache.ts';

export { rootOf };

/** As long as Java's delivery timeout, which outlasts an election, and a replica's fall out of sync. */
const RETRY_FOR = 120_000;
/** Until a broker has answered once, the likeliest cause is a wrong address. */
const RETRY_AT_START_FOR = 30_000;
/** In a hurry: long enough for a failover while some broker answers, and brief if none does. */
const HURRIED = { failover: 30_000, outage: 3000 };
/** A topic that has just been made may be unknown to a broker for a moment. */
const NEW_TOPIC_MS = 2000;
const ADMIN_TIMEOUT = 20_000;

/** The coordinator is the right one, and only needs a moment. */
const isBusy = ({ type }: Failure): boolean => type === 'CONCURRENT_TRANSACTIONS' || type === 'GROUP_LOAD_IN_PROGRESS';

/** The requests that kafkajs has, but does not declare. */
interface Undeclared {
  createTopics(request: object): Promise<unknown>;
  deleteRecords(request: object): Promise<unknown>;
  findGroupCoordinator(request: object): Promise<{ coordinator: { host: string; port: number } }>;
}

const undeclared = (broker: Broker): Undeclared => broker as unknown as Undeclared;

/**
 * Finds the broker for a request, and retries. kafkajs connects, signs in, and encodes most requests. Its consumer and
 * producer are not used: docs/architecture.md says why.
 */
export class Client {
  private readonly cluster: Cluster;
  private readonly topics: TopicCache;
  /** The address of each coordinator that has been looked up. */
  private readonly coordinators = new Map<string, string>();

  /** @param hurry Once it is aborted, a failure is retried only briefly. */
  constructor(
    private readonly options: ConnectionOptions,
    private readonly hurry?: AbortSignal,
  ) {
    this.cluster = new Cluster({
      config: options.kafka,
      hurry,
      onFailure: (address, failure) => {
        if (!failure?.retriable || isBusy(failure)) return;
        for (const [key, at] of this.coordinators) if (at === address) this.coordinators.delete(key);
      },
      onThrottle: (broker, throttleTime) => {
        const message = `The broker at ${broker} asks this client to wait ${throttleTime} ms, because it is over a quota.`;
        warnSeldom(options, 'throttled', message, { broker, throttleTime });
      },
    });
    this.topics = new TopicCache(this.cluster);
  }

  /** Runs `attempt` until it succeeds, fails for good, or time is up. It must be safe to run twice. */
  async retrying<T>(attempt: () => Promise<T>): Promise<T> {
    for (const retry = this.retry(); ; ) {
      try {
        const result = await attempt();
        retry.succeeded();
        return result;
      } catch (error) {
        await sleep(retry.failed(error));
      }
    }
  }

  /** The rules of `retrying`, for a caller that has other work to do between tries. */
  retry(): Retry {
    return new Retry({
      options: this.options,
      patience: () => this.patience,
      wasReached: () => this.cluster.wasReached,
      onRetry: (failure) => isBusy(failure) || this.topics.invalidate(),
    });
  }

  /** Includes those that are offline. Throws MISSING_TOPIC. */
  async partitionsOf(topic: string, fresh = false): Promise<readonly Partition[]> {
    return (await this.describe(topic, fresh)).partitions;
  }

  /** The id that tells a topic from an earlier one of its name. Brokers before 2.8 have none. Retries, and throws MISSING_TOPIC. */
  topicId(topic: string, fresh = true): Promise<string | undefined> {
    return this.retrying(async () => (await this.describe(topic, fresh)).id);
  }

  /** Every topic that this user may describe, apart from Kafka's own. Retries. */
  async topicNames(): Promise<string[]> {
    const { topics } = await this.retrying(() => this.cluster.metadata('all'));
    return topics.flatMap(({ name, isInternal }) => (isInternal ? [] : name)).sort();
  }

  /** Makes a topic unless it exists, and tells whether it did. The counts default to the broker's. Retries. */
  async ensureTopic(
    topic: string,
    numPartitions: number | undefined,
    settings: Record<string, string>,
    replicationFactor = -1,
  ): Promise<boolean> {
    const configEntries = Object.entries(settings).map(([name, value]) => ({ name, value }));
    const topics = [{ topic, numPartitions: numPartitions ?? -1, replicationFactor, configEntries }];
    if (await this.retrying(() => this.topics.get(topic, true))) return false;
    await this.retrying(async () => {
      const controller = await this.broker((await this.cluster.metadata([])).controller);
      await undeclared(controller)
        .createTopics({ topics, timeout: ADMIN_TIMEOUT })
        .catch((error) => {
          if (rootOf(error).type !== 'TOPIC_ALREADY_EXISTS') throw error;
        });
    });
    await this.retrying(async () => {
      if (!(await this.topics.get(topic, true))) throw new ProtocolError(CODES.UNKNOWN_TOPIC, topic);
    });
    return true;
  }

  /** Deletes a partition's records before an offset. Retries. */
  async deleteRecords(topic: string, partition: number, offset: number): Promise<void> {
    const topics = [{ topic, partitions: [{ partition, offset: `${offset}` }] }];
    await this.retrying(async () =>
      undeclared(await this.broker(await this.leaderOf(topic, partition))).deleteRecords({ topics }),
    );
  }

  async broker(nodeId: number): Promise<Broker> {
    if (this.cluster.addressOf(nodeId) === undefined) await this.cluster.metadata([]);
    const address = this.cluster.addressOf(nodeId);
    if (address === undefined) throw new ConnectionError(`broker ${nodeId} is not in the cluster`);
    return this.cluster.at(address);
  }

  async leaderOf(topic: string, partition: number): Promise<number> {
    return (await this.leadershipOf(topic, partition)).leader;
  }

  /** A partition's leader and its epoch. While it has no leader, this fails in a way that is retried. */
  async leadershipOf(topic: string, partition: number): Promise<Partition> {
    const found = (await this.partitionsOf(topic))[partition] ?? (await this.partitionsOf(topic, true))[partition];
    if (found === undefined) {
      const problem = `\`${topic}\` no longer has a partition ${partition}, so it was deleted and made again.`;
      throw new KafkaError('TOPIC_RECREATED', `${problem} Use another name.`);
    }
    if (found.leader < 0) throw new ProtocolError(CODES.LEADER_NOT_AVAILABLE, topic, partition);
    return found;
  }

  /** It is looked up again after any request to it has failed in a way that is retried. */
  async coordinator(id: string, kind: 'group' | 'transaction'): Promise<Broker> {
    let address = this.coordinators.get(kind + id);
    if (address === undefined) {
      const request = { groupId: id, coordinatorType: kind === 'group' ? 0 : 1 };
      const { coordinator } = await this.cluster.askAny((broker) => undeclared(broker).findGroupCoordinator(request));
      address = addressOf(coordinator.host, coordinator.port);
      this.coordinators.set(kind + id, address);
    }
    return this.cluster.at(address);
  }

  close(): void {
    this.cluster.close();
  }

  private get patience(): number {
    if (this.cluster.isClosed) return 0;
    const patience = this.options.retryFor ?? (this.cluster.wasReached ? RETRY_FOR : RETRY_AT_START_FOR);
    if (!this.hurry?.aborted) return patience;
    return Math.min(patience, this.cluster.isDown ? HURRIED.outage : HURRIED.failover);
  }

  private async describe(topic: string, fresh: boolean): Promise<TopicMetadata> {
    let deadline: number | undefined;
    for (; ; await sleep(100)) {
      const found = await this.topics.get(topic, fresh);
      if (found) return found;
      deadline ??= Date.now() + NEW_TOPIC_MS;
      if (Date.now() > deadline) {
        const { brokers } = this.options.kafka;
        const address = Array.isArray(brokers) ? brokers.join(', ') : 'the brokers';
        throw new KafkaError('MISSING_TOPIC', `There is no topic \`${topic}\` at ${address}.`);
      }
    }
  }
}
