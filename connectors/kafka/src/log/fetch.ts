/** The Fetch request, version 11, made and sent by kafkajs, but decoded here. */

import type { Broker } from 'kafkajs';
import fetchRequest from 'kafkajs/src/protocol/requests/fetch/v11/request.js';
import { sendRequest } from '../client.ts';
import type { RecordPlace } from '../errors.ts';
import { readBatches } from './batches.ts';
import type { RecordList } from './record-list.ts';
import { WireReader } from './wire.ts';

const MAX_WAIT_MS = 500;
const PARTITION_BYTES = 1 << 20;
const RESPONSE_BYTES = 8 << 20;
const READ_COMMITTED = 1;
const OFFSET_OUT_OF_RANGE = 1;
const REFUSALS: Readonly<Record<number, string>> = { 29: 'TOPIC_AUTHORIZATION_FAILED', 35: 'UNSUPPORTED_VERSION' };

export interface Fetched {
  readonly topic: string;
  readonly partition: number;
  readonly records: RecordList;
  readonly next: number;
  /** The offset up to which the partition's transactions have ended. */
  readonly end: number;
  readonly isOutOfRange: boolean;
}

function requestOf(places: readonly RecordPlace[], maxWaitTime: number): object {
  const topics = [...new Set(places.map(({ topic }) => topic))].map((topic) => ({
    topic,
    partitions: places
      .filter((place) => place.topic === topic)
      .map(({ partition, offset }) => ({ partition, fetchOffset: `${offset}`, maxBytes: PARTITION_BYTES })),
  }));
  return fetchRequest({
    replicaId: -1,
    maxWaitTime,
    minBytes: 1,
    maxBytes: RESPONSE_BYTES,
    isolationLevel: READ_COMMITTED,
    topics,
  });
}

function check(code: number): void {
  if (code === 0) return;
  const type = REFUSALS[code];
  throw Object.assign(new Error(`A fetch failed with error ${code}`), {
    name: 'KafkaJSProtocolError',
    type,
    retriable: !type,
  });
}

export async function fetchFrom(
  broker: Broker,
  places: readonly RecordPlace[],
  wait = MAX_WAIT_MS,
): Promise<Fetched[]> {
  const asItIs = (bytes: Buffer): Buffer => bytes;
  const reader = new WireReader(
    await sendRequest<Buffer>(broker, requestOf(places, wait), { decode: asItIs, parse: asItIs }),
  );
  // The time of throttling, an error, and the session.
  reader.skip(4);
  check(reader.int16());
  reader.skip(4);
  const partitionOf = (topic: string): Fetched => {
    const [partition, error, , end] = [reader.int32(), reader.int16(), reader.int64(), reader.int64(), reader.int64()];
    const aborted = reader.array(() => ({ producerId: reader.int64(), firstOffset: reader.int64() }));
    reader.skip(4);
    const bytes = reader.slice(reader.int32());
    if (error !== OFFSET_OUT_OF_RANGE) check(error);
    const from = places.find((place) => place.topic === topic && place.partition === partition) as RecordPlace;
    return { topic, partition, end, isOutOfRange: error !== 0, ...readBatches(bytes, from, aborted) };
  };
  const topicOf = (topic: string): Fetched[] => reader.array(() => partitionOf(topic));
  return reader.array(() => topicOf(reader.slice(reader.int16()).toString())).flat();
}
