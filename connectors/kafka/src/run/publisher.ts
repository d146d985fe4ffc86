import { decodeViewRow, jsonText, type RecordWrite, visiblePart } from '@rxcube/core';
import type { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { type Marks, partitionKey } from '../log/offsets.ts';
import { deadLetters, type Letter } from '../output/dead-letters.ts';
import { GuardedClient } from '../output/guarded-client.ts';
import { partitionOfKey } from '../output/partitioner.ts';
import type { Outgoing } from '../output/producer.ts';
import { Transactions } from '../output/transactions.ts';
import type { Job } from './job.ts';
import { makeOutputTopic } from './prepare.ts';

/** How often a transaction that is held up looks at its topic. */
const CHECK_EVERY = 1000;

/** Writes one owner's transactions. It commits none whose rows may have gone to a later topic of the same name. */
export class Publisher {
  readonly client: Client;
  /** The partition under which a checkpoint's number is committed; undefined if nothing is published. */
  readonly marker: string | undefined;
  /** The id that the output topic had when it was opened. */
  topicId: string | undefined;
  private partitions = 1;
  private isGone = false;
  private readonly transactions: Transactions;
  /** When the transaction under way began, or last looked at its topic. */
  private checkedAt: number | undefined;

  /** @param checkOwner Throws if another process has taken the task over. */
  constructor(
    private readonly job: Job,
    id: string,
    signal: AbortSignal,
    checkOwner: () => Promise<unknown>,
  ) {
    const topic = job.options.toTopic ?? job.options.deadLetterTopic;
    this.marker = topic && partitionKey(topic, 0);
    this.client = new GuardedClient(job.options, signal, (coordinator) => this.guard(coordinator));
    this.transactions = new Transactions(this.client, id, checkOwner, job.options.compression);
  }

  /** Takes up the output topic as it is now, shuts out earlier producers, and gives the numbers that they committed. */
  async open(): Promise<Marks> {
    const { client, job } = this;
    const { toTopic } = job.options;
    if (toTopic) {
      await makeOutputTopic(client, job);
      this.topicId = await client.topicId(toTopic);
      this.isGone = false;
      this.partitions = (await client.retrying(() => client.partitionsOf(toTopic))).length;
    }
    return this.marker === undefined ? {} : this.transactions.fence();
  }

  /** Whether the output topic has been deleted since it was opened, even if there is another by now. */
  async isTopicGone(): Promise<boolean> {
    const { toTopic } = this.job.options;
    try {
      this.isGone ||= toTopic !== undefined && (await this.client.topicId(toTopic)) !== this.topicId;
    } catch (error) {
      if (!(error instanceof KafkaError && error.code === 'MISSING_TOPIC')) throw error;
      this.isGone = true;
    }
    return this.isGone;
  }

  /** Publishes rows, tombstones and dead letters in one transaction, which carries the number of their checkpoint. */
  async publish(sequence: number, changed: readonly RecordWrite[], letters: readonly Letter[]): Promise<void> {
    const { options, recordKeys } = this.job;
    const { toTopic: topic } = options;
    const recordOf = ({ key: changeKey, head }: RecordWrite): Outgoing => {
      const key = recordKeys.keyOf(changeKey);
      const value = head === undefined ? null : jsonOf(changeKey, head);
      return { topic: topic as string, partition: partitionOfKey(key, this.partitions), key, value };
    };
    const records = (topic ? changed.map(recordOf) : []).concat(await deadLetters(this.client, options, letters));
    if (records.length === 0) return;
    this.checkedAt = Date.now();
    try {
      await this.transactions.commit(records, { [this.marker as string]: [sequence] });
    } finally {
      this.checkedAt = undefined;
    }
  }

  private async guard(coordinator: 'group' | 'transaction'): Promise<void> {
    if (this.checkedAt === undefined) return;
    if (coordinator === 'transaction' && Date.now() - this.checkedAt < CHECK_EVERY) return;
    if (await this.isTopicGone())
      throw new KafkaError('MISSING_TOPIC', `The topic \`${this.job.options.toTopic}\` has been deleted.`);
    this.checkedAt = Date.now();
  }
}

function jsonOf(key: string, head: string): string {
  // Text with no tag and no hidden column is plain JSON already.
  return head.includes('"~') || head.includes('"\\u0000') ? jsonText(visiblePart(decodeViewRow(key, head))) : head;
}
