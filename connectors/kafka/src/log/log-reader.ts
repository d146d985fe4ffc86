import type { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { type Fetched, fetchFrom } from './fetch.ts';
import { boundOf, limitOf, type Mark, type Marks, partitionKey, partitionKeysOf, placeOf } from './offsets.ts';
import { RecordList } from './record-list.ts';

const DISCOVER_EVERY = 10_000;

export interface Reading {
  readonly topics: readonly string[];
  readonly owns?: (partition: number) => boolean;
  readonly from: Marks | undefined;
  /** Nothing is read beyond these offsets, nor from a partition that has none. */
  readonly until?: Marks;
  readonly discoverEvery?: number;
  readonly signal: AbortSignal;
}

/** Reads some partitions, with one fetch in flight for each broker while the last is being worked on. */
export class LogReader {
  /** How far each partition has been fetched. */
  private readonly marks = new Map<string, Mark>();
  private readonly ends = new Map<string, number>();
  /** The partitions whose last record has been seen again since the connection was made. */
  private readonly verified = new Set<string>();
  private readonly inFlight = new Map<number, Promise<{ leader: number; fetched: Fetched[] }>>();
  private readonly busy = new Set<string>();
  private discoverAt = 0;
  private turn = 0;

  constructor(
    private readonly client: Client,
    private readonly reading: Reading,
  ) {}

  get lag(): number {
    return [...this.marks].reduce((sum, [key, [next]]) => sum + Math.max(0, (this.ends.get(key) ?? 0) - next), 0);
  }

  /** What each fetch brought, even if nothing. A partition that is new comes once with no records, to give its start. */
  async *fetches(): AsyncGenerator<readonly Fetched[]> {
    const { signal } = this.reading;
    let stop = (): void => {};
    const onAbort = (): void => stop();
    signal.addEventListener('abort', onAbort);
    try {
      while (!signal.aborted) {
        if (Date.now() >= this.discoverAt) yield await this.discover();
        await this.send();
        const answer = await new Promise<{ leader: number; fetched: Fetched[] } | undefined>((resolve, reject) => {
          stop = () => resolve(undefined);
          if (signal.aborted) stop();
          if (this.inFlight.size === 0) setTimeout(stop, 500);
          else Promise.race(this.inFlight.values()).then(resolve, reject);
        });
        if (answer === undefined) continue;
        this.inFlight.delete(answer.leader);
        const fetched: Fetched[] = [];
        for (const one of answer.fetched) fetched.push(await this.accept(one));
        await this.send();
        yield fetched;
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      signal.removeEventListener('abort', onAbort);
    }
  }

  private async discover(): Promise<Fetched[]> {
    const { topics, owns, from, discoverEvery = DISCOVER_EVERY } = this.reading;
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
    // A run that finds itself caught up must still notice a topic that was made again.
    const resumed = this.discoverAt === 0 ? stored.filter((key) => this.marks.has(key)) : [];
    for (const fetched of resumed.length > 0 ? await this.fetch(resumed) : []) {
      const accepted = await this.accept(fetched);
      const again =
        accepted.end < accepted.next ? await this.fetch([partitionKey(fetched.topic, fetched.partition)]) : [];
      found.push(accepted, ...(await Promise.all(again.map((one) => this.accept(one)))));
    }
    this.discoverAt = Date.now() + discoverEvery;
    return found;
  }

  private async send(): Promise<void> {
    const byLeader = new Map<number, string[]>();
    const keys = [...this.marks].flatMap(([key, [next]]) =>
      this.busy.has(key) || next >= limitOf(this.reading.until, key) ? [] : key,
    );
    // A response has a limit, so each partition takes its turn to come first.
    keys.push(...keys.splice(0, this.turn++ % (keys.length || 1)));
    for (const key of keys) {
      const leader = await this.client.retrying(() => this.client.leaderOf(placeOf(key).topic, placeOf(key).partition));
      if (!this.inFlight.has(leader)) byLeader.set(leader, [...(byLeader.get(leader) ?? []), key]);
    }
    for (const [leader, own] of byLeader) {
      for (const key of own) this.busy.add(key);
      const answer = this.fetch(own).then((fetched) => ({ leader, fetched }));
      answer.catch(() => {});
      this.inFlight.set(leader, answer);
    }
  }

  /** After a failure the partitions may have other leaders, or be those of another topic by the same name. */
  private fetch(keys: readonly string[]): Promise<Fetched[]> {
    let attempts = 0;
    return this.client.retrying(async () => {
      if (attempts++ > 0) for (const key of keys) this.verified.delete(key);
      const places = keys.map((key) => {
        const [next, lastOffset = next] = this.marks.get(key) as Mark;
        return { ...placeOf(key), offset: this.verified.has(key) ? next : lastOffset };
      });
      const leaders: number[] = [];
      for (const { topic, partition } of places) leaders.push(await this.client.leaderOf(topic, partition));
      const fetches = [...new Set(leaders)].map(async (leader) =>
        fetchFrom(
          await this.client.broker(leader),
          places.filter((_, i) => leaders[i] === leader),
        ),
      );
      return (await Promise.all(fetches)).flat();
    });
  }

  private async accept(fetched: Fetched): Promise<Fetched> {
    const { topic, partition, end } = fetched;
    const key = partitionKey(topic, partition);
    const [next, lastOffset, lastTime] = this.marks.get(key) as Mark;
    const { records } = fetched;
    this.busy.delete(key);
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
