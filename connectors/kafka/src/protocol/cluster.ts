import type { KafkaConfig } from 'kafkajs';
import { KafkaError } from '../errors.ts';
import { type Broker, type BrokerHost, BrokerLink } from './broker.ts';
import { ConnectionError, type Failure } from './failure.ts';
import { type Metadata, metadataRequest } from './metadata.ts';

/** How long one broker has to answer a question that any could, before the next is asked too. */
const ASK_NEXT_AFTER = 500;

/** The brokers last heard of. Clients with the same settings share them, so one that starts late needs no live bootstrap broker. */
const learnt = new WeakMap<KafkaConfig, ReadonlyMap<number, string>>();

/** The brokers of a cluster. Each has its own connections, so a failure of one leaves the others alone. */
export class Cluster {
  private readonly links = new Map<string, BrokerLink>();
  private readonly suspects = new Set<string>();
  private readonly host: BrokerHost;
  private bootstrap: readonly string[] | undefined;
  private turn = 0;
  private closed = false;

  constructor(host: Omit<BrokerHost, 'onSilent'>) {
    this.host = { ...host, onSilent: (address) => void this.checkOn(address) };
  }

  /** Whether any broker has ever answered. */
  get wasReached(): boolean {
    return learnt.has(this.host.config);
  }

  /** Whether the last request to every broker went unanswered. */
  get isDown(): boolean {
    return [...this.links.values()].every(({ isUnreachable }) => isUnreachable);
  }

  get isClosed(): boolean {
    return this.closed;
  }

  addressOf(nodeId: number): string | undefined {
    return learnt.get(this.host.config)?.get(nodeId);
  }

  at(address: string): Broker {
    return this.link(address).broker;
  }

  /** @param except A broker not to ask. */
  async metadata(topics: readonly string[] | 'all', except?: string): Promise<Metadata> {
    const metadata = await this.askAny(async (broker) => {
      const answer = await broker.send('metadata', metadataRequest(topics));
      if (answer.brokers.size === 0) throw new ConnectionError('a broker is still starting');
      return answer;
    }, except);
    learnt.set(this.host.config, metadata.brokers);
    return metadata;
  }

  /** Gives the first answer. Another broker is asked whenever one fails or is slow, until all have been. */
  async askAny<T>(ask: (broker: Broker) => Promise<T>, except?: string): Promise<T> {
    const waiting = (await this.candidates()).filter(({ address }) => address !== except);
    let timer: NodeJS.Timeout | undefined;
    return new Promise<T>((resolve, reject) => {
      let asking = 0;
      const askNext = (failure?: Failure): void => {
        clearTimeout(timer);
        const link = this.closed ? undefined : waiting.shift();
        if (link === undefined) {
          if (asking === 0) reject(failure ?? new ConnectionError('there is no broker to ask'));
          return;
        }
        asking++;
        timer = setTimeout(askNext, ASK_NEXT_AFTER);
        ask(link.broker).then(resolve, (error: Failure) => {
          asking--;
          if (!(error instanceof ConnectionError)) return reject(error);
          this.bootstrap = undefined;
          askNext(error);
        });
      };
      askNext();
    }).finally(() => {
      waiting.length = 0;
      clearTimeout(timer);
    });
  }

  close(): void {
    this.closed = true;
    for (const link of this.links.values()) link.close('is no longer needed');
  }

  private link(address: string): BrokerLink {
    if (this.closed) throw new KafkaError('UNAVAILABLE', 'The connection to Kafka has been closed.');
    const link = this.links.get(address) ?? new BrokerLink(address, this.host);
    this.links.set(address, link);
    return link;
  }

  /** The likeliest to answer come first. Equals take turns, so that one broker's outdated view does not last. */
  private async candidates(): Promise<BrokerLink[]> {
    const known = [...(learnt.get(this.host.config)?.values() ?? [])];
    known.push(...known.splice(0, this.turn++ % (known.length || 1)));
    const bootstrap = this.bootstrap ?? (await this.listBootstrap(known.length > 0));
    this.bootstrap = bootstrap;
    const links = [...new Set([...known, ...bootstrap])].map((address) => this.link(address));
    return links.sort((a, b) => a.slowness - b.slowness);
  }

  private async listBootstrap(canDoWithout: boolean): Promise<readonly string[]> {
    const { brokers } = this.host.config;
    try {
      return typeof brokers === 'function' ? await brokers() : brokers;
    } catch (error) {
      if (canDoWithout) return [];
      throw new ConnectionError(`kafka.brokers threw: ${(error as Error).message}`);
    }
  }

  /** The cluster drops a frozen broker and moves its work well before a request times out, so there is no need to wait. */
  private async checkOn(address: string): Promise<void> {
    if (this.suspects.has(address) || !this.wasReached) return;
    this.suspects.add(address);
    const metadata = await this.metadata([], address).catch(() => undefined);
    this.suspects.delete(address);
    if (metadata && ![...metadata.brokers.values()].includes(address))
      this.links.get(address)?.close('does not answer, and has left the cluster');
  }
}
