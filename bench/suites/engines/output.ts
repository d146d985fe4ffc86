import kafkajs, { type Consumer } from 'kafkajs';
import type { Answer } from '../../suite.ts';
import { keyOf } from './expected.ts';
import type { Workload } from './workloads.ts';

/** An engine's result, as a read-committed consumer of its topic has it so far. */
export class Output {
  readonly answer: Answer = new Map();
  /** How many records the result covered, each time some of it came. */
  readonly steps: { readonly time: number; readonly records: number }[] = [];
  private readonly consumer: Consumer;
  private counted = 0;

  constructor(
    broker: string,
    private readonly topic: string,
    private readonly workload: Workload,
  ) {
    const kafka = new kafkajs.Kafka({ brokers: [broker], logLevel: kafkajs.logLevel.NOTHING });
    this.consumer = kafka.consumer({ groupId: `${topic}-reader`, maxWaitTimeInMs: 50 });
  }

  get records(): number {
    return this.counted / this.workload.copies;
  }

  async start(): Promise<void> {
    await this.consumer.connect();
    await this.consumer.subscribe({ topic: this.topic, fromBeginning: true });
    await this.consumer.run({
      autoCommit: false,
      eachBatch: async ({ batch }) => {
        for (const { value } of batch.messages) if (value) this.take(JSON.parse(`${value}`));
        if (this.counted > 0) this.steps.push({ time: performance.now(), records: this.records });
      },
    });
  }

  stop(): Promise<void> {
    return this.consumer.disconnect();
  }

  /** When the result first covered this many records. */
  timeOf(records: number): number {
    return this.steps.find((step) => step.records >= records)?.time ?? Number.NaN;
  }

  /** Records a second between two counts. Progress comes in commits, so this is the slope of a line fitted to it. */
  speed(from: number, to: number): number {
    const [start, end] = [this.timeOf(from), this.timeOf(to)];
    const times = Array.from({ length: 1000 }, (_, i) => (i - 499.5) * ((end - start) / 1000));
    const recordsAt = (time: number): number => this.steps.findLast((step) => step.time <= time)?.records ?? 0;
    const moment = times.reduce((sum, time) => sum + time * recordsAt(time + (start + end) / 2), 0);
    return (1000 * moment) / times.reduce((sum, time) => sum + time * time, 0);
  }

  private take(row: Record<string, number>): void {
    const key = keyOf(row.k1, row.k2);
    this.counted += row.m0 - (this.answer.get(key)?.[0] ?? 0);
    const numbers = [];
    for (let i = 0; i < this.workload.numbers; i++) numbers.push(row[`m${i}`]);
    this.answer.set(key, numbers);
  }
}
