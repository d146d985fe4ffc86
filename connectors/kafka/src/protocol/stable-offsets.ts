import type { Client } from '../client.ts';
import { WireReader, WireWriter } from '../log/wire.ts';
import type { Coded, Request } from './kafkajs-adapter.ts';

const OFFSET_FETCH = 9;
/** The first version that can require stable offsets, from Kafka 2.5. kafkajs stops at version 4. */
const WITH_STABILITY = 7;

function requestOf(groupId: string, version: number): Request<{ codes: Coded[] }> {
  const isFlexible = version === WITH_STABILITY;
  const writer = new WireWriter(isFlexible).tags().string(groupId);
  // Every topic.
  writer.array(null, () => {});
  if (isFlexible) writer.int8(1).tags();
  const decode = (bytes: Buffer): { codes: Coded[]; throttleTime: number } => {
    const reader = new WireReader(bytes, 0, isFlexible);
    const readPartition = (topic: string): Coded => {
      // Its number, offset, leader epoch and metadata.
      reader.skip(16);
      reader.string();
      return { code: reader.int16(), topic };
    };
    const readTopic = (topic: string): Coded[] => reader.array(() => readPartition(topic));
    reader.tags();
    const throttleTime = reader.int32();
    const codes = [...reader.array(() => readTopic(reader.string())).flat(), { code: reader.int16() }];
    return { throttleTime, codes: codes.filter(({ code }) => code !== 0) };
  };
  return { name: 'OffsetFetch', key: OFFSET_FETCH, version, body: writer.end(), decode };
}

/** Waits until a group has no offsets of a transaction whose end its coordinator has yet to apply. Until then it gives the older ones. */
export function untilOffsetsStable(client: Client, groupId: string): Promise<void> {
  return client.retrying(async () => {
    const coordinator = await client.coordinator(groupId, 'group');
    await coordinator.send(
      'offsetFetch',
      (versionOf) => requestOf(groupId, versionOf(OFFSET_FETCH) < WITH_STABILITY ? 5 : WITH_STABILITY),
      { groupId },
    );
  });
}
