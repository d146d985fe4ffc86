import type { Client } from '../client.ts';
import { type Fetched, fetchFrom } from './fetch.ts';
import { partitionKey, placeOf } from './offsets.ts';
import { Positions, type Reading } from './positions.ts';

const DISCOVER_EVERY = 10_000;

/** Reads some partitions, with one fetch in flight for each broker while the last is being worked on. */
export class LogReader {
  private readonly positions: Positions;
  private readonly inFlight = new Map<number, Promise<{ leader: number; fetched: Fetched[] }>>();
  private readonly busy = new Set<string>();
  private discoverAt = 0;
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
    const { discoverEvery = DISCOVER_EVERY } = this.reading;
    const found = await this.positions.discover();
    // A run that finds itself caught up must still notice a topic that was made again.
    const resumed = this.discoverAt === 0 ? this.positions.resumed : [];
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
    const keys = this.positions.open.filter((key) => !this.busy.has(key));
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
      if (attempts++ > 0) for (const key of keys) this.positions.doubt(key);
      const places = keys.map((key) => this.positions.nextFetch(key));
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

  private accept(fetched: Fetched): Promise<Fetched> {
    this.busy.delete(partitionKey(fetched.topic, fetched.partition));
    return this.positions.accept(fetched);
  }
}
