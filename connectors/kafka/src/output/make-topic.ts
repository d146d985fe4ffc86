import type { Client } from '../client.ts';
import { logEvent } from '../log-entry.ts';
import type { ConnectionOptions, OutputOptions } from '../options.ts';

const SETTINGS = {
  output: { 'cleanup.policy': 'compact' },
  'dead-letter': {},
  // Partial buffers of distinct values can be large. Deleted records leave the disk a segment at a time.
  repartition: { 'max.message.bytes': `${64 << 20}`, 'segment.bytes': `${128 << 20}`, 'cleanup.policy': 'delete' },
};

/** Makes a topic that is to be written, unless it exists. Tells whether it did. */
export async function makeTopic(
  client: Client,
  options: ConnectionOptions & OutputOptions,
  role: keyof typeof SETTINGS,
  topic: string,
  partitions = options.partitions,
): Promise<boolean> {
  const isMade = await client.ensureTopic(topic, partitions, SETTINGS[role], options.replicationFactor);
  if (isMade) logEvent(options, 'info', 'topic-made', `The ${role} topic \`${topic}\` has been made.`, { topic, role });
  return isMade;
}
