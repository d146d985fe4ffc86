import type { Client } from '../client.ts';
import { KafkaError } from '../errors.ts';
import { fetchFrom } from '../log/fetch.ts';
import { boundOf } from '../log/offsets.ts';
import { type LogOptions, logEvent } from '../log-entry.ts';
import type { RecordKeys } from './record-keys.ts';

/**
 * For a writer with no stored state to say how a topic's keys were made: warns if its first key could not be one of
 * the writer's own. One that may not read the topic is not warned.
 */
export async function warnOfOtherKeys(
  client: Client,
  topic: string,
  keys: RecordKeys,
  options: LogOptions,
  warn: (message: string) => void,
): Promise<void> {
  const key = await firstKeyIn(client, topic).catch((error) => {
    if (!(error instanceof KafkaError && error.code === 'REFUSED')) throw error;
  });
  if (key === undefined || keys.shape.test(key)) return;
  const message = `\`${topic}\` has keys of another form than this outputKey gives, such as ${key.slice(0, 200)}. Their rows will never be updated or deleted. To be rid of them, use another topic.`;
  warn(message);
  logEvent(options, 'warn', 'stale-output', message, { topic });
}

async function firstKeyIn(client: Client, topic: string): Promise<string | undefined> {
  const { length } = await client.retrying(() => client.partitionsOf(topic));
  for (let partition = 0; partition < length; partition++) {
    const place = { topic, partition, offset: await boundOf(client, topic, partition, 'start') };
    const [{ records }] = await client.retrying(async () =>
      fetchFrom(await client.broker(await client.leaderOf(topic, partition)), [place], 0),
    );
    const key = records.slice(0, 1)[0]?.key;
    if (key) return key.toString();
  }
  return undefined;
}
