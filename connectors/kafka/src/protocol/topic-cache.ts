import type { Cluster } from './cluster.ts';
import { CODES, ProtocolError } from './failure.ts';
import type { TopicMetadata } from './metadata.ts';
import { withPermission } from './permissions.ts';

/** A broker that has been cut off or frozen may still name an earlier leader. The later one is kept. */
function latestOf(old: TopicMetadata | undefined, topic: TopicMetadata): TopicMetadata {
  if (old?.id === undefined || old.id !== topic.id) return topic;
  const partitions = [...old.partitions];
  for (const partition of topic.partitions) {
    const known = partitions[partition.partitionId];
    if (known === undefined || partition.leaderEpoch >= known.leaderEpoch)
      partitions[partition.partitionId] = partition;
  }
  return { ...topic, partitions };
}

/** The partitions and leaders of the topics that a client uses. No other topic is asked about. */
export class TopicCache {
  private readonly topics = new Map<string, TopicMetadata>();
  private readonly loading = new Map<string, Promise<void>>();
  private stale = new Set<string>();

  constructor(private readonly cluster: Cluster) {}

  /** After a failure, any leader may have moved. */
  invalidate(): void {
    this.stale = new Set(this.topics.keys());
  }

  /** Undefined if there is no such topic. */
  async get(name: string, fresh: boolean): Promise<TopicMetadata | undefined> {
    if (fresh) await this.load([name]);
    else if (this.stale.has(name) || this.topics.get(name)?.code !== 0)
      await (this.loading.get(name) ?? this.share(name));
    const topic = this.topics.get(name);
    if (topic === undefined || topic.code === CODES.UNKNOWN_TOPIC) return undefined;
    if (topic.code !== 0) throw withPermission(new ProtocolError(topic.code, name), 'metadata');
    return topic;
  }

  /** Loads a topic along with all that are stale, in one request that other callers can wait for. */
  private share(name: string): Promise<void> {
    const names = [...new Set([name, ...this.stale])].filter((one) => !this.loading.has(one));
    const loaded = this.load(names).finally(() => {
      for (const one of names) this.loading.delete(one);
    });
    for (const one of names) this.loading.set(one, loaded);
    return loaded;
  }

  private async load(names: readonly string[]): Promise<void> {
    for (const topic of (await this.cluster.metadata(names)).topics) {
      this.topics.set(topic.name, latestOf(this.topics.get(topic.name), topic));
      this.stale.delete(topic.name);
    }
  }
}
