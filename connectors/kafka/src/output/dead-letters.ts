import type { Client } from '../client.ts';
import { KafkaError, type RecordPlace } from '../errors.ts';
import { fetchFrom } from '../log/fetch.ts';
import type { LogRecord } from '../log/record.ts';
import type { KafkaRunOptions } from '../options.ts';
import { makeTopic } from './make-topic.ts';
import type { Outgoing } from './producer.ts';

/** Why a record is bad, and where it is. A bad row that the query computed has no record, and brings its own text. */
export type Letter = { readonly reason: string; readonly place?: RecordPlace; readonly row?: string };

/** Only a bad record's place is kept, so its bytes are fetched again. If they have been deleted since, its letter has none. */
export async function deadLetters(
  client: Client,
  options: KafkaRunOptions,
  letters: readonly Letter[],
): Promise<Outgoing[]> {
  const { deadLetterTopic: topic } = options;
  if (topic === undefined || letters.length === 0) return [];
  await makeTopic(client, options, 'dead-letter', topic, options.partitions ?? 1);
  const { length } = options.partitions ? await client.retrying(() => client.partitionsOf(topic)) : { length: 1 };
  const deleted = new Set<string>();
  const outgoing: Outgoing[] = [];
  let fetched: LogRecord[] = [];
  for (const { reason, place, row = null } of letters) {
    const find = (): LogRecord | undefined =>
      fetched.find(
        (record) =>
          record.offset === place?.offset && record.partition === place.partition && record.topic === place.topic,
      );
    if (place && !deleted.has(place.topic) && !find()) {
      const fetch = async () =>
        fetchFrom(await client.broker(await client.leaderOf(place.topic, place.partition)), [place], 0);
      try {
        fetched = (await client.retrying(fetch))[0].records.slice();
      } catch (error) {
        if (!(error instanceof KafkaError && error.code === 'MISSING_TOPIC')) throw error;
        deleted.add(place.topic);
      }
    }
    const record = find();
    const origin = Object.entries(place ?? {}).map(([name, value]) => [`rxcube.${name}`, `${value}`]);
    const headers = { ...record?.headers, ...Object.fromEntries(origin), 'rxcube.reason': reason };
    outgoing.push({
      topic,
      partition: (place?.partition ?? 0) % length,
      key: record?.key,
      value: record ? record.value : row,
      headers,
    });
  }
  return outgoing;
}
