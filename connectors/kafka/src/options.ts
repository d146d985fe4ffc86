import { invalidQuery, printValue } from '@rxcube/core';
import type { KafkaConfig } from 'kafkajs';
import type { RunOptions, Stats } from 'rxcube';
import type { RedisTarget } from 'rxcube/redis';
import type { KafkaRecord } from './log/record.ts';
import type { LogOptions } from './log-entry.ts';

export const DISCOVER_EVERY = 10_000;

export interface ConnectionOptions extends LogOptions {
  /** kafkajs's settings: `brokers`, and any of `ssl`, `sasl` and `clientId`. */
  readonly kafka: KafkaConfig;
  /** For how many milliseconds to retry while a server is unreachable. For Kafka, the default is 120,000, or 30,000 until a broker has answered. */
  readonly retryFor?: number;
}

/** Which topics to read, and how. */
export interface TopicOptions extends ConnectionOptions {
  readonly topics: readonly string[];
  /** Also reads every topic whose whole name matches, including those that are made later. `topics` may then be empty. */
  readonly topicPattern?: string | RegExp;
  /** Where to start when no offsets are stored: at the beginning, which is the default, at the end, or at a time. */
  readonly start?: 'earliest' | 'latest' | Date;
  /** What to do if records were deleted before they were read: fail with OFFSETS_LOST, which is the default, or go on without them. */
  readonly onOffsetsLost?: 'fail' | 'skip';
  /**
   * What a record means. `append`, the default: a new row. `upsert`: the row of its key, which a tombstone deletes.
   * `debezium`: a change, with the whole row before it. `debezium-upsert`: a change to the row of its key.
   */
  readonly records?: 'append' | 'upsert' | 'debezium' | 'debezium-upsert';
  /** Makes a row of a record's value. JSON by default. Throwing makes the record a bad one. */
  readonly decode?: (value: Uint8Array, record: KafkaRecord) => unknown;
  /** Completes once the offsets that the topics had at the start have been read. */
  readonly untilCaughtUp?: boolean;
  /** After how many milliseconds with nothing to read a partition stops holding the watermark back. Default 5,000. */
  readonly idlePartitionAfter?: number;
  /** How often to look for new partitions and topics, and for an output topic that was deleted, in milliseconds. Default 10,000. */
  readonly discoverEvery?: number;
}

export interface KafkaStats extends Stats {
  /** How many offsets this process's partitions have beyond what it has read. */
  readonly lag: number;
}

type Passed<T> = Omit<
  RunOptions<T>,
  'store' | 'retractions' | 'onBadRow' | 'onStats' | 'closeOnComplete' | 'tickSize' | 'queueLimit' | 'scheduler'
>;

/** How records are written, and how missing topics are made. */
export interface OutputOptions {
  /** An output record's key: the change's key, which is the default; the value of its one key column; or an object of its key columns. */
  readonly outputKey?: 'change' | 'plain' | 'object';
  /** Default none, except that the repartition topic gets lz4. */
  readonly compression?: 'none' | 'gzip' | 'snappy' | 'lz4';
  /** For an output topic that has to be made, where the default is the broker's, and a dead-letter topic, where it is 1. */
  readonly partitions?: number;
  /** For any topic that has to be made. The default is the broker's. */
  readonly replicationFactor?: number;
}

export interface KafkaRunOptions<T = unknown> extends TopicOptions, OutputOptions, Passed<T> {
  /** Gets a record for each change: its key, and the row as JSON or a tombstone. Made, compacted, if it is missing. */
  readonly toTopic?: string;
  /** Gets each bad record, which would otherwise stop the run. Made if it is missing. */
  readonly deadLetterTopic?: string;
  /** Where state and offsets are kept. Without it, each run starts from the beginning of the topics. */
  readonly redis?: RedisTarget;
  /** Of the state and the consumer group. Processes with the same name share the work. Needed with `redis`. */
  readonly name?: string;
  /** In how many parts to split the work. It cannot change once there is state. Default 1. */
  readonly tasks?: number;
  /** How many milliseconds after a checkpoint the records that it has counted are deleted from the repartition topic. Default 60,000. */
  readonly purgeAfter?: number;
  /** After how many silent milliseconds a process loses its tasks. Default 10,000. */
  readonly sessionTimeout?: number;
  /** Completes the run, once what has been read is stored and published. */
  readonly signal?: AbortSignal;
  readonly onStats?: (stats: KafkaStats) => void;
}

const RECORDS = ['append', 'upsert', 'debezium', 'debezium-upsert'];

export function checkTopicName(option: string, name: unknown): void {
  if (typeof name === 'string' && /^[\w.-]{1,200}$/.test(name)) return;
  throw invalidQuery(
    `${option} must be up to 200 letters, digits, dots, dashes and underscores, but is ${printValue(name)}.`,
  );
}

export function checkConnection({ kafka }: ConnectionOptions): void {
  const brokers = kafka?.brokers;
  if (
    typeof brokers === 'function' ||
    (Array.isArray(brokers) && brokers.length > 0 && brokers.every((one) => /^[^\s/@]+:\d+$/.test(one)))
  )
    return;
  throw invalidQuery("kafka.brokers must list one or more brokers, each as 'host:port'.");
}

export function checkTopicOptions(options: TopicOptions): void {
  const { topics, topicPattern, start, records, onOffsetsLost } = options;
  checkConnection(options);
  if (!Array.isArray(topics) || (topics.length === 0 && topicPattern === undefined))
    throw invalidQuery('topics must list one or more topics. With a topicPattern, the list may be empty.');
  for (const topic of topics) checkTopicName('A topic', topic);
  if (topicPattern !== undefined) checkPattern(topicPattern);
  checkChoice('records', records, RECORDS);
  checkChoice('onOffsetsLost', onOffsetsLost, ['fail', 'skip']);
  const isTime = start instanceof Date && !Number.isNaN(start.getTime());
  if (start !== undefined && start !== 'earliest' && start !== 'latest' && !isTime) {
    const given = start instanceof Date ? 'an invalid Date' : printValue(start);
    throw invalidQuery(`start must be 'earliest', 'latest' or a Date, but is ${given}.`);
  }
}

export function checkOutputOptions({ outputKey, compression, partitions, replicationFactor }: OutputOptions): void {
  checkChoice('outputKey', outputKey, ['change', 'plain', 'object']);
  checkChoice('compression', compression, ['none', 'gzip', 'snappy', 'lz4']);
  checkWholeNumber('partitions', partitions, 1, 2 ** 31 - 1);
  checkWholeNumber('replicationFactor', replicationFactor, 1, 2 ** 15 - 1);
}

export function checkWholeNumber(option: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw invalidQuery(`${option} must be a whole number from ${least} to ${most}, but is ${printValue(value)}.`);
}

function checkChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw invalidQuery(`${option} must be one of ${choices.join(', ')}, but is ${printValue(value)}.`);
}

function checkPattern(pattern: unknown): void {
  if (pattern instanceof RegExp) return;
  if (typeof pattern !== 'string' || pattern === '')
    throw invalidQuery(`topicPattern must be a regular expression, but is ${printValue(pattern)}.`);
  try {
    new RegExp(pattern);
  } catch (error) {
    throw invalidQuery(`topicPattern must be a regular expression, such as 'sales-.*'. ${(error as Error).message}.`);
  }
}

export const isUpsert = ({ records }: Pick<TopicOptions, 'records'>): boolean => records?.endsWith('upsert') === true;
