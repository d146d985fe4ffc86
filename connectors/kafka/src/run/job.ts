import {
  aboveSource,
  type Deployment,
  describeQuery,
  identityOfManifest,
  invalidQuery,
  type Limits,
  type Plan,
  partsOfPlan,
  printValue,
  readsWholeRows,
  type Split,
  type StateIdentity,
  sourceColumns,
  splitPlan,
  timeTrackerOf,
} from '@rxcube/core';
import { type AnyRow, deploymentOf, Query, watermarkPlan } from '@rxcube/rx/internal';
import { incremental, type RunOptions } from 'rxcube';
import { Decoder, RECORD_COLUMNS, type RecordColumn } from '../input/decoder.ts';
import type { Slicing } from '../input/slices.ts';
import { TopicSet } from '../input/topic-set.ts';
import { type Mark, type Marks, placeOf, type TopicIds } from '../log/offsets.ts';
import {
  checkOutputOptions,
  checkTopicName,
  checkTopicOptions,
  checkWholeNumber,
  isUpsert,
  type KafkaRunOptions,
} from '../options.ts';
import { type RecordKeys, recordKeysOf } from '../output/record-keys.ts';

const MOST_TASKS = 256;

/** What a task stores with each checkpoint. */
export type Position = {
  readonly tasks: number;
  /** In what the task itself reads: the input, or with several tasks, its part of the repartition topic. */
  readonly marks: Marks;
  /** How much of the input that stands for. */
  readonly read: Marks;
  /** The number of the last row, which names it in a result that passes rows through. */
  readonly rows: number;
  /** The ids of the topics in `marks`, and for a reader, of the repartition topic. */
  readonly topicIds?: TopicIds;
  /** Where the job first started in the input, unless that was the beginning. With several tasks, reader 0 keeps it. */
  readonly start?: Marks;
  /** When an owner of several got here. */
  readonly time?: number;
};

/** A query and its options, checked, and what all of its tasks have in common. */
export class Job {
  readonly name: string;
  readonly tasks: number;
  readonly plan: Plan;
  readonly limits: Limits;
  readonly timeZone: string;
  /** What each owner runs. */
  readonly deployment: Deployment;
  /** What a task's state is known by if it starts afresh. */
  readonly identity: StateIdentity;
  /** Undefined for one task, which needs no repartition topic. */
  readonly split: Split | undefined;
  /** What `incremental` gets. */
  readonly runOptions: RunOptions<AnyRow>;
  readonly warn: (message: string) => void;
  readonly input: TopicSet;
  readonly recordKeys: RecordKeys;
  /** The input's ends when the run began, less those of matching topics that have been deleted since. */
  ends: Record<string, Mark> = {};

  constructor(
    query: Pick<Query<never, never>, 'plan' | 'limits'>,
    readonly options: KafkaRunOptions,
  ) {
    const {
      kafka,
      retryFor,
      topics,
      records = 'append',
      decode,
      untilCaughtUp,
      idlePartitionAfter,
      discoverEvery,
      onLog,
      topicPattern,
      start,
      onOffsetsLost,
      outputKey,
      compression,
      partitions,
      replicationFactor,
      ...others
    } = options;
    const {
      toTopic,
      deadLetterTopic,
      redis,
      name = 'rxcube',
      tasks = 1,
      sessionTimeout,
      purgeAfter,
      signal,
      onStats,
      watermark,
      ...passed
    } = others;
    checkJob(options);
    const primaryKey = passed.primaryKey ?? (isUpsert(options) ? ['_key'] : undefined);
    const retractions = records === 'debezium' || undefined;
    this.runOptions = {
      ...passed,
      primaryKey,
      retractions,
      closeOnComplete: redis === undefined && untilCaughtUp === true,
    };
    if (!(query instanceof Query))
      throw invalidQuery(`runKafka takes a query, from query() or sql(), but got ${printValue(query)}.`);
    this.plan = aboveSource(query.plan, (source) => {
      const lacksKey =
        source.kind === 'source' &&
        primaryKey?.includes('_key') &&
        source.schema?.every((field) => field.name !== '_key');
      const keyed: Plan = lacksKey
        ? { ...source, schema: [...(source.schema ?? []), { name: '_key', type: 'unknown' }] }
        : source;
      return watermark ? watermarkPlan(keyed, watermark) : keyed;
    });
    this.limits = query.limits;
    incremental(new Query<AnyRow, unknown>(this.plan, this.limits), this.runOptions);
    const { timeZone = 'UTC', retention, idleTimeout, verifyDeletes } = passed;
    this.input = new TopicSet(options, [toTopic, deadLetterTopic]);
    this.recordKeys = recordKeysOf(outputKey, { plan: this.plan, limits: this.limits }, primaryKey);
    this.name = name;
    this.tasks = tasks;
    this.timeZone = timeZone;
    this.warn = passed.onWarning ?? ((message) => console.warn(`rxcube: ${message}`));
    const aging = typeof retention === 'string' ? { duration: retention } : retention && { ...retention };
    const meaning = { records, tasks, primaryKey, verifyDeletes, timeZone, retention: aging, idleTimeout };
    const job = { plan: this.plan, meaning };
    this.runOptions = { ...this.runOptions, job };
    this.split = splitPlan(job, this.limits);
    this.deployment = deploymentOf(this.split?.merge ?? this.plan, this.limits, this.runOptions as RunOptions);
    this.identity = identityOfManifest(describeQuery(this.deployment).manifest, this.deployment);
  }

