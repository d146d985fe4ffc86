import { setTimeout as sleep } from 'node:timers/promises';
import kafkajs from 'kafkajs';
import { runKafka } from 'rxcube/kafka';
import { sql } from 'rxcube/sql';
import { peakMegabytes } from '../../figures.ts';

export interface Order {
  readonly broker: string;
  readonly redis: string;
  readonly topic: string;
  readonly name: string;
  readonly tasks: number;
  /** How many there are; null to go on for ever. */
  readonly records: number | null;
  readonly bare?: boolean;
  /** Whether the result says when its last record was sent. */
  readonly stamps?: boolean;
}

export interface Report {
  /** When the first record had been read, and when the last was done with. */
  readonly started: number;
  readonly ended: number;
  readonly firstResult: number;
  readonly megabytes: number;
  /** The peak so far, after each tenth of the records. */
  readonly memory: number[];
}

const { broker, redis, topic, name, tasks, records, bare, stamps }: Order = JSON.parse(process.argv[2]);
const kafka = { brokers: [broker], logLevel: kafkajs.logLevel.NOTHING };
const report = { started: 0, firstResult: 0, memory: [] as number[] };
const finish = (): unknown =>
  process.send?.({ ...report, started: report.started || Date.now(), ended: Date.now(), megabytes: peakMegabytes() });

async function parseOnly(): Promise<void> {
  const consumer = new kafkajs.Kafka(kafka).consumer({ groupId: name });
  let count = 0;
  await consumer.connect();
  await consumer.subscribe({ topic, fromBeginning: true });
  await consumer.run({
    autoCommit: false,
    async eachBatch({ batch }) {
      report.started ||= Date.now();
      for (const { value } of batch.messages) if (JSON.parse(`${value}`).InvoiceNo) count++;
      if (count === records) finish();
    },
  });
}

async function rollUp(): Promise<void> {
  const query = sql(
    `SELECT day, Country, count(*) AS n, sum(Quantity) AS quantity, avg(UnitPrice) AS price ${stamps ? ', max(_timestamp) AS sent' : ''} FROM t GROUP BY ROLLUP(day, Country)`,
  );
  const stop = new AbortController();
  const called = Date.now();
  process.on('SIGTERM', () => stop.abort());
  const onStats = ({ rowsIn }: { rowsIn: number }): void => {
    if (rowsIn > 0) report.started ||= Date.now();
    while (records && rowsIn >= (records * (report.memory.length + 1)) / 10) report.memory.push(peakMegabytes());
  };
  const options = {
    kafka,
    topics: [topic],
    toTopic: `${name}-out`,
    redis,
    name,
    tasks,
    untilCaughtUp: records !== null,
    signal: stop.signal,
    onStats,
    onWarning() {},
  };
  let total: unknown;
  await runKafka(query, options).forEach((tick) => {
    report.firstResult ||= Date.now() - called;
    for (const { row } of tick) if (row.day === null) total = row.n;
  });
  if (tasks === 1 && records !== null && total !== records)
    throw new Error(`It counted ${total} records of ${records}.`);
  if (records === null) process.exit();
  finish();
}

process.on('message', async () => {
  const before = process.cpuUsage();
  await sleep(5000);
  const { user, system } = process.cpuUsage(before);
  process.send?.((user + system) / 50_000);
});
await (bare ? parseOnly() : rollUp());
