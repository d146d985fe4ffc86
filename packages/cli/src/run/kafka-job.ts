import { readFileSync } from 'node:fs';
import type { Deployment } from '@rxcube/core';
import { Job as KafkaJob } from '@rxcube/kafka/internal';
import type { KafkaConfig, SASLOptions } from 'kafkajs';
import { type KafkaRunOptions, runKafka } from 'rxcube/kafka';
import { redisView } from 'rxcube/redis';
import { UsageError } from '../failures.ts';
import { type Flags, numberOf, redisUrlOf } from '../flags.ts';
import type { Job, Setting } from './job.ts';

const listOf = (text: string): string[] => text.split(',').map((item) => item.trim());

function pem(variable: string): Buffer | undefined {
  const path = process.env[variable];
  try {
    return path ? readFileSync(path) : undefined;
  } catch (error) {
    throw new UsageError(
      `${variable} must name a PEM file, which cannot be read: ${(error as NodeJS.ErrnoException).code}.`,
    );
  }
}

/** Secrets come from the environment, since anybody on the machine can see a command line. */
function connectionOf(flags: Flags): KafkaConfig {
  const { KAFKA_USERNAME: username, KAFKA_PASSWORD: password } = process.env;
  const mechanism = flags['kafka-sasl'];
  if (mechanism && !(username && password))
    throw new UsageError('--kafka-sasl needs KAFKA_USERNAME and KAFKA_PASSWORD to be set.');
  return {
    brokers: listOf(flags.kafka as string),
    ssl: flags['kafka-tls'] && { ca: pem('KAFKA_CA'), cert: pem('KAFKA_CERT'), key: pem('KAFKA_KEY') },
    sasl: mechanism ? ({ mechanism, username, password } as SASLOptions) : undefined,
  };
}

type Planned = Pick<Setting, 'flags' | 'planner' | 'options'>;

function runOptionsOf({ flags, options }: Planned): KafkaRunOptions<Record<string, unknown>> {
  if (flags.topic === undefined) throw new UsageError('--kafka needs --topic.');
  const redis = redisUrlOf(flags);
  return {
    ...options,
    kafka: connectionOf(flags),
    topics: listOf(flags.topic),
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

export function kafkaJob(setting: Setting): Job {
  const { flags, planner, signal } = setting;
  const options = runOptionsOf(setting);
  const { redis, name } = options;
  const query = planner(flags.schema);
  const changes = runKafka(query, { ...options, signal });
  const stored = redis ? redisView(redis, name as string) : undefined;
  const keepsNoTable = !flags['until-caught-up'] && flags['to-topic'] !== undefined;
  return { query, changes, stored, keepsNoTable, close: () => stored?.close() };
}
