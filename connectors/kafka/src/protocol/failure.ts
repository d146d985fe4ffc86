/** The ways in which a request fails, and which of them are worth another try. */
import { type Coded, KNOWN_ERRORS } from './kafkajs-adapter.ts';

/** An error of a request. `type` is the protocol's name for it, as kafkajs spells it. */
export interface Failure extends Error {
  readonly type?: string;
  readonly code?: number | string;
  readonly retriable?: boolean;
}

/** The codes that are newer than kafkajs, or that Java's client retries and kafkajs does not. */
const MORE_ERRORS: readonly [code: number, type: string, retriable: boolean, message: string][] = [
  [8, 'BROKER_NOT_AVAILABLE', true, 'The broker is not available'],
  [89, 'THROTTLING_QUOTA_EXCEEDED', true, 'A quota has been exceeded'],
  [90, 'PRODUCER_FENCED', false, 'A newer producer has the same transactional id'],
  [100, 'UNKNOWN_TOPIC_ID', true, 'The broker does not know the id of the topic'],
  [103, 'INCONSISTENT_TOPIC_ID', true, 'The broker has another id for the topic'],
  [120, 'TRANSACTION_ABORTABLE', false, 'The transaction must be aborted'],
  [129, 'REBOOTSTRAP_REQUIRED', true, 'What the client knows of the cluster is out of date'],
];

const ERRORS = new Map([
  ...KNOWN_ERRORS.map((known) => [known.code, known] as const),
  ...MORE_ERRORS.map(([code, type, retriable, message]) => [code, { code, type, retriable, message }] as const),
]);

export const CODES = {
  OFFSET_OUT_OF_RANGE: 1,
  UNKNOWN_TOPIC: 3,
  LEADER_NOT_AVAILABLE: 5,
  DUPLICATE_SEQUENCE_NUMBER: 46,
  OPERATION_NOT_ATTEMPTED: 55,
} as const;

/** A broker's answer with an error code. */
export class ProtocolError extends Error implements Failure {
  override name = 'ProtocolError';
  readonly type: string;
  retriable: boolean;

  constructor(
    readonly code: number,
    readonly topic?: string,
    partition?: number,
  ) {
    const known = ERRORS.get(code);
    const place = topic && `\`${topic}\`${partition === undefined ? '' : `, partition ${partition}`}: `;
    super(`${place ?? ''}${known?.message ?? 'The broker gave an error that this client does not know'}`);
    this.type = known?.type ?? `ERROR_${code}`;
    this.retriable = known?.retriable ?? false;
  }
}

/** A broker that cannot be reached, or that did not answer. It may still have acted on the request. */
export class ConnectionError extends Error implements Failure {
  override name = 'ConnectionError';
  readonly retriable = true;

  constructor(
    message: string,
    /** Whether the broker was waited for in vain. */
    readonly isTimeout = false,
  ) {
    super(message);
  }
}

/** The error that decides what to do about a response with several: one that no retry can cure, if there is one. */
export function worstOf(codes: readonly Coded[]): ProtocolError {
  const all = codes.map(({ code, topic }) => new ProtocolError(code, topic));
  const causes = all.filter(({ code }) => code !== CODES.OPERATION_NOT_ATTEMPTED);
  return causes.find(({ retriable }) => !retriable) ?? causes[0] ?? all[0];
}

export function rootOf(error: unknown): Failure {
  const { cause, errors } = (error ?? {}) as { cause?: unknown; errors?: unknown[] };
  return cause || errors?.[0] ? rootOf(cause ?? errors?.[0]) : (error as Failure);
}

/** Whether an error comes from talking to Kafka, and not from the code that did so. */
export function isFailure(error: Failure | undefined): boolean {
  return error instanceof ProtocolError || error instanceof ConnectionError || /^KafkaJS/.test(error?.name ?? '');
}