  get repartitionTopic(): string {
    return `${this.name}.repartition`;
  }

  /** How many tasks keep state: all of them, or only the first. */
  get owners(): number {
    return this.split?.routeOf ? this.tasks : 1;
  }

  /** A run that waits to catch up must not wait for a deleted topic. */
  forgetEnds(topic: string): void {
    for (const key of Object.keys(this.ends)) if (placeOf(key).topic === topic) delete this.ends[key];
  }

  /** How one task reads the input. Rows get the columns of the record that the query or its options name. */
  slicing(from: Marks | undefined): Slicing {
    const { retention, primaryKey = [] } = this.runOptions;
    const named = [
      ...sourceColumns(this.plan),
      ...primaryKey,
      (typeof retention === 'object' && retention.column) || '',
    ].map((name) => name.toLowerCase().split('.')[0]);
    const columns = (Object.keys(RECORD_COLUMNS) as RecordColumn[]).filter((name) => named.includes(name));
    return {
      from,
      decoder: new Decoder(this.options, columns, this.usedColumns()),
      track: timeTrackerOf(this.plan, this.timeZone),
      idleAfter: this.options.idlePartitionAfter,
    };
  }

  /** The columns that the query reads or its schema checks. Undefined if anything keeps, compares or hands on whole rows. */
  private usedColumns(): string[] | undefined {
    const { records = 'append', primaryKey, verifyDeletes, retention, onLateRow } = this.options;
    if (records !== 'append' || primaryKey || verifyDeletes || retention || onLateRow || readsWholeRows(this.plan))
      return undefined;
    const declared = partsOfPlan(this.plan).flatMap((part) => (part.kind === 'source' && part.schema) || []);
    return [...sourceColumns(this.plan), ...declared.map(({ name }) => name)].flatMap((name) => [
      name,
      name.split('.')[0],
    ]);
  }
}

function checkJob(options: KafkaRunOptions): void {
  const { topics, toTopic, deadLetterTopic, redis, name, tasks = 1, primaryKey } = options;
  checkTopicOptions(options);
  checkOutputOptions(options);
  checkWholeNumber('purgeAfter', options.purgeAfter, 0, 2 ** 31 - 1);
  if (options.outputKey !== undefined && toTopic === undefined)
    throw invalidQuery('outputKey says how to key the records of toTopic, but there is no toTopic.');
  for (const [option, value] of Object.entries({ toTopic, deadLetterTopic, name })) {
    if (value !== undefined || (option === 'name' && redis)) checkTopicName(option, value);
  }
  const written = [toTopic, deadLetterTopic].filter((topic) => topic !== undefined);
  if (new Set([...topics, ...written]).size < topics.length + written.length)
    throw invalidQuery('The input, output and dead-letter topics must all differ.');
  if (!Number.isInteger(tasks) || tasks < 1 || tasks > MOST_TASKS)
    throw invalidQuery(`tasks must be from 1 to ${MOST_TASKS}, but is ${printValue(tasks)}.`);
  if (tasks > 1 && redis === undefined)
    throw invalidQuery('Several tasks need Redis, to hand their state from one process to another.');
  if (primaryKey && isUpsert(options)) throw invalidQuery("Upserts go by the record's key, and take no primaryKey.");
}
