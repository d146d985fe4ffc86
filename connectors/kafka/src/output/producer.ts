import kafkajs, { type Message } from 'kafkajs';
import { type Client, rootOf } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { partitionKey } from '../log/offsets.ts';

/** A broker takes about a million bytes in a batch unless its topic says more. A larger record goes by itself. */
const BATCH_BYTES = 500_000;
/** kafkajs passes a batch's records as arguments. */
const BATCH_RECORDS = 5000;

export interface Outgoing extends Message {
  readonly topic: string;
  readonly partition: number;
}

export interface ProducerId {
  readonly transactionalId: string;
  readonly producerId: string;
  readonly producerEpoch: number;
  /** The next sequence number of each partition. */
  readonly sequences: Map<string, number>;
}

/** Gives each key the partition that Java's producer would. */
export async function partitionerOf(client: Client, topic: string): Promise<(key: string | Buffer) => number> {
  const partitionMetadata = await client.retrying(() => client.partitionsOf(topic));
  const choose = kafkajs.Partitioners.DefaultPartitioner();
  return partitionMetadata.length === 1
    ? () => 0
    : (key) => choose({ topic, partitionMetadata, message: { key, value: null } });
}

const sizeOf = ({ key, value }: Outgoing): number => Buffer.byteLength(key ?? '') + Buffer.byteLength(value ?? '') + 20;

export function byPartition(records: readonly Outgoing[]): Outgoing[][] {
  const groups = new Map<string, Outgoing[]>();
  for (const record of records) {
    const key = partitionKey(record.topic, record.partition);
    if (groups.get(key)?.push(record) === undefined) groups.set(key, [record]);
  }
  return [...groups.values()];
}

async function sendBatch(client: Client, messages: Outgoing[], producer: ProducerId | undefined): Promise<void> {
  const [{ topic, partition }] = messages;
  const key = partitionKey(topic, partition);
  const firstSequence = producer?.sequences.get(key) ?? 0;
  await client
    .retrying(async () => {
      const broker = await client.broker(await client.leaderOf(topic, partition));
      await broker
        .produce({
          ...producer,
          topicData: [{ topic, partitions: [{ partition, firstSequence, messages }] }],
          acks: -1,
        } as never)
        .catch((error) => {
          if (!/MESSAGE_TOO_LARGE|RECORD_LIST_TOO_LARGE/.test(rootOf(error).type ?? '')) throw error;

          const problem = `The record for the key ${`${messages[0].key}`.slice(0, 200)} has ${sizeOf(messages[0])} bytes, which \`${topic}\` does not take.`;
          throw new KafkaError('ROW_TOO_LARGE', `${problem} Raise its max.message.bytes, and run again.`);
        });
      producer?.sequences.set(key, (firstSequence + messages.length) % 2 ** 31);
    })
    .catch(async (error: KafkaError) => {
      if (error.code !== 'ROW_TOO_LARGE' || messages.length === 1) throw error;
      const half = messages.length >> 1;
      for (const part of [messages.slice(0, half), messages.slice(half)]) await sendBatch(client, part, producer);
    });
}

/** Sends each partition's records in order. With a `producer`, a batch that is sent again is written once. */
export async function produce(client: Client, partitions: readonly Outgoing[][], producer?: ProducerId): Promise<void> {
  const send = async (records: Outgoing[]): Promise<void> => {
    for (let start = 0, end = 0; start < records.length; start = end) {
      for (let bytes = 0; end < records.length && end - start < BATCH_RECORDS; end++) {
        bytes += sizeOf(records[end]);
        if (bytes > BATCH_BYTES && end > start) break;
      }
      await sendBatch(client, records.slice(start, end), producer);
    }
  };
  // All must have ended before a failure leads to anything else.
  for (const result of await Promise.allSettled(partitions.map(send)))
    if (result.status === 'rejected') throw result.reason;
}
