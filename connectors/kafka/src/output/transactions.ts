import type { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { committedMarks, groupOffsetsOf, type Marks } from '../log/offsets.ts';
import { ConnectionError } from '../protocol/failure.ts';
import { Refusal } from '../protocol/retry.ts';
import { untilOffsetsStable } from '../protocol/stable-offsets.ts';
import type { Compression } from './compress.ts';
import { byPartition, type Outgoing, type ProducerId, produce } from './producer.ts';

const TIMEOUT = 60_000;
/** The most that a broker allows by default. */
const LONGEST_TIMEOUT = 900_000;
const MOST_FAILURES = 5;

/**
 * The refusals that a new epoch and a new transaction may cure. A transaction that timed out gives one of the first three,
 * as does one whose producer was replaced; which of the two it was is for `checkOwner` to say.
 */
const ABORTABLE = new Set([
  'INVALID_PRODUCER_EPOCH',
  'PRODUCER_FENCED',
  'INVALID_TXN_STATE',
  'INVALID_PRODUCER_ID_MAPPING',
  'UNKNOWN_PRODUCER_ID',
  'OUT_OF_ORDER_SEQUENCE_NUMBER',
  'TRANSACTION_COORDINATOR_FENCED',
  'TRANSACTION_ABORTABLE',
  'OPERATION_NOT_ATTEMPTED',
  'UNKNOWN',
]);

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
  private timeout = TIMEOUT;
  /** Whether an EndTxn that went unanswered under this epoch may yet reach a coordinator. */
  private hasStray = false;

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
    const { producerId, producerEpoch } = await this.newEpoch();
    this.producer = { transactionalId, producerId, producerEpoch, sequences: new Map() };
    this.hasStray = false;
    await this.checkOwner();
    await untilOffsetsStable(client, transactionalId);
    return committedMarks(client, transactionalId);
  }

  /** Writes the records and the marks exactly once. The marks must differ from the last. */
  async commit(records: readonly Outgoing[], marks: Marks): Promise<void> {
    // A stray EndTxn would commit the first part of this transaction, unless the epoch has moved on.
    if (this.hasStray) await this.fence();
    for (let failures = 1; ; failures++) {
      const started = performance.now();
      try {
        return await this.attempt(byPartition(records), marks);
      } catch (error) {
        if (error instanceof KafkaError && error.code === 'UNAVAILABLE') throw error;
        // Under a quota, a large transaction may need longer.
        const took = performance.now() - started;
        if (took > this.timeout) this.timeout = Math.min(Math.ceil(2 * took), LONGEST_TIMEOUT);
        // This also aborts a transaction that cannot go on, which would otherwise hold up consumers until it timed out.
        const done = await this.fence();
        if (Object.entries(marks).every(([key, mark]) => `${done[key]}` === `${mark}`)) return;
        if (failures === MOST_FAILURES || !(error instanceof Refusal && ABORTABLE.has(error.type ?? ''))) throw error;
      }
    }
  }

  private async newEpoch(): Promise<{ producerId: string; producerEpoch: number }> {
    const request = { transactionalId: this.id, transactionTimeout: this.timeout };
    try {
      return await this.ask((coordinator) => coordinator.initProducerId(request));
    } catch (error) {
      const isTooLong = error instanceof Refusal && error.type === 'INVALID_TRANSACTION_TIMEOUT';
      if (!isTooLong || this.timeout === TIMEOUT) throw error;
      this.timeout = Math.max(TIMEOUT, this.timeout >> 1);
      return this.newEpoch();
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
    // Sent again after its answer was lost, it succeeds if the first did.
    await this.ask((coordinator) =>
      coordinator.endTxn({ ...producer, transactionResult: true }).catch((error) => {
        this.hasStray ||= error instanceof ConnectionError;
        throw error;
      }),
    );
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
