import { type Deployment, parseInstant, timeZoneOf } from '@rxcube/core';
import { Job as KafkaJob } from '@rxcube/kafka/internal';
import { type KafkaRunOptions, runKafka } from 'rxcube/kafka';
import { redisView } from 'rxcube/redis';
import { UsageError, withAdvice, withKafkaFlags } from '../failures.ts';
import { type Flags, numberOf, redisUrlOf } from '../flags.ts';
import type { Job, Setting } from './job.ts';
import { securityOf } from './kafka-security.ts';

const listOf = (text: string): string[] => text.split(',').map((item) => item.trim());

/** A time with no offset is in the query's time zone. */
function startOf({ start, 'time-zone': zone = 'UTC' }: Flags): KafkaRunOptions['start'] {
  if (start === undefined || start === 'earliest' || start === 'latest') return start;
  const time = /^\d{4}-\d\d-\d\d/.test(start) ? parseInstant(withSeconds(start), timeZoneOf(zone)) : null;
  if (time !== null) return new Date(time);
  throw new UsageError(`--start takes earliest, latest or a time such as 2025-01-31T09:00Z, but got \`${start}\`.`);
}

/** The parser of timestamps takes an offset only after the seconds. */
const withSeconds = (time: string): string => time.replace(/([T ]\d\d:\d\d)(?=[Z+-])/, '$1:00');

type Planned = Pick<Setting, 'flags' | 'planner' | 'options'>;

function runOptionsOf({ flags, options }: Planned): KafkaRunOptions<Record<string, unknown>> {
  if (flags.topic === undefined && flags['topic-pattern'] === undefined)
    throw new UsageError('--kafka needs --topic or --topic-pattern.');
  const redis = redisUrlOf(flags);
  return {
    ...options,
    kafka: { brokers: listOf(flags.kafka as string), clientId: flags['client-id'] ?? 'rxcube' },
    retryFor: numberOf(flags['retry-for']),
    topics: flags.topic === undefined ? [] : listOf(flags.topic),
    topicPattern: flags['topic-pattern'],
    start: startOf(flags),
    onOffsetsLost: flags['on-offsets-lost'] as KafkaRunOptions['onOffsetsLost'],
    outputKey: flags['output-key'] as KafkaRunOptions['outputKey'],
    compression: flags.compression as KafkaRunOptions['compression'],
    partitions: numberOf(flags.partitions),
    replicationFactor: numberOf(flags['replication-factor']),
    toTopic: flags['to-topic'],
    deadLetterTopic: flags['dead-letter-topic'],
    records: flags.records as KafkaRunOptions['records'],
    tasks: numberOf(flags.tasks),
    sessionTimeout: numberOf(flags['session-timeout']),
    untilCaughtUp: flags['until-caught-up'],
    redis,
    name: flags.name ?? (redis && 'default'),
  };
}

/** What each task of the job would run. It connects to nothing. */
export function kafkaDeployment(setting: Planned): Deployment {
  return new KafkaJob(setting.planner(setting.flags.schema), runOptionsOf(setting) as KafkaRunOptions).deployment;
}

/** The library gives some messages to both hooks, one right after the other. Those are written once, as events. */
function hooksOf({ flags, stderr }: Setting): Pick<KafkaRunOptions, 'onLog' | 'onWarning'> {
  const textOf = (message: string): string => withAdvice(withKafkaFlags(message), undefined);
  const warnings = new Set<string>();
  return {
    onWarning(message) {
      warnings.add(message);
      queueMicrotask(() => warnings.delete(message) && stderr.warn(textOf(message)));
    },
    onLog(entry) {
      warnings.delete(entry.message);
      const isQuiet = flags.quiet && flags['log-level'] === undefined;
      if (!isQuiet || entry.level !== 'info') stderr.log({ ...entry, message: textOf(entry.message) });
    },
  };
}

export function kafkaJob(setting: Setting): Job {
  const { flags, planner, signal, stderr } = setting;
  const options = runOptionsOf(setting);
  const { redis, name } = options;
  const query = planner(flags.schema);
  const kafka = { ...options.kafka, ...securityOf(flags, stderr) };
  const changes = runKafka(query, {
    ...options,
    kafka,
    signal,
    ...hooksOf(setting),
    stalledAfter: numberOf(flags['stalled-after']),
  });
  const stored = redis ? redisView(redis, name as string, { retryFor: options.retryFor }) : undefined;
  const keepsNoTable = !flags['until-caught-up'] && flags['to-topic'] !== undefined;
  return { query, changes, stored, keepsNoTable, close: () => stored?.close() };
}
