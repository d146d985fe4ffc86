/** The command line that runs a workload on each engine. All commit once a second. */
import { fileURLToPath } from 'node:url';
import { compiled, jarsOf, javaProgram } from '../../../integration/servers/java.ts';
import { type Dialect, WATERMARK_DELAY, WORKLOADS, type Workload, type WorkloadName } from './workloads.ts';

export interface Setting {
  readonly name: WorkloadName;
  readonly broker: string;
  readonly input: string;
  readonly output: string;
  /** Where a peer keeps its checkpoints, and where rxcube does. */
  readonly folder: string;
  readonly redis: string;
}

const OPENED = ['lang', 'lang.invoke', 'net', 'nio', 'util', 'util.concurrent.atomic'].map((name) => `java.${name}`);

/** The heap is about what Flink and Spark take by default. The parallel collector gives the most throughput. */
function java(job: string, pom: string, args: readonly string[]): string[] {
  const file = (name: string): URL => new URL(`../../peers/jvm/${name}`, import.meta.url);
  return [
    javaProgram(),
    '-Xmx1g',
    '-XX:+UseParallelGC',
    '-Dorg.slf4j.simpleLogger.defaultLogLevel=error',
    ...[...OPENED, 'sun.nio.ch', 'sun.util.calendar'].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
    '-cp',
    compiled(file(`${job}.java`), jarsOf(file(`${pom}-pom.xml`))),
    job,
    ...args,
  ];
}

const countDistinct: Dialect['distinct'] = (column, filter) => `count(DISTINCT ${column}) ${filter}`;

function sparkDialect(source: string, distinct: Dialect['distinct']): Dialect {
  return {
    bidsByWindow: `SELECT window, auction, count(*) AS n FROM ${source} GROUP BY window(ts, '10 seconds', '2 seconds'), auction`,
    windowKeys: 'window',
    windowSecond: 'unix_timestamp(window.start)',
    distinct,
  };
}

function rxcube({ name, broker, input, output, redis }: Setting): string[] {
  const source = `t WATERMARK timestamp_millis(dateTime) AS ts DELAY OF INTERVAL ${WATERMARK_DELAY} SECONDS EMIT ON CLOSE`;
  // The cache holds all the state, as the peers' heaps do.
  const tuning = { 'checkpoint-interval': 1000, 'cache-limit': 1_000_000 };
  const flags = { kafka: broker, topic: input, 'to-topic': output, redis, name: output, ...tuning };
  return [
    process.execPath,
    fileURLToPath(new URL('../../../dist/command/rxcube.js', import.meta.url)),
    'run',
    WORKLOADS[name].sql(sparkDialect(source, countDistinct)),
    ...Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`),
  ];
}

/** It refuses DISTINCT in an aggregate over a stream, so it counts sets. */
function spark({ name, broker, input, output, folder }: Setting): string[] {
  const workload: Workload = WORKLOADS[name];
  const sql = workload.sql(sparkDialect('t', (column, filter) => `size(collect_set(${column}) ${filter})`));
  const watermark = workload.hasWatermark ? [`${WATERMARK_DELAY} seconds`] : [];
  return java('SparkJob', 'spark', [folder, broker, input, output, workload.input.schema, sql, ...watermark]);
}

function flink({ name, broker, input, output, folder }: Setting): string[] {
  const workload: Workload = WORKLOADS[name];
  const sql = workload.sql({
    bidsByWindow: `SELECT window_start, window_end, window_time, auction, count(*) AS n
      FROM TABLE(HOP(TABLE t, DESCRIPTOR(ts), INTERVAL '2' SECOND, INTERVAL '10' SECOND))
      GROUP BY window_start, window_end, window_time, auction`,
    windowKeys: 'window_start, window_end',
    windowSecond: 'UNIX_TIMESTAMP(CAST(window_start AS STRING))',
    distinct: countDistinct,
  });
  const time = `, ts AS TO_TIMESTAMP_LTZ(\`dateTime\`, 3), WATERMARK FOR ts AS ts - INTERVAL '${WATERMARK_DELAY}' SECOND`;
  const numbers = Array.from({ length: workload.numbers }, (_, i) => `m${i}`);
  const kafka = `'properties.bootstrap.servers' = '${broker}', 'value.format' = 'json'`;
  // A primary key cannot be NULL.
  const keys = ['k1', 'k2'].map((key) => `coalesce(CAST(${key} AS STRING), '')`);
  return java('FlinkJob', 'flink', [
    folder,
    `CREATE TABLE t (${workload.input.schema.replace(/(\w+) (?=[A-Z])/g, '`$1` ')} ${workload.hasWatermark ? time : ''})
      WITH ('connector' = 'kafka', 'topic' = '${input}', ${kafka}, 'scan.startup.mode' = 'earliest-offset',
      'properties.isolation.level' = 'read_committed', 'properties.max.poll.records' = '5000')`,
    `CREATE TABLE o (k1 STRING, k2 STRING, ${numbers.map((number) => `${number} DOUBLE`)}, PRIMARY KEY (k1, k2) NOT ENFORCED)
      WITH ('connector' = 'upsert-kafka', 'topic' = '${output}', ${kafka}, 'key.format' = 'json',
      'sink.delivery-guarantee' = 'exactly-once', 'sink.transactional-id-prefix' = '${output}',
      'properties.transaction.timeout.ms' = '60000', 'properties.batch.size' = '200000')`,
    `INSERT INTO o SELECT ${[...keys, ...numbers]} FROM (${sql})`,
  ]);
}

export const ENGINES: Readonly<Record<string, (setting: Setting) => string[]>> = {
  rxcube,
  'Kafka Streams': ({ name, broker, input, output, folder }) =>
    java('StreamsJob', 'streams', [folder, broker, input, output, name]),
  Flink: flink,
  Spark: spark,
};
