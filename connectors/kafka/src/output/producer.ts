import type { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { partitionKey } from '../log/offsets.ts';
import { WireReader, WireWriter } from '../log/wire.ts';
import { CODES, ProtocolError } from '../protocol/failure.ts';
import type { Request } from '../protocol/kafkajs-adapter.ts';
import { withPermission } from '../protocol/permissions.ts';
import type { Compression } from './compress.ts';
import { type Message, recordBatch } from './record-batch.ts';

/** A broker takes about a million bytes in a batch unless its topic says more. A larger record goes by itself. */
const BATCH_BYTES = 500_000;
const ALL_REPLICAS = -1;
/** How long the leader waits for the replicas. It is less than a connection's timeout, so that the leader can say so. */
const TIMEOUT = 25_000;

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
function requestOf(
  { topic, partition }: Outgoing,
  batch: Buffer,
  transactionalId: string | null,
): Request<{ code: number }> {
  const writer = new WireWriter().string(transactionalId).int16(ALL_REPLICAS).int32(TIMEOUT);
  writer.int32(1).string(topic).int32(1).int32(partition).int32(batch.length).raw(batch);
  const decode = (bytes: Buffer): { code: number; throttleTime: number } => {
    // One topic with one partition, whose error comes after its number. The time of throttling comes last.
    const reader = new WireReader(bytes, 4);
    reader.string();
    reader.skip(8);
    return { code: reader.int16(), throttleTime: bytes.readInt32BE(bytes.length - 4) };
  };
  return { name: 'Produce', key: 0, version: 7, body: writer.end(), decode };
}

function tooLarge(record: Outgoing): KafkaError {
  const problem = `The record for the key ${`${record.key}`.slice(0, 200)} has ${sizeOf(record)} bytes, which \`${record.topic}\` does not take.`;
  return new KafkaError('ROW_TOO_LARGE', `${problem} Raise its max.message.bytes, and run again.`);
}

async function sendBatch(
  client: Client,
  messages: Outgoing[],
  producer: ProducerId | undefined,
  compression: Compression,
): Promise<void> {
  const [{ topic, partition }] = messages;
  const key = partitionKey(topic, partition);
  const firstSequence = producer?.sequences.get(key) ?? 0;
  const transactionalId = producer?.transactionalId ?? null;
  const batch = recordBatch(messages, Date.now(), producer && { ...producer, firstSequence }, compression);
  const request = requestOf(messages[0], batch, transactionalId);
  const fits = await client.retrying(async () => {
    const broker = await client.broker(await client.leaderOf(topic, partition));
    const { code } = await broker.send('produce', () => request);
    // A duplicate means that an earlier try was written, and only its answer was lost.
    if (code === 0 || code === CODES.DUPLICATE_SEQUENCE_NUMBER) return true;
    const error = new ProtocolError(code, topic, partition);
    if (/^(MESSAGE|RECORD_LIST)_TOO_LARGE$/.test(error.type)) return false;
    throw withPermission(error, 'produce', { transactionalId });
  });
  if (fits) return void producer?.sequences.set(key, (firstSequence + messages.length) % 2 ** 31);
  if (messages.length === 1) throw tooLarge(messages[0]);
  const half = messages.length >> 1;
  for (const part of [messages.slice(0, half), messages.slice(half)])
    await sendBatch(client, part, producer, compression);
}

/** Sends each partition's records in order. With a `producer`, a batch that is sent again is written once. */
export async function produce(
  client: Client,
  partitions: readonly Outgoing[][],
  producer?: ProducerId,
  compression: Compression = 'none',
): Promise<void> {
  const send = async (records: Outgoing[]): Promise<void> => {
    for (let start = 0, end = 0; start < records.length; start = end) {
      for (let bytes = 0; end < records.length; end++) {
        bytes += sizeOf(records[end]);
        if (bytes > BATCH_BYTES && end > start) break;
      }
      await sendBatch(client, records.slice(start, end), producer, compression);
    }
  };
  // All must have ended before a failure leads to anything else.
  for (const result of await Promise.allSettled(partitions.map(send)))
    if (result.status === 'rejected') throw result.reason;
}
