/** Kafka runs whose state and topics are recorded. All but the first stop with a checkpoint that is stored and not published. */
import type { Redis } from 'ioredis';
import { runKafka } from 'rxcube/kafka';
import { sql } from 'rxcube/sql';
import type { Topics, Written } from '../kafka/topics.ts';

const TOTALS =
  'SELECT k, count(*) AS n, sum(v) AS s, count(DISTINCT v) AS d, median(v) AS m, max(v) AS top FROM t GROUP BY ROLLUP(k)';

export const KAFKA_CASES: Readonly<Record<string, { query: string; tasks: number; published?: true }>> = {
  published: { query: TOTALS, tasks: 1, published: true },
  single: { query: TOTALS, tasks: 1 },
  // Readers send partial buffers in the first of these, and rows in the second.
  partial: { query: TOTALS, tasks: 3 },
  routed: { query: 'SELECT id, k, count(*) OVER (PARTITION BY k ORDER BY v) AS n FROM t', tasks: 2 },
};

export const INPUT_PARTITIONS = 3;
/** The recorded input has the records before this one. */
export const STORED_RECORDS = 48;

/** Undefined stands for a record that cannot be decoded. */
export const kafkaRowOf = (id: number): object | undefined =>
  id % 10 === 8 ? undefined : { id, k: `k${id % 7}`, v: (id * 37) % 29 };

export function inputRecords(start: number, end: number): Written[] {
  return Array.from({ length: end - start }, (_, i) => ({
    value: JSON.stringify(kafkaRowOf(start + i)) ?? `bad ${start + i}`,
    partition: (start + i) % INPUT_PARTITIONS,
  }));
}

/** Runs a case until it has caught up. */
export function runKafkaCase(name: string, topics: Topics, redis: Redis): Promise<void> {
  const { query, tasks } = KAFKA_CASES[name];
  return runKafka(sql(query), {
    kafka: topics.kafka,
    topics: [`${name}-in`],
    toTopic: `${name}-out`,
    deadLetterTopic: `${name}-dead`,
    redis,
    name,
    tasks,
    untilCaughtUp: true,
    onWarning: () => {},
  }).forEach(() => {});
}
