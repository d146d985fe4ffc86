import type { Client } from '../client.ts';

/** The next offset to read, and the offset and the time of the last record read, by which the topic is known again. */
export type Mark = readonly [next: number] | readonly [next: number, lastOffset: number, lastTime: number];

/** Marks by `partitionKey`. */
export type Marks = Readonly<Record<string, Mark>>;

/** By name. Kafka gives a topic a new id each time it is made. */
export type TopicIds = Readonly<Record<string, string>>;

export const partitionKey = (topic: string, partition: number): string => `${topic}:${partition}`;

export function placeOf(key: string): { topic: string; partition: number } {
  const [topic, partition] = key.split(':');
  return { topic, partition: Number(partition) };
}

/** Where a partition starts, where its ended transactions end, or its first record from a time on, or else -1. */
export function boundOf(
  client: Client,
  topic: string,
  partition: number,
  bound: 'start' | 'end' | Date,
): Promise<number> {
  return client.retrying(async () => {
    const broker = (await client.broker(await client.leaderOf(topic, partition))) as unknown as {
      listOffsets(request: object): Promise<{ responses: { partitions: { offset: string }[] }[] }>;
    };
    const partitions = [
      { partition, timestamp: bound instanceof Date ? Math.max(0, bound.getTime()) : bound === 'start' ? -2 : -1 },
    ];
    const { responses } = await broker.listOffsets({
      replicaId: -1,
      isolationLevel: 1,
      topics: [{ topic, partitions }],
    });
    return Number(responses[0].partitions[0].offset);
  });
}

export async function partitionKeysOf(client: Client, topics: readonly string[], fresh = false): Promise<string[]> {
  const keys: string[] = [];
  for (const topic of topics) {
    const partitions = await client.retrying(() => client.partitionsOf(topic, fresh));
    keys.push(...partitions.map(({ partitionId }) => partitionKey(topic, partitionId)).sort());
  }
  return keys;
}

export async function endsOf(client: Client, topics: readonly string[]): Promise<Marks> {
  const end = async (key: string): Promise<[string, Mark]> => [
    key,
    [await boundOf(client, placeOf(key).topic, placeOf(key).partition, 'end')],
  ];
  return Object.fromEntries(await Promise.all((await partitionKeysOf(client, topics)).map(end)));
}

/** Where a reading that must stop at `until` stops in one partition. With no `until`, it never does. */
export function limitOf(until: Marks | undefined, key: string): number {
  return until === undefined ? Number.POSITIVE_INFINITY : (until[key]?.[0] ?? 0);
}

/** The marks of the partitions of some topics. */
export function marksIn(topics: { includes(topic: string): boolean }, marks: Marks | undefined): Marks {
  return Object.fromEntries(Object.entries(marks ?? {}).filter(([key]) => topics.includes(placeOf(key).topic)));
}

export function covers(read: Marks | undefined, ends: Marks): boolean {
  return Object.entries(ends).every(([key, [end]]) => (read?.[key]?.[0] ?? -1) >= end);
}

/** Marks as the offsets of a consumer group, in kafkajs's form. What else a mark holds goes in their metadata. */
export function groupOffsetsOf(
  marks: Marks,
): { topic: string; partitions: { partition: number; offset: string; metadata: string }[] }[] {
  const all = Object.entries(marks).map(([key, [next, ...rest]]) => ({
    ...placeOf(key),
    offset: `${next}`,
    metadata: JSON.stringify(rest),
  }));
  return [...new Set(all.map(({ topic }) => topic))].map((topic) => ({
    topic,
    partitions: all.filter((one) => one.topic === topic),
  }));
}

export function committedMarks(client: Client, groupId: string): Promise<Marks> {
  return client.retrying(async () => {
    const { responses } = await (await client.coordinator(groupId, 'group')).offsetFetch({ groupId, topics: [] });
    const entries = responses.flatMap(({ topic, partitions }) =>
      partitions.map(({ partition, offset, metadata }: { partition: number; offset: string; metadata?: string }) => [
        partitionKey(topic, partition),
        [Number(offset), ...JSON.parse(metadata || '[]')],
      ]),
    );
    return Object.fromEntries(entries);
  });
}
