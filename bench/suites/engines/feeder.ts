import { setTimeout as sleep } from 'node:timers/promises';
import kafkajs, { type Producer } from 'kafkajs';
import type { Input } from './workloads.ts';

const BATCH = 2000;
const PACED_BATCHES_A_SECOND = 20;

/** Writes an input's records to a topic, going on from where it stopped. */
export class Feeder<T extends object> {
  sent = 0;
  private readonly next: () => T;
  private readonly producer: Producer;

  constructor(
    broker: string,
    readonly topic: string,
    private readonly input: Input<T>,
  ) {
    this.next = input.start();
    this.producer = new kafkajs.Kafka({ brokers: [broker], logLevel: kafkajs.logLevel.NOTHING }).producer({
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
    });
  }

  async fill(count: number): Promise<void> {
    await this.producer.connect();
    while (this.sent < count) await this.send(Math.min(BATCH, count - this.sent));
  }

  /** Sends at a steady rate, and gives for each batch when it was due and how many records there were after it. */
  async pace(rate: number, seconds: number): Promise<{ time: number; records: number }[]> {
    const started = performance.now();
    const batches = [];
    for (let i = 0; i < seconds * PACED_BATCHES_A_SECOND; i++) {
      const time = started + (1000 * i) / PACED_BATCHES_A_SECOND;
      await sleep(time - performance.now());
      await this.send(rate / PACED_BATCHES_A_SECOND);
      batches.push({ time, records: this.sent });
    }
    return batches;
  }

  stop(): Promise<void> {
    return this.producer.disconnect();
  }

  private async send(count: number): Promise<void> {
    const messages = Array.from({ length: count }, () => {
      const record = this.next();
      return { ...this.input.placeOf(record, this.sent++), value: JSON.stringify(record) };
    });
    await this.producer.send({ topic: this.topic, messages });
  }
}
