import type { Client } from '../client.ts';
import { KafkaError, type RecordPlace } from '../errors.ts';
import type { Fetched } from './fetch.ts';
import { boundOf, limitOf, type Mark, type Marks, partitionKey, partitionKeysOf, placeOf } from './offsets.ts';
import { RecordList } from './record-list.ts';

/** A topic cannot be deleted, made again and filled between two fetches in less time than this. */
const TRUST_ID_FOR = 1000;
const ANOTHER_ID = "the last record read is missing, and the topic's id has changed";

/** Offsets that were deleted before they were read. */
export interface LostOffsets {
  readonly topic: string;
  readonly partition: number;
  readonly first: number;
  readonly last: number;
}

export interface Reading {
  readonly topics: readonly string[];
  readonly owns?: (partition: number) => boolean;
  readonly from: Marks | undefined;
  /** Nothing is read beyond these offsets, nor from a partition that has none. */
  readonly until?: Marks;
  /** The id of each topic that the offsets belong to. The reading keeps it up to date. */
  readonly ids?: Map<string, string>;
  /** With this, the reading goes on after lost offsets. Without it, they fail it. */
  readonly onLost?: (lost: LostOffsets) => void;
  readonly discoverEvery?: number;
  readonly signal: AbortSignal;
}

/** Which partitions a reader has, how far it has read each, and whether each is still the log that it was. */
export class Positions {
  /** How far each partition has been fetched. */
  private readonly marks = new Map<string, Mark>();
  private readonly ends = new Map<string, number>();
  /** The partitions whose last record has been seen again since the connection was made. */
  private readonly verified = new Set<string>();
  /** The partitions of a topic whose id has changed, until their last record has been found in the new one. */
  private readonly suspects = new Set<string>();
  /** The id that each topic was last seen to have. */
  private readonly seenIds = new Map<string, { readonly id: string | undefined; readonly at: number }>();

  constructor(
    private readonly client: Client,
    private readonly reading: Reading,
  ) {}

  get lag(): number {
    return [...this.marks].reduce((sum, [key, [next]]) => sum + Math.max(0, (this.ends.get(key) ?? 0) - next), 0);
  }

  /** The partitions that may be fetched further. */
  get open(): string[] {
    return [...this.marks].flatMap(([key, [next]]) => (next >= limitOf(this.reading.until, key) ? [] : key));
  }

  /** The partitions that go on from a stored offset. */
  get resumed(): string[] {
    return Object.keys(this.reading.from ?? {}).filter((key) => this.marks.has(key));
  }

  /** Where the next fetch of a partition starts. */
  nextFetch(key: string): RecordPlace {
    const [next, lastOffset = next] = this.marks.get(key) as Mark;
    return { ...placeOf(key), offset: this.verified.has(key) ? next : lastOffset };
  }

  /** After a failed fetch, the partition may be that of another topic by the same name. */
  doubt(key: string): void {
    const { topic } = placeOf(key);
    const seen = this.seenIds.get(topic);
    this.verified.delete(key);
    if (seen) this.seenIds.set(topic, { id: seen.id, at: 0 });
  }

  /** Looks for new partitions. Each is given once, with no records, to say where it starts. */
  async discover(): Promise<Fetched[]> {
    const { topics, owns, from } = this.reading;
    const stored = Object.keys(from ?? {}).filter((key) => topics.includes(placeOf(key).topic));
    const found: Fetched[] = [];
    for (const key of new Set([...(await partitionKeysOf(this.client, topics, true)), ...stored])) {
      const { topic, partition } = placeOf(key);
      if (this.marks.has(key) || owns?.(partition) === false) continue;
      const mark = from?.[key] ?? [await boundOf(this.client, topic, partition, 'start')];
      this.marks.set(key, mark);
      found.push(nothingAt(topic, partition, mark[0]));
    }
    for (const topic of new Set(found.map((fetched) => fetched.topic))) await this.checkId(topic);
    return found;
  }

