import type { Client } from '../client.ts';
import type { Fetched } from '../log/fetch.ts';
import { LogReader } from '../log/log-reader.ts';
import { type Mark, partitionKey, placeOf, type TopicIds } from '../log/offsets.ts';
import type { LostOffsets, Reading } from '../log/positions.ts';
import { logEvent } from '../log-entry.ts';
import { DISCOVER_EVERY, type TopicOptions } from '../options.ts';
import type { TopicSet } from './topic-set.ts';

export interface Input extends Pick<Reading, 'owns' | 'from' | 'until' | 'signal'> {
  readonly topics: TopicSet;
  /** The ids that the topics had when `from` was stored. */
  readonly topicIds?: TopicIds;
  readonly warn: (message: string) => void;
  /** Is told of each matching topic that is found to be deleted. */
  readonly onDeleted?: (topic: string) => void;
}

/**
 * Reads a set of topics as it changes. A deleted topic keeps its offsets: if it was only hidden by an ACL it goes on
 * from them, and if it is made again, it is refused like any other.
 */
export class InputReader {
  /** The topics that are being read. */
  topics: readonly string[] = [];
  private log: LogReader | undefined;
  private readonly marks: Record<string, Mark>;
  private readonly ids: Map<string, string>;

  constructor(
    private readonly client: Client,
    private readonly options: TopicOptions,
    private readonly input: Input,
  ) {
    this.marks = { ...input.from };
    this.ids = new Map(Object.entries(input.topicIds ?? {}));
  }

  get lag(): number {
    return this.log?.lag ?? 0;
  }

  get topicIds(): TopicIds {
    return Object.fromEntries(this.ids);
  }

  async *fetches(): AsyncGenerator<readonly Fetched[]> {
    const { client, options } = this;
    const { topics, signal } = this.input;
    try {
      this.topics = await topics.resolve(client);
      if (this.topics.length === 0) this.tell('no-topics', `No topic matches ${options.topicPattern} yet.`, {});
      for (let isFirst = true; !signal.aborted; isFirst = false) {
        let next = this.topics;
        try {
          next = yield* this.untilTopicsChange(isFirst);
        } catch (error) {
          next = await topics.afterDeletion(client, this.topics, error);
        }
        this.changeTo(next);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  /** Reads the present topics, and returns the next. */
  private async *untilTopicsChange(isFirst: boolean): AsyncGenerator<readonly Fetched[], readonly string[]> {
    const { client, topics, input, marks } = this;
    const { discoverEvery = DISCOVER_EVERY, onOffsetsLost } = this.options;
    const onLost = onOffsetsLost === 'skip' ? this.skipped : undefined;
    this.log = new LogReader(client, { ...input, topics, from: { ...marks }, ids: this.ids, discoverEvery, onLost });
    let lookAt = Date.now() + discoverEvery;
    // What a first run finds at once is no news.
    let announces = !isFirst || Object.keys(marks).length > 0;
    for await (const fetches of this.log.fetches()) {
      for (const fetched of fetches) this.note(fetched, announces);
      announces = true;
      yield fetches;
      if (input.topics.pattern === undefined || Date.now() < lookAt) continue;
      const now = await input.topics.resolve(client);
      if (`${now}` !== `${topics}`) return now;
      lookAt = Date.now() + discoverEvery;
    }
    return topics;
  }

  private note({ topic, partition, records, next }: Fetched, announces: boolean): void {
    const key = partitionKey(topic, partition);
    const [last, before] = [records.last, this.marks[key]];
    this.marks[key] = last
      ? [next, last.offset, last.timestamp]
      : ([next, ...(before?.slice(1) ?? [])] as unknown as Mark);
    if (before || !announces) return;
    const message = `Partition ${partition} of \`${topic}\` is new, and is read from offset ${next}.`;
    logEvent(this.options, 'info', 'partition-found', message, { topic, partition, offset: next });
  }

  private changeTo(topics: readonly string[]): void {
    const before = this.topics;
    this.topics = topics;
    for (const topic of topics.filter((one) => !before.includes(one)))
      logEvent(this.options, 'info', 'topic-found', `The topic \`${topic}\` matches the pattern.`, { topic });
    for (const topic of before.filter((one) => !topics.includes(one))) {
      this.input.onDeleted?.(topic);
      if (Object.keys(this.marks).every((key) => placeOf(key).topic !== topic)) continue;
      const message = `The topic \`${topic}\` has been deleted. What was read from it still counts, and any records after that are lost.`;
      this.tell('topic-deleted', message, { topic });
    }
  }

  private readonly skipped = (lost: LostOffsets): void => {
    const { topic, partition, first, last } = lost;
    const message = `Offsets ${first} to ${last} of \`${topic}\`, partition ${partition}, were deleted before they were read. The result goes on without them.`;
    this.tell('offsets-lost', message, { ...lost });
  };

  private tell(event: string, message: string, fields: Record<string, unknown>): void {
    this.input.warn(message);
    logEvent(this.options, 'warn', event, message, fields);
  }
}
