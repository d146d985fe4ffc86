import type { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { committedMarks, groupOffsetsOf, type Marks } from '../log/offsets.ts';
import type { Compression } from './compress.ts';
import { byPartition, type Outgoing, type ProducerId, produce } from './producer.ts';

const TIMEOUT = 60_000;
const MOST_FAILURES = 5;

/** The requests that kafkajs has, but does not declare. */
interface Coordinator {
  initProducerId(request: object): Promise<{ producerId: string; producerEpoch: number }>;
  addPartitionsToTxn(request: object): Promise<unknown>;
  addOffsetsToTxn(request: object): Promise<unknown>;
  txnOffsetCommit(request: object): Promise<unknown>;
  endTxn(request: object): Promise<unknown>;
}

/**
 * One task's transactions. Each also commits marks, as the offsets of a group named like the producer, so that whoever
 * comes next can tell whether it took effect.
 */
export class Transactions {
  private producer!: ProducerId;

  /** @param checkOwner Throws if another process has taken the task over. */
  constructor(
    private readonly client: Client,
    private readonly id: string,
    private readonly checkOwner: () => Promise<unknown>,
    private readonly compression: Compression = 'none',
  ) {}

  /**
   * Ends any transaction that is open under this id, shuts its producer out, and gives the marks of the last that took
   * effect. A replaced owner that does this shuts the rightful one out too, which then does it again.
   */
  async fence(): Promise<Marks> {
    const { client, id: transactionalId } = this;
    await this.checkOwner();
    const { producerId, producerEpoch } = await this.ask((coordinator) =>
      coordinator.initProducerId({ transactionalId, transactionTimeout: TIMEOUT }),
    );
    this.producer = { transactionalId, producerId, producerEpoch, sequences: new Map() };
    await this.checkOwner();
    return committedMarks(client, transactionalId);
  }

  /** Writes the records and the marks exactly once. The marks must differ from the last. */
  async commit(records: readonly Outgoing[], marks: Marks): Promise<void> {
    for (let failures = 1; ; failures++) {
      try {
        return await this.attempt(byPartition(records), marks);
      } catch (error) {
        if (error instanceof KafkaError && error.code === 'UNAVAILABLE') throw error;
        const done = await this.fence();
        if (Object.entries(marks).every(([key, mark]) => `${done[key]}` === `${mark}`)) return;
        if (failures === MOST_FAILURES || !(error instanceof KafkaError) || error.code !== 'REFUSED') throw error;
      }
    }
  }

  private async attempt(partitions: Outgoing[][], marks: Marks): Promise<void> {
    const { client, producer, id: groupId } = this;
    const names = [...new Set(partitions.map(([{ topic }]) => topic))];
    const topics = names.map((topic) => ({
      topic,
      partitions: partitions.flatMap(([first]) => (first.topic === topic ? first.partition : [])),
    }));
    await this.ask((coordinator) => coordinator.addPartitionsToTxn({ ...producer, topics }));
    await produce(client, partitions, producer, this.compression);
    await this.ask((coordinator) => coordinator.addOffsetsToTxn({ ...producer, groupId }));
    await this.ask(
      (coordinator) => coordinator.txnOffsetCommit({ ...producer, groupId, topics: groupOffsetsOf(marks) }),
      'group',
    );
    await this.ask((coordinator) => coordinator.endTxn({ ...producer, transactionResult: true }));
  }

  private ask<T>(
    request: (coordinator: Coordinator) => Promise<T>,
    kind: 'group' | 'transaction' = 'transaction',
  ): Promise<T> {
    return this.client.retrying(async () =>
      request((await this.client.coordinator(this.id, kind)) as unknown as Coordinator),
    );
  }
}
