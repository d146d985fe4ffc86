import Encoder from 'kafkajs/src/protocol/encoder.js';
import produceResponse from 'kafkajs/src/protocol/requests/produce/v7/response.js';
import { type Client, rootOf, sendRequest } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { partitionKey } from '../log/offsets.ts';
import { type Message, recordBatch } from './record-batch.ts';

/** A broker takes about a million bytes in a batch unless its topic says more. A larger record goes by itself. */
const BATCH_BYTES = 500_000;
const ALL_REPLICAS = -1;
const TIMEOUT = 30_000;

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

const sizeOf = ({ key, value }: Outgoing): number => Buffer.byteLength(key ?? '') + Buffer.byteLength(value ?? '') + 20;

export function byPartition(records: readonly Outgoing[]): Outgoing[][] {
  const topics = new Map<string, Outgoing[][]>();
  for (const record of records) {
    if (!topics.has(record.topic)) topics.set(record.topic, []);
    const partitions = topics.get(record.topic) as Outgoing[][];
    partitions[record.partition] ??= [];
    partitions[record.partition].push(record);
  }
  return [...topics.values()].flat();
}

/** The Produce request, version 7, for one batch. */
function requestOf({ topic, partition }: Outgoing, batch: Buffer, transactionalId: string | null): object {
  const body = new Encoder().writeString(transactionalId).writeInt16(ALL_REPLICAS).writeInt32(TIMEOUT);
  body.writeInt32(1).writeString(topic).writeInt32(1).writeInt32(partition).writeBytes(batch);
  return { apiKey: 0, apiVersion: 7, apiName: 'Produce', expectResponse: () => true, encode: async () => body };
}

async function sendBatch(client: Client, messages: Outgoing[], producer: ProducerId | undefined): Promise<void> {
  const [{ topic, partition }] = messages;
  const key = partitionKey(topic, partition);
  const firstSequence = producer?.sequences.get(key) ?? 0;
  const batch = recordBatch(messages, Date.now(), producer && { ...producer, firstSequence });
  const request = requestOf(messages[0], batch, producer?.transactionalId ?? null);
  await client
    .retrying(async () => {
      const broker = await client.broker(await client.leaderOf(topic, partition));
      await sendRequest(broker, request, produceResponse).catch((error) => {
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
      for (let bytes = 0; end < records.length; end++) {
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
