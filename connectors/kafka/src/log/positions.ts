import type { Client } from '../client.ts';
import { KafkaError, type RecordPlace } from '../errors.ts';
import type { Fetched } from './fetch.ts';
import { boundOf, limitOf, type Mark, type Marks, partitionKey, partitionKeysOf, placeOf } from './offsets.ts';
import { RecordList } from './record-list.ts';

export interface Reading {
  readonly topics: readonly string[];
  readonly owns?: (partition: number) => boolean;
  readonly from: Marks | undefined;
  /** Nothing is read beyond these offsets, nor from a partition that has none. */
  readonly until?: Marks;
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
    this.verified.delete(key);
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
      const records = new RecordList(topic, partition);
      found.push({ topic, partition, records, next: mark[0], end: Number.POSITIVE_INFINITY, isOutOfRange: false });
    }
    return found;
  }

  /** Moves a partition on by what a fetch brought, and gives the part of that which is new. */
  async accept(fetched: Fetched): Promise<Fetched> {
    const { topic, partition, end } = fetched;
    const key = partitionKey(topic, partition);
    const [next, lastOffset, lastTime] = this.marks.get(key) as Mark;
    const { records } = fetched;
    if (fetched.isOutOfRange) {
      const start = await boundOf(this.client, topic, partition, 'start');
      if (next < start) {
        const message = `Offsets ${next} to ${start - 1} of \`${topic}\`, partition ${partition}, were deleted before they were read, so the result cannot be made whole. Lengthen the topic's retention, and use another name.`;
        throw new KafkaError('OFFSETS_LOST', message);
      }
      if (this.verified.has(key) || (lastOffset ?? next) >= start)
        throw recreated(topic, partition, `it now ends before offset ${next}`);
    } else if (!this.verified.has(key)) {
      // Compaction may have removed the last record, but cannot have put another in its place.
      if (records.takeBefore(next).some(({ offset, timestamp }) => offset !== lastOffset || timestamp !== lastTime)) {
        throw recreated(topic, partition, `offset ${lastOffset} now holds another record`);
      }
    }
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
}

function recreated(topic: string, partition: number, sign: string): KafkaError {
  return new KafkaError(
    'TOPIC_RECREATED',
    `\`${topic}\` is not the topic that was read before: in partition ${partition}, ${sign}. Use another name.`,
  );
}
