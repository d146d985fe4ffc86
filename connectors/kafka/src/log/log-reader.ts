import type { Client } from '../client.ts';
import type { Partition } from '../protocol/metadata.ts';
import type { Retry } from '../protocol/retry.ts';
import { type Fetched, type FetchPlace, fetchOnce } from './fetch.ts';
import { partitionKey, placeOf } from './offsets.ts';
import { Positions, type Reading } from './positions.ts';

const DISCOVER_EVERY = 10_000;
const LONGEST_IDLE = 500;

/** What came of one fetch. */
interface Answer {
  readonly leader: number;
  readonly asked: readonly string[];
  readonly fetched: readonly Fetched[];
}

/**
 * Reads some partitions, with one fetch in flight for each broker while the last is being worked on. A partition that
 * fails is left out of the fetches for a moment, so it holds up no other.
 */
export class LogReader {
  private readonly positions: Positions;
  private readonly inFlight = new Map<number, Promise<Answer>>();
  /** The partitions of the fetches in flight. */
  private readonly busy = new Set<string>();
  /** The partitions whose last fetch failed, and when to try each again. */
  private readonly failing = new Map<string, { readonly retry: Retry; readonly at: number }>();
  private discoverAt = 0;
  private sentAt = 0;
  private turn = 0;

  constructor(
    private readonly client: Client,
    private readonly reading: Reading,
  ) {
    this.positions = new Positions(client, reading);
  }

  get lag(): number {
    return this.positions.lag;
  }

  /** What each fetch brought, even if nothing. A partition that is new comes once with no records, to give its start. */
  async *fetches(): AsyncGenerator<readonly Fetched[]> {
    const { signal } = this.reading;
    try {
      while (!signal.aborted) {
        if (Date.now() >= this.discoverAt) yield await this.discover();
        await this.send(this.positions.open);
        const fetched = await this.receive();
        if (fetched.length === 0) continue;
        await this.send(this.positions.open);
        yield fetched;
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  private async discover(): Promise<Fetched[]> {
    const { discoverEvery = DISCOVER_EVERY } = this.reading;
    const found = await this.positions.discover();
    // A run that finds itself caught up must still notice a topic that was made again.
    const first = await this.fetchEach(this.discoverAt === 0 ? this.positions.resumed : []);
    const again = await this.fetchEach(first.filter(({ end, next }) => end < next).map(keyOf));
    this.discoverAt = Date.now() + discoverEvery;
    return [...found, ...first, ...again];
  }

  /** Fetches each of some partitions once. */
  private async fetchEach(keys: readonly string[]): Promise<Fetched[]> {
    const all: Fetched[] = [];
    for (const left = new Set(keys); left.size > 0; ) {
      this.reading.signal.throwIfAborted();
      await this.send([...left]);
      for (const fetched of await this.receive()) {
        left.delete(keyOf(fetched));
        all.push(fetched);
      }
    }
    return all;
  }

  /** Starts a fetch at each broker that has none in flight, and that leads any of these partitions. */
  private async send(wanted: readonly string[]): Promise<void> {
    this.sentAt = performance.now();
    const keys = wanted.filter((key) => !this.busy.has(key) && (this.failing.get(key)?.at ?? 0) <= this.sentAt);
    // A response has a limit, so each partition takes its turn to come first.
    keys.push(...keys.splice(0, this.turn++ % (keys.length || 1)));
    const leaderships = await Promise.all(keys.map((key) => this.leadershipOf(key)));
    const byLeader = new Map<number, FetchPlace[]>();
    leaderships.forEach((leadership, i) => {
      if (leadership === undefined || this.inFlight.has(leadership.leader)) return;
      const { leader, leaderEpoch } = leadership;
      if (!byLeader.has(leader)) byLeader.set(leader, []);
      byLeader.get(leader)?.push({ ...this.positions.nextFetch(keys[i]), leaderEpoch });
      this.busy.add(keys[i]);
    });
    for (const [leader, places] of byLeader) {
      const answer = this.fetch(leader, places);
      answer.catch(() => {});
      this.inFlight.set(leader, answer);
    }
  }

  private async leadershipOf(key: string): Promise<Partition | undefined> {
    const { topic, partition } = placeOf(key);
    return this.client.leadershipOf(topic, partition).catch((error) => void this.fail(key, error));
  }

  private async fetch(leader: number, places: readonly FetchPlace[]): Promise<Answer> {
    const answers = await this.client
      .broker(leader)
      .then((broker) => fetchOnce(broker, places))
      .catch((error: Error) => places.map(({ topic, partition }) => ({ topic, partition, error })));
    const fetched: Fetched[] = [];
    for (const answer of answers) {
      const key = keyOf(answer);
      if ('error' in answer) {
        this.fail(key, answer.error);
        continue;
      }
      this.failing.get(key)?.retry.succeeded();
      this.failing.delete(key);
      fetched.push(answer);
    }
    return { leader, asked: places.map(keyOf), fetched };
  }

  /** Throws unless the partition is worth another try. By then it may be that of another topic by the same name. */
  private fail(key: string, error: unknown): void {
    const retry = this.failing.get(key)?.retry ?? this.client.retry();
    this.failing.set(key, { retry, at: performance.now() + retry.failed(error) });
    this.positions.doubt(key);
  }

  /** What the next answer brings. It gives nothing if a retry falls due first, or the reading is stopped. */
  private async receive(): Promise<Fetched[]> {
    const answer = await this.nextAnswer();
    if (answer === undefined) return [];
    this.inFlight.delete(answer.leader);
    // Not only those that were answered: a throttled fetch names none.
    for (const key of answer.asked) this.busy.delete(key);
    const accepted: Fetched[] = [];
    for (const fetched of answer.fetched) accepted.push(await this.positions.accept(fetched));
    return accepted;
  }

  private nextAnswer(): Promise<Answer | undefined> {
    const { signal } = this.reading;
    const now = performance.now();
    let idle = LONGEST_IDLE;
    for (const { at } of this.failing.values()) if (at > this.sentAt) idle = Math.min(idle, at - now);
    let stop = (): void => {};
    const timer = setTimeout(() => stop(), Math.max(1, idle));
    return new Promise<Answer | undefined>((resolve, reject) => {
      stop = () => resolve(undefined);
      signal.addEventListener('abort', stop);
      if (signal.aborted) stop();
      Promise.race(this.inFlight.values()).then(resolve, reject);
    }).finally(() => {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
    });
  }
}

const keyOf = ({ topic, partition }: { topic: string; partition: number }): string => partitionKey(topic, partition);