  /** Moves a partition on by what a fetch brought, and gives the part of that which is new. */
  async accept(fetched: Fetched): Promise<Fetched> {
    const { topic, partition, end } = fetched;
    const key = partitionKey(topic, partition);
    const [next, lastOffset, lastTime] = this.marks.get(key) as Mark;
    const { records } = fetched;
    const isReread = !this.verified.has(key);
    if (isReread || records.length > 0 || fetched.next > next) await this.checkId(topic);
    if (this.suspects.has(key)) {
      // Only a copy of the topic, as in a cluster that was moved, has the same record at the same offset.
      if (lastOffset === undefined || fetched.isOutOfRange || end <= lastOffset)
        throw recreated(topic, partition, ANOTHER_ID);
      if (!isReread || fetched.next <= lastOffset) {
        this.verified.delete(key);
        return nothingAt(topic, partition, next);
      }
      if (records.length === 0 || records.slice(0, 1)[0].offset !== lastOffset)
        throw recreated(topic, partition, ANOTHER_ID);
    }
    if (fetched.isOutOfRange) {
      const start = await boundOf(this.client, topic, partition, 'start');
      if (next < start) return this.skip({ topic, partition, first: next, last: start - 1 });
      if (this.verified.has(key) || (lastOffset ?? next) >= start)
        throw recreated(topic, partition, `it now ends before offset ${next}`);
    } else if (!this.verified.has(key)) {
      // Compaction may have removed the last record, but cannot have put another in its place.
      if (records.takeBefore(next).some(({ offset, timestamp }) => offset !== lastOffset || timestamp !== lastTime)) {
        throw recreated(topic, partition, `offset ${lastOffset} now holds another record`);
      }
    }
    if (this.suspects.delete(key)) this.adoptId(topic);
    if (fetched.isOutOfRange || fetched.next > (lastOffset ?? -1) || end <= next) this.verified.add(key);
    const limit = limitOf(this.reading.until, key);
    records.dropFrom(limit);
    const { last } = records;
    const reached = Math.max(next, Math.min(limit, fetched.next));
    this.marks.set(
      key,
      last
        ? [reached, last.offset, last.timestamp]
        : lastOffset === undefined
          ? [reached]
          : [reached, lastOffset, lastTime as number],
    );
    this.ends.set(key, end);
    return { ...fetched, next: reached, end: fetched.isOutOfRange ? Number.POSITIVE_INFINITY : end };
  }

  private skip(lost: LostOffsets): Fetched {
    const { topic, partition, first, last } = lost;
    const { onLost, until } = this.reading;
    if (onLost === undefined) {
      const problem = `Offsets ${first} to ${last} of \`${topic}\`, partition ${partition}, were deleted before they were read, so the result cannot be made whole.`;
      const remedy = "To go on without them, run with onOffsetsLost: 'skip'. Otherwise start again under another name.";
      throw new KafkaError('OFFSETS_LOST', `${problem} ${remedy}`);
    }
    const key = partitionKey(topic, partition);
    const next = Math.min(last + 1, limitOf(until, key));
    onLost({ ...lost, last: next - 1 });
    this.marks.set(key, [next]);
    return nothingAt(topic, partition, next);
  }

  /** If a topic's id has changed, each of its partitions that has been read from becomes a suspect. */
  private async checkId(topic: string): Promise<void> {
    const { ids } = this.reading;
    const seen = this.seenIds.get(topic);
    if (ids === undefined || Date.now() - (seen?.at ?? 0) < TRUST_ID_FOR) return;
    const id = await this.client.topicId(topic);
    const known = seen?.id ?? ids.get(topic);
    this.seenIds.set(topic, { id: id ?? known, at: Date.now() });
    if (id !== undefined && known !== undefined && id !== known) {
      for (const [key, [next]] of this.marks) if (next > 0 && placeOf(key).topic === topic) this.suspects.add(key);
    }
    this.adoptId(topic);
  }

  private adoptId(topic: string): void {
    const id = this.seenIds.get(topic)?.id;
    if (id && [...this.suspects].every((key) => placeOf(key).topic !== topic)) this.reading.ids?.set(topic, id);
  }
}

function nothingAt(topic: string, partition: number, next: number): Fetched {
  const records = new RecordList(topic, partition);
  return { topic, partition, records, next, end: Number.POSITIVE_INFINITY, isOutOfRange: false };
}

export function recreated(topic: string, partition: number, sign: string): KafkaError {
  return new KafkaError(
    'TOPIC_RECREATED',
    `\`${topic}\` is not the topic that was read before: in partition ${partition}, ${sign}. Use another name.`,
  );
}
