import type { Client } from '../client.ts';
import type { TopicOptions } from '../options.ts';

/** Kafka's own topics, and those through which any job's tasks send rows. */
const INTERNAL = /^__|\.repartition$/;

/** The topics that a reading takes: those that are listed, and those that match a pattern. */
export class TopicSet {
  readonly listed: readonly string[];
  /** Matches whole names. */
  readonly pattern: RegExp | undefined;

  /** @param written The topics that the job writes, which the pattern never matches. */
  constructor(
    { topics, topicPattern }: Pick<TopicOptions, 'topics' | 'topicPattern'>,
    private readonly written: readonly (string | undefined)[] = [],
  ) {
    const given = topicPattern === undefined ? undefined : new RegExp(topicPattern);
    this.listed = topics;
    this.pattern = given && new RegExp(`^(?:${given.source})$`, given.flags.replace(/[gy]/g, ''));
  }

  includes(topic: string): boolean {
    if (this.listed.includes(topic)) return true;
    return this.pattern?.test(topic) === true && !INTERNAL.test(topic) && !this.written.includes(topic);
  }

  /** The listed topics, whether or not they exist, and the others that match now. */
  async resolve(client: Client): Promise<string[]> {
    const names = this.pattern ? await client.topicNames() : [];
    return [...new Set([...this.listed, ...names.filter((topic) => this.includes(topic)).sort()])];
  }

  /** Runs `work` on the topics, and again if it fails because a matching topic has just been deleted. */
  async withTopics<T>(client: Client, work: (topics: readonly string[]) => Promise<T>): Promise<T> {
    for (let topics = await this.resolve(client); ; ) {
      try {
        return await work(topics);
      } catch (error) {
        topics = await this.afterDeletion(client, topics, error);
      }
    }
  }

  /** The topics as they are now, if one of `topics` has been deleted, which explains `error`. Otherwise throws it. */
  async afterDeletion(client: Client, topics: readonly string[], error: unknown): Promise<string[]> {
    const now = (error as { code?: unknown }).code === 'MISSING_TOPIC' ? await this.resolve(client) : topics;
    if (topics.every((topic) => now.includes(topic))) throw error;
    return [...now];
  }
}
