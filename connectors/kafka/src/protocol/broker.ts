import type { Broker as KafkajsRequests } from 'kafkajs';
import { Connection, type ConnectionHost } from './connection.ts';
import { ConnectionError, type Failure } from './failure.ts';
import { REQUEST_NAMES, type Request, type Session } from './kafkajs-adapter.ts';
import { type Resources, withPermission } from './permissions.ts';

/** Makes a request, given the highest version of each that the broker takes. */
export type RequestMaker<T> = (versionOf: (key: number) => number) => Request<T>;

/** The requests that can be sent to one broker: those that kafkajs encodes, and with `send`, any other. */
export type Broker = KafkajsRequests & {
  send<T>(name: string, make: RequestMaker<T>, resources?: Resources): Promise<T>;
};

export interface BrokerHost extends ConnectionHost {
  onFailure(address: string, failure: Failure): void;
}

/** The connections to one broker, which are opened when they are needed. A fetch waits for records, so it has its own. */
export class BrokerLink {
  readonly broker: Broker;
  private readonly connections = new Map<'fetch' | 'other', Connection>();
  private hasFailed = false;

  constructor(
    readonly address: string,
    private readonly host: BrokerHost,
  ) {
    const calls = REQUEST_NAMES.map((name) => [
      name,
      (fields: Resources) => this.run(name, fields, (session) => session.call(name, fields)),
    ]);
    const send: Broker['send'] = (name, make, resources) =>
      this.run(name, resources, (session) => session.send(make((key) => session.versionOf(key))));
    this.broker = { ...Object.fromEntries(calls), send };
  }

  get isUnreachable(): boolean {
    return this.hasFailed;
  }

  /** How slow an answer is likely to be, from 0 for an idle connection to 3 for a broker that has just failed. */
  get slowness(): number {
    const connection = this.connections.get('other');
    if (this.hasFailed) return 3;
    if (connection === undefined || connection.isClosed) return 1;
    return connection.isBusy ? 2 : 0;
  }

  close(reason: string): void {
    for (const connection of this.connections.values()) connection.close(reason);
  }

  private async run<T>(name: string, named: Resources | undefined, work: (session: Session) => Promise<T>): Promise<T> {
    const kind = name === 'fetch' ? 'fetch' : 'other';
    try {
      let connection = this.connections.get(kind);
      if (connection === undefined || connection.isClosed) connection = new Connection(this.address, this.host);
      this.connections.set(kind, connection);
      const answer = await connection.use(work);
      this.hasFailed = false;
      return answer;
    } catch (error) {
      this.hasFailed = error instanceof ConnectionError;
      this.host.onFailure(this.address, error as Failure);
      throw withPermission(error, name, named);
    }
  }
}
