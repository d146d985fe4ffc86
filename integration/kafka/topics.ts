import { execFile } from 'node:child_process';
import kafkajs, { type Admin, type ICustomPartitioner, type Kafka } from 'kafkajs';
import { compiled, javaProgram } from '../servers/java.ts';
import { kafkaJars } from '../servers/kafka.ts';
import { until } from '../until.ts';

export interface Written {
  readonly key?: string;
  readonly value: string | Buffer | null;
  readonly partition?: number;
  readonly timestamp?: string;
  readonly headers?: kafkajs.IHeaders;
}

/** Sets up and reads the topics of one broker. */
export class Topics {
  readonly kafka: { brokers: string[] };

  constructor(readonly broker: string) {
    this.kafka = { brokers: [broker] };
  }

  create(topic: string, numPartitions = 1, settings: Record<string, string> = {}): Promise<void> {
    const configEntries = Object.entries(settings).map(([name, value]) => ({ name, value }));
    return this.admin(async (admin) => {
      await admin.createTopics({ topics: [{ topic, numPartitions, configEntries }], waitForLeaders: false });
      await until('the topic is known', () => admin.fetchTopicMetadata({ topics: [topic] }).catch(() => false));
    });
  }

  delete(topic: string): Promise<void> {
    return this.admin(async (admin) => {
      await admin.deleteTopics({ topics: [topic] });
      await until('the topic is gone', async () => !(await admin.listTopics()).includes(topic));
    });
  }

  /** Those with no partition go to each in turn. */
  async write(topic: string, records: readonly Written[]): Promise<void> {
    let turn = 0;
    const createPartitioner: ICustomPartitioner =
      () =>
      ({ message, partitionMetadata }) =>
        message.partition ?? turn++ % partitionMetadata.length;
    const producer = this.client().producer({
      createPartitioner,
      allowAutoTopicCreation: false,
      idempotent: true,
      maxInFlightRequests: 1,
    });
    await producer.connect();
    try {
      for (let at = 0; at < records.length; at += 2000)
        await producer.send({ topic, messages: records.slice(at, at + 2000) });
    } finally {
      await producer.disconnect();
    }
  }

  writeRows(topic: string, rows: readonly object[], partition?: number): Promise<void> {
    return this.write(
      topic,
      rows.map((row) => ({ value: JSON.stringify(row), partition })),
    );
  }

  /** Gives these commands to Java's producers. */
  async writeInJava(topic: string, commands: readonly string[]): Promise<void> {
    await this.java(['write', this.broker, topic], `${commands.join('\n')}\n`);
  }

  /** Sends `count` records from Java, going round the values, as fast as it can or at a `rate` a second. */
  async replay(topic: string, values: readonly string[], count: number, rate = 1e9): Promise<void> {
    await this.java(['replay', this.broker, topic, `${count}`, `${rate}`], `${values.join('\n')}\n`);
  }

  /** The committed records, as Java's consumer sees them. */
  async read(topic: string): Promise<[key: string, value: string | null][]> {
    const lines = (await this.java(['read', this.broker, topic], '')).split('\n').slice(0, -1);
    return lines.map((line) => line.split('\t')).map(([key, value]) => [key, value === 'null' ? null : value]);
  }

  async admin<T>(work: (admin: Admin) => Promise<T>): Promise<T> {
    const admin = this.client().admin();
    await admin.connect();
    return work(admin).finally(() => admin.disconnect());
  }

  private client(): Kafka {
    return new kafkajs.Kafka({
      ...this.kafka,
      logLevel: kafkajs.logLevel.NOTHING,
      retry: { initialRetryTime: 50, maxRetryTime: 1000, retries: 40 },
    });
  }

  private java(args: readonly string[], stdin: string): Promise<string> {
    const path = compiled(new URL('JavaClient.java', import.meta.url), kafkaJars());
    const options = [
      '-XX:TieredStopAtLevel=1',
      '-Dorg.slf4j.simpleLogger.defaultLogLevel=error',
      '-cp',
      path,
      'JavaClient',
    ];
    return new Promise((resolve, reject) => {
      execFile(javaProgram(), [...options, ...args], { maxBuffer: 2 ** 29 - 100 }, (error, stdout) =>
        error ? reject(error) : resolve(stdout),
      ).stdin?.end(stdin);
    });
  }
}

/** The rows that some records leave. Throws if one repeats its key's last value, or deletes a key that has none. */
export function folded(records: readonly (readonly [string, string | null])[]): Map<string, string> {
  const rows = new Map<string, string>();
  for (const [key, value] of records) {
    if ((rows.get(key) ?? null) === value) throw new Error(`The key ${key} got ${value} twice.`);
    if (value === null) rows.delete(key);
    else rows.set(key, value);
  }
  return rows;
}
