import type { KafkaConfig } from 'kafkajs';
import { KafkaError } from '../errors.ts';
import { logEvent } from '../log-entry.ts';
import type { ConnectionOptions } from '../options.ts';
import { ConnectionError, type Failure, isFailure, rootOf } from './failure.ts';

const LONGEST_PAUSE = 500;
/** A leader that moves or a transaction that is still ending takes less than this, and is not worth a line. */
const QUIET_FOR = 1000;
const LOG_EVERY = { retrying: 10_000, throttled: 60_000 };
const CORRUPT_FETCHES = 3;

const loggedAt = new WeakMap<KafkaConfig, Partial<Record<keyof typeof LOG_EVERY, number>>>();

/** Logs a warning, unless a client with the same settings has just logged one of its kind. Tells whether it did. */
export function warnSeldom(
  options: ConnectionOptions,
  event: keyof typeof LOG_EVERY,
  message: string,
  fields: Record<string, unknown>,
): boolean {
  const times = loggedAt.get(options.kafka) ?? {};
  if (performance.now() - (times[event] ?? Number.NEGATIVE_INFINITY) < LOG_EVERY[event]) return false;
  loggedAt.set(options.kafka, { ...times, [event]: performance.now() });
  logEvent(options, 'warn', event, message, fields);
  return true;
}

const reasonOf = ({ message, type }: Failure): string => `${message.replace(/\.$/, '')}${type ? ` (${type})` : ''}`;

/** A request that a broker will not take, however often it is sent. */
export class Refusal extends KafkaError {
  /** The protocol's name for the error. */
  readonly type: string | undefined;

  constructor(address: string, failure: Failure) {
    super('REFUSED', `Kafka at ${address} refused: ${reasonOf(failure)}.`);
    this.type = failure.type;
  }
}

export interface RetryHost {
  readonly options: ConnectionOptions;
  /** For how many milliseconds to go on, as things stand. */
  patience(): number;
  /** Whether any broker has ever answered. */
  wasReached(): boolean;
  onRetry(failure: Failure): void;
}

/** The failures in a row of one piece of work. Time counts from the first, so a request that timed out is still retried. */
export class Retry {
  private since: number | undefined;
  private failures = 0;
  private corruptions = 0;
  private wasLogged = false;

  constructor(private readonly host: RetryHost) {}

  /** Gives the milliseconds to wait before the next try, or throws if there should be none. */
  failed(thrown: unknown): number {
    if (thrown instanceof KafkaError) {
      if (thrown.code === 'CORRUPT_BATCH' && ++this.corruptions < CORRUPT_FETCHES) return LONGEST_PAUSE;
      throw thrown;
    }
    const failure = rootOf(thrown);
    if (!isFailure(failure)) throw thrown;
    const { options } = this.host;
    const address = Array.isArray(options.kafka.brokers) ? options.kafka.brokers.join(', ') : 'the brokers';
    if (!failure.retriable) throw new Refusal(address, failure);
    this.since ??= performance.now();
    const elapsed = Math.round(performance.now() - this.since);
    const reason = reasonOf(failure);
    if (elapsed >= this.host.patience()) {
      const advice = this.host.wasReached() ? '' : ' Check the address, and whether it needs TLS or SASL.';
      throw new KafkaError(
        'UNAVAILABLE',
        `Kafka at ${address} was still unavailable after retrying: ${reason}.${advice}`,
      );
    }
    const isNotable = elapsed >= QUIET_FOR || (failure instanceof ConnectionError && failure.isTimeout);
    if (isNotable && warnSeldom(options, 'retrying', `Retrying: ${reason}.`, { reason, elapsed }))
      this.wasLogged = true;
    this.host.onRetry(failure);
    return Math.min(2 * 1.5 ** this.failures++, LONGEST_PAUSE);
  }

  succeeded(): void {
    if (!this.wasLogged) return;
    const elapsed = Math.round(performance.now() - (this.since as number));
    logEvent(this.host.options, 'info', 'recovered', `Kafka answered after ${elapsed} ms of retrying.`, { elapsed });
  }
}
