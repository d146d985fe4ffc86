/**
 * Everything that leans on the internals of kafkajs 2.2.4. kafkajs opens a socket, signs in, frames requests, and encodes
 * the small ones. Its cluster, retries, timeouts and throttling are not used. The test beside this file fails if the
 * internals change.
 */
import type { Socket } from 'node:net';
import type { Broker, ISocketFactory, KafkaConfig } from 'kafkajs';
import KafkajsBroker from 'kafkajs/src/broker/index.js';
import ConnectionPool from 'kafkajs/src/network/connectionPool.js';
import defaultSocketFactory from 'kafkajs/src/network/socketFactory.js';
import Encoder from 'kafkajs/src/protocol/encoder.js';
import errors from 'kafkajs/src/protocol/error.js';

/** An error code in a response, and the topic that it is for. */
export interface Coded {
  readonly code: number;
  readonly topic?: string;
}

export interface KnownError {
  readonly type: string;
  readonly code: number;
  readonly retriable: boolean;
  readonly message: string;
}

/** A request that is encoded and decoded outside kafkajs. */
export interface Request<T> {
  readonly name: string;
  readonly key: number;
  readonly version: number;
  readonly body: Buffer;
  /** If it gives any `codes`, the request fails with the worst of them. */
  decode(response: Buffer): T & { readonly throttleTime: number; readonly codes?: readonly Coded[] };
}

export interface SessionHooks {
  onSocket(socket: Socket): void;
  /** Runs each request. `timeout` is set for those that the broker may hold for long, such as JoinGroup. */
  around<T>(send: () => Promise<T>, timeout?: number): Promise<T>;
  onThrottle(milliseconds: number): void;
  /** Makes the error for the codes of a response. */
  errorOf(codes: readonly Coded[]): Error;
}

interface Decoded {
  throttleTime?: number;
  clientSideThrottleTime?: number;
  codes?: readonly Coded[];
}

interface Exchange {
  readonly request: object;
  readonly response: { decode(bytes: Buffer): Decoded | Promise<Decoded>; parse(decoded: Decoded): unknown };
  readonly requestTimeout?: number;
}

interface Pool {
  readonly pool: {
    requestQueue: { scheduleCheckPendingRequests(): void };
    send(exchange: Exchange): Promise<unknown>;
  }[];
  send(exchange: Exchange): Promise<unknown>;
}

type Internal<T> = new (options?: object) => T;
type Versioned = Broker & { readonly versions: Record<number, { maxVersion: number } | undefined> };

export const KNOWN_ERRORS: readonly KnownError[] = (errors as { errorCodes: KnownError[] }).errorCodes;

/** The names of the requests that kafkajs can encode, such as `joinGroup`. */
export const REQUEST_NAMES: readonly string[] = Object.getOwnPropertyNames(
  (KafkajsBroker as Internal<Broker>).prototype,
).filter((name) => !/^(constructor|isConnected|connect|disconnect)$/.test(name));

const UNSUPPORTED_VERSION = 35;

const ignore = (): void => {};
const SILENT = { namespace: (): object => SILENT, debug: ignore, info: ignore, warn: ignore, error: ignore };

/** kafkajs reports only the first error of a response, without its topic, and drops the number of one that it does not know. */
function codesIn(part: unknown, outerTopic?: string): Coded[] {
  if (typeof part !== 'object' || part === null || Buffer.isBuffer(part)) return [];
  const { errorCode: code, topic = outerTopic } = part as { errorCode?: number; topic?: string };
  return [...(code ? [{ code, topic }] : []), ...Object.values(part).flatMap((inner) => codesIn(inner, topic))];
}

/** One socket to one broker. It never connects again. */
export class Session {
  private readonly pool: Pool;
  private readonly broker: Versioned;

  constructor(
    address: string,
    config: KafkaConfig,
    private readonly hooks: SessionHooks,
  ) {
    const { ssl, sasl, clientId, connectionTimeout, reauthenticationThreshold } = config;
    const open = config.socketFactory ?? (defaultSocketFactory as () => ISocketFactory)();
    const socketFactory: ISocketFactory = (target) => {
      const socket = open(target);
      hooks.onSocket(socket);
      return socket;
    };
    const colon = address.lastIndexOf(':');
    this.pool = new (ConnectionPool as Internal<Pool>)({
      host: address.slice(0, colon).replace(/^\[|\]$/g, ''),
      port: Number(address.slice(colon + 1)),
      ssl,
      sasl,
      clientId,
      connectionTimeout,
      reauthenticationThreshold,
      socketFactory,
      enforceRequestTimeout: false,
      logger: SILENT,
    });
    // Nothing waits in this queue, but its timer would fire every millisecond all the same.
    this.pool.pool[0].requestQueue.scheduleCheckPendingRequests = ignore;
    this.pool.send = (exchange) => hooks.around(() => this.exchange(exchange), exchange.requestTimeout);
    this.broker = new (KafkajsBroker as Internal<Versioned>)({ connectionPool: this.pool, logger: SILENT });
  }

  /** Connects, learns the broker's versions, and signs in. */
  connect(): Promise<void> {
    return this.broker.connect();
  }

  /** The highest version of a request that the broker takes. */
  versionOf(key: number): number {
    return this.broker.versions[key]?.maxVersion ?? -1;
  }

  /** Sends one of `REQUEST_NAMES`. */
  call(name: string, fields: unknown): Promise<unknown> {
    return (this.broker as unknown as Record<string, (fields: unknown) => Promise<unknown>>)[name](fields);
  }

  send<T>({ name, key, version, body, decode }: Request<T>): Promise<T> {
    // A broker hangs up on a version that it does not know, which would look like an outage.
    if (version > this.versionOf(key)) return Promise.reject(this.hooks.errorOf([{ code: UNSUPPORTED_VERSION }]));
    const encode = async (): Promise<object> =>
      new (Encoder as Internal<{ writeBuffer(bytes: Buffer): object }>)().writeBuffer(body);
    const request = { apiKey: key, apiVersion: version, apiName: name, encode };
    const parse = (decoded: Decoded): Decoded => {
      if (decoded.codes?.length) throw this.hooks.errorOf(decoded.codes);
      return decoded;
    };
    return this.pool.send({ request, response: { decode, parse } }) as Promise<T>;
  }

  private exchange({ request, response }: Exchange): Promise<unknown> {
    const decode = async (bytes: Buffer): Promise<Decoded> => {
      const decoded = await response.decode(bytes);
      const throttleTime = decoded.clientSideThrottleTime || decoded.throttleTime;
      if (throttleTime) this.hooks.onThrottle(throttleTime);
      return { ...decoded, clientSideThrottleTime: 0 };
    };
    const parse = async (decoded: Decoded): Promise<unknown> => {
      try {
        return await response.parse(decoded);
      } catch (error) {
        const codes = codesIn(decoded);
        // kafkajs answers this one itself, by joining again with the id that it was given.
        if (codes.length === 0 || (error as Error).name === 'KafkaJSMemberIdRequired') throw error;
        throw this.hooks.errorOf(codes);
      }
    };
    return this.pool.pool[0].send({ request, response: { decode, parse } });
  }
}
