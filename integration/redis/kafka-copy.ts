/** Copies what a Kafka run has left in a broker, and recreates it in another, with the same offsets and times. */
import kafkajs, { type Transaction } from 'kafkajs';
import { Client } from '../../connectors/kafka/src/client.ts';
import { LogReader } from '../../connectors/kafka/src/log/log-reader.ts';
import { committedMarks, endsOf, groupOffsetsOf, type Marks } from '../../connectors/kafka/src/log/offsets.ts';
import type { Topics } from '../kafka/topics.ts';

export type CopiedRecord = [offset: number, timestamp: number, key: string | null, value: string | null];

export interface KafkaCopy {
  /** Each topic's partitions, with their committed records. */
  readonly topics: Record<string, { end: number; records: CopiedRecord[] }[]>;
  /** The offsets that each group has committed. */
  readonly groups: Record<string, Marks>;
}

export async function copyKafka({ kafka }: Topics, topics: string[], groups: string[] = []): Promise<KafkaCopy> {
  const client = new Client({ kafka });
  const stop = new AbortController();
  const copy: KafkaCopy = { topics: Object.fromEntries(topics.map((topic) => [topic, []])), groups: {} };
  try {
    const ends = await endsOf(client, topics);
    const unread = new Set(Object.keys(ends));
    for await (const fetches of new LogReader(client, { topics, from: undefined, signal: stop.signal }).fetches()) {
      for (const { topic, partition, records, next } of fetches) {
        const [end] = ends[`${topic}:${partition}`];
        copy.topics[topic][partition] ??= { end, records: [] };
        for (const { offset, timestamp, key, value } of records.slice())
          copy.topics[topic][partition].records.push([offset, timestamp, key && `${key}`, value && `${value}`]);
        if (next >= end) unread.delete(`${topic}:${partition}`);
      }
      if (unread.size === 0) break;
    }
    for (const group of groups) copy.groups[group] = await committedMarks(client, group);
    return copy;
  } finally {
    stop.abort();
    client.close();
  }
}

/** Only the topics that `isRead` get their offsets back; the others get their records in order. */
export async function recreateKafka(
  target: Topics,
  { topics, groups }: KafkaCopy,
  isRead: (topic: string) => boolean,
): Promise<void> {
  const kafka = new kafkajs.Kafka({
    ...target.kafka,
    logLevel: kafkajs.logLevel.NOTHING,
    retry: { initialRetryTime: 50, maxRetryTime: 500, retries: 60 },
  });
  for (const [topic, partitions] of Object.entries(topics)) {
    // The records are as old as the recording, and must not expire.
    await target.create(topic, partitions.length, { 'retention.ms': '-1' });
    await Promise.all(
      partitions.map(({ end, records }, partition) =>
        isRead(topic)
          ? writeAtOffsets(kafka, topic, partition, records, end)
          : target.write(
              topic,
              records.map(([, , key, value]) => ({ key: key ?? undefined, value, partition })),
            ),
      ),
    );
  }
  const client = new Client({ kafka: target.kafka });
  try {
    for (const [groupId, marks] of Object.entries(groups)) {
      const request = { groupId, groupGenerationId: -1, memberId: '', topics: groupOffsetsOf(marks) };
      if (request.topics.length > 0)
        await client.retrying(async () => (await client.coordinator(groupId, 'group')).offsetCommit(request));
    }
  } finally {
    client.close();
  }
}

/** An offset with no record held the marker that ends a transaction. Each marker gets a transaction of one earlier record. */
async function writeAtOffsets(
  kafka: kafkajs.Kafka,
  topic: string,
  partition: number,
  records: readonly CopiedRecord[],
  end: number,
): Promise<void> {
  const byOffset = new Map(records.map((record) => [record[0], record]));
  const unpaired: number[] = [];
  const transacted = new Set<number>();
  for (let offset = 0; offset < end; offset++) {
    if (byOffset.has(offset)) unpaired.push(offset);
    else if (unpaired.length > 0) transacted.add(unpaired.pop() as number);
    else throw new Error(`No transaction can end at offset ${offset} of ${topic}.`);
  }
  const producers: kafkajs.Producer[] = [];
  const connected = async (transactionalId?: string): Promise<kafkajs.Producer> => {
    const createPartitioner = kafkajs.Partitioners.DefaultPartitioner;
    const producer = kafka.producer({ createPartitioner, idempotent: true, maxInFlightRequests: 1, transactionalId });
    producers.push(producer);
    await producer.connect();
    return producer;
  };
  const begin = async (offset: number): Promise<Transaction> =>
    (await connected(`${topic}-${partition}-${offset}`)).transaction();
  try {
    const plain = await connected();
    const open: [offset: number, transaction: Transaction][] = [];
    for (let offset = 0; offset < end; offset++) {
      const record = byOffset.get(offset);
      if (record === undefined) {
        const [first, transaction] = open.pop() as [number, Transaction];
        await transaction.commit();
        // The marker is written later, but before another producer can take the same id.
        await begin(first);
        continue;
      }
      const [, timestamp, key, value] = record;
      if (transacted.has(offset)) open.push([offset, await begin(offset)]);
      const sender = transacted.has(offset) ? open[open.length - 1][1] : plain;
      const [{ baseOffset }] = await sender.send({
        topic,
        messages: [{ key, value, partition, timestamp: `${timestamp}` }],
      });
      if (Number(baseOffset) !== offset) throw new Error(`Offset ${offset} of ${topic} became ${baseOffset}.`);
    }
  } finally {
    await Promise.all(producers.map((producer) => producer.disconnect()));
  }
}
