import type { Socket } from 'node:net';
import type { KafkaConfig } from 'kafkajs';
import { ConnectionError, worstOf } from './failure.ts';
import { Session } from './kafkajs-adapter.ts';

const CONNECTION_TIMEOUT = 5000;
const HANDSHAKE_TIMEOUT = 10_000;
const REQUEST_TIMEOUT = 30_000;
const HURRIED_TIMEOUT = 10_000;
const CHECK_EVERY = 1000;
/** After this long with no answer, it is worth asking the other brokers whether this one is still in the cluster. */
const SUSPECT_AFTER = 2000;

export interface ConnectionHost {
  readonly config: KafkaConfig;
  /** Once it is aborted, timeouts are shorter. */
  readonly hurry?: AbortSignal;
  /** Called about every second while an answer is overdue. */
  onSilent(address: string): void;
  onThrottle(address: string, milliseconds: number): void;
}

interface Waiter {
  readonly timeout: number;
  reject(error: Error): void;
}

/**
 * One socket to a broker, with timeouts and throttling. A broker answers in order, so a timeout measures how long it has
 * been silent, and not the age of a request. Any timeout or socket error fails every request and closes it for good.
 */
export class Connection {
  private readonly session: Session;
  private readonly ready: Promise<void>;
  private readonly waiters = new Set<Waiter>();
  private socket: Socket | undefined;
  private failure: ConnectionError | undefined;
  private watchdog: NodeJS.Timeout | undefined;
  private heardAt = 0;
  private throttledUntil = 0;

  constructor(
    private readonly address: string,
    private readonly host: ConnectionHost,
  ) {
    const { clientId = 'rxcube', connectionTimeout = CONNECTION_TIMEOUT, authenticationTimeout } = host.config;
    this.session = new Session(
      address,
      { ...host.config, clientId, connectionTimeout },
      {
        onSocket: (socket) => this.adopt(socket),
        around: (send, timeout) => this.request(send, timeout),
        onThrottle: (milliseconds) => {
          this.throttledUntil = Math.max(this.throttledUntil, performance.now() + milliseconds);
          host.onThrottle(address, milliseconds);
        },
        errorOf: worstOf,
      },
    );
    const handshakeTimeout = Math.max(connectionTimeout, authenticationTimeout ?? HANDSHAKE_TIMEOUT);
    this.ready = this.watched(() => this.session.connect(), handshakeTimeout);
    this.ready.catch(() => this.close('could not sign in'));
  }

  get isClosed(): boolean {
    return this.failure !== undefined;
  }

  /** Whether a new request would have to wait. */
  get isBusy(): boolean {
    return this.waiters.size > 0 || this.throttledUntil > performance.now();
  }

  async use<T>(work: (session: Session) => Promise<T>): Promise<T> {
    await this.ready;
    return work(this.session);
  }

  /** @param reason Completes "the broker at host:port …". */
  close(reason: string): void {
    if (this.failure) return;
    const isTimeout = this.waiters.size > 0 && this.silence > SUSPECT_AFTER;
    this.failure = new ConnectionError(`the broker at ${this.address} ${reason}`, isTimeout);
    clearInterval(this.watchdog);
    for (const { reject } of this.waiters) reject(this.failure);
    this.waiters.clear();
    // With an error, so that kafkajs clears its own timer.
    this.socket?.destroy(this.failure);
  }

  private get silence(): number {
    return performance.now() - Math.max(this.heardAt, this.throttledUntil);
  }

  private adopt(socket: Socket): void {
    this.socket = socket.setNoDelay();
    socket.on('data', () => {
      this.heardAt = performance.now();
    });
    // These run before kafkajs's listeners, which would report a broker that dies during the handshake as a wrong password.
    socket.on('error', ({ message, code }: NodeJS.ErrnoException) =>
      this.close(`cannot be reached (${message || code})`),
    );
    for (const event of ['end', 'close']) socket.on(event, () => this.close('closed the connection'));
    if (this.failure) socket.destroy(this.failure);
  }

  private request<T>(send: () => Promise<T>, timeout = 0): Promise<T> {
    const afterThrottle = async (): Promise<T> => {
      // The watchdog keeps the process alive meanwhile, and only for as long as the connection is open.
      while (this.throttledUntil > performance.now() && !this.failure)
        await new Promise((resolve) => setTimeout(resolve, this.throttledUntil - performance.now()).unref());
      return send();
    };
    return this.watched(afterThrottle, Math.max(timeout, this.host.config.requestTimeout ?? REQUEST_TIMEOUT));
  }

  private watched<T>(work: () => Promise<T>, timeout: number): Promise<T> {
    if (this.failure) return Promise.reject(this.failure);
    if (this.waiters.size === 0) {
      this.heardAt = performance.now();
      // If this process was the one that stalled, the answer is waiting to be read, which happens before an immediate.
      this.watchdog = setInterval(() => setImmediate(() => this.check()), CHECK_EVERY);
    }
    return new Promise((resolve, reject) => {
      const waiter = { timeout, reject };
      const forget = (): void => {
        if (this.waiters.delete(waiter) && this.waiters.size === 0) clearInterval(this.watchdog);
      };
      this.waiters.add(waiter);
      work()
        .finally(forget)
        .then(resolve, (error: Error) => {
          if (error?.name?.startsWith('KafkaJSConnection')) this.close(`cannot be reached (${error.message})`);
          reject(error?.name?.startsWith('KafkaJSConnection') ? this.failure : error);
        });
    });
  }

  private check(): void {
    const [first] = this.waiters;
    if (first === undefined) return;
    const { silence } = this;
    const timeout = this.host.hurry?.aborted ? Math.min(first.timeout, HURRIED_TIMEOUT) : first.timeout;
    if (silence > timeout) this.close(`did not answer for ${timeout} ms`);
    else if (silence > SUSPECT_AFTER) this.host.onSilent(this.address);
  }
}
