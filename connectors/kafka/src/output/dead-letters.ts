import type { Client } from '../client.ts';
import type { RecordPlace } from '../errors.ts';
import { fetchFrom } from '../log/fetch.ts';
import type { LogRecord } from '../log/record.ts';
import type { Outgoing } from './producer.ts';

/** Why a record is bad, and where it is. A bad row that the query computed has no record, and brings its own text. */
export type Letter = { readonly reason: string; readonly place?: RecordPlace; readonly row?: string };

/** Only a bad record's place is kept, so its bytes are fetched again. */
export async function deadLetters(client: Client, topic: string, letters: readonly Letter[]): Promise<Outgoing[]> {
  const outgoing: Outgoing[] = [];
  let fetched: LogRecord[] = [];
  for (const { reason, place, row = null } of letters) {
    const find = (): LogRecord | undefined =>
      fetched.find(
        (record) =>
          record.offset === place?.offset && record.partition === place.partition && record.topic === place.topic,
      );
    if (place && !find()) {
      const fetch = async () =>
        fetchFrom(await client.broker(await client.leaderOf(place.topic, place.partition)), [place], 0);
      fetched = (await client.retrying(fetch))[0].records.slice();
    }
    const record = find();
    const origin = Object.entries(place ?? {}).map(([name, value]) => [`rxcube.${name}`, `${value}`]);
    const headers = { ...record?.headers, ...Object.fromEntries(origin), 'rxcube.reason': reason };
    outgoing.push({ topic, partition: 0, key: record?.key, value: record ? record.value : row, headers });
  }
  return outgoing;
}
