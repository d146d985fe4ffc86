/** The Fetch request, version 11. */
import { KafkaError, type RecordPlace } from '../errors.ts';
import type { Broker } from '../protocol/broker.ts';
import { CODES, ProtocolError } from '../protocol/failure.ts';
import { withPermission } from '../protocol/permissions.ts';
import { readBatches } from './batches.ts';
import type { RecordList } from './record-list.ts';
import { WireReader, WireWriter } from './wire.ts';

const MAX_WAIT_MS = 500;
const PARTITION_BYTES = 1 << 20;
const RESPONSE_BYTES = 8 << 20;
const READ_COMMITTED = 1;
const NONE = -1;
const LATEST = -1;

export interface Fetched {
  readonly topic: string;
  readonly partition: number;
  readonly records: RecordList;
  readonly next: number;
  /** The offset up to which the partition's transactions have ended. */
  readonly end: number;
  readonly isOutOfRange: boolean;
}

export interface FetchPlace extends RecordPlace {
  /** With it, a broker whose idea of the leader differs from ours refuses, and does not answer from an outdated log. */
  readonly leaderEpoch?: number;
}

/** A partition that could not be fetched, while the others of its request could. */
export interface Unfetched {
  readonly topic: string;
  readonly partition: number;
  readonly error: Error;
}

/** A request that kafkajs has, but does not declare. */
interface Lister {
  listOffsets(request: object): Promise<{ responses: { partitions: { offset: string }[] }[] }>;
}

const placeIn = (places: readonly FetchPlace[], topic: string, partition: number): FetchPlace =>
  places.find((place) => place.topic === topic && place.partition === partition) as FetchPlace;

function bodyOf(places: readonly FetchPlace[], wait: number): Buffer {
  const writer = new WireWriter().int32(NONE).int32(wait).int32(1).int32(RESPONSE_BYTES).int8(READ_COMMITTED);
  // No fetch session.
  writer.int32(0).int32(NONE);
  writer.array([...new Set(places.map(({ topic }) => topic))], (topic) =>
    writer.string(topic).array(
      places.filter((place) => place.topic === topic),
      ({ partition, leaderEpoch = NONE, offset }) =>
        writer.int32(partition).int32(leaderEpoch).int64(offset).int64(NONE).int32(PARTITION_BYTES),
    ),
  );
  // No topics to forget, and no rack.
  return writer.int32(0).string('').end();
}

function errorOf(code: number, topic?: string, partition?: number): ProtocolError {
  const error = new ProtocolError(code, topic, partition);
  // As in Java's consumer, a broker's unexpected error is no reason to stop reading.
  if (error.type === 'UNKNOWN') error.retriable = true;
  return withPermission(error, 'fetch');
}

function readPartition(reader: WireReader, topic: string, places: readonly FetchPlace[]): Fetched | Unfetched {
  const [partition, code, , end] = [reader.int32(), reader.int16(), reader.int64(), reader.int64(), reader.int64()];
  const aborted = reader.array(() => ({ producerId: reader.int64(), firstOffset: reader.int64() }));
  // The preferred replica.
  reader.skip(4);
  const bytes = reader.slice(reader.int32());
  const isOutOfRange = code === CODES.OFFSET_OUT_OF_RANGE;
  if (code !== 0 && !isOutOfRange) return { topic, partition, error: errorOf(code, topic, partition) };
  const from = placeIn(places, topic, partition);
  try {
    return { topic, partition, end, isOutOfRange, ...readBatches(bytes, from, aborted) };
  } catch (error) {
    if (error instanceof KafkaError) return { topic, partition, error };
    throw error;
  }
}

/** Sends one fetch. A broker that is throttling this client answers for none of the partitions. */
export async function fetchOnce(
  broker: Broker,
  places: readonly FetchPlace[],
  wait = MAX_WAIT_MS,
): Promise<(Fetched | Unfetched)[]> {
  const decode = (bytes: Buffer): { bytes: Buffer; throttleTime: number } => ({
    bytes,
    throttleTime: bytes.readInt32BE(0),
  });
  const request = { name: 'Fetch', key: 1, version: 11, body: bodyOf(places, wait), decode };
  const reader = new WireReader((await broker.send('fetch', () => request)).bytes, 4);
  const code = reader.int16();
  if (code !== 0) throw errorOf(code);
  // The session.
  reader.skip(4);
  const readTopic = (topic: string): (Fetched | Unfetched)[] =>
    reader.array(() => readPartition(reader, topic, places));
  return reader.array(() => readTopic(reader.string())).flat();
}

/**
 * Whether a partition that gave nothing has more after all. A new leader hides the last records until its followers have
 * confirmed them. Meanwhile it refuses to say where the partition ends, with an error that is retried.
 */
async function hasMore(
  broker: Broker,
  { topic, partition, next, end, isOutOfRange }: Fetched,
  from: number,
): Promise<boolean> {
  if (isOutOfRange || next > from || end > from) return false;
  const topics = [{ topic, partitions: [{ partition, timestamp: LATEST }] }];
  const { responses } = await (broker as unknown as Lister).listOffsets({
    replicaId: NONE,
    isolationLevel: READ_COMMITTED,
    topics,
  });
  return Number(responses[0].partitions[0].offset) > from;
}

/** Fetches until the broker has given what it has for the partitions, and throws if any of them fails. */
export async function fetchFrom(broker: Broker, places: readonly FetchPlace[], wait = MAX_WAIT_MS): Promise<Fetched[]> {
  for (;;) {
    const whole: Fetched[] = [];
    for (const answer of await fetchOnce(broker, places, wait)) {
      if ('error' in answer) throw answer.error;
      if (!(await hasMore(broker, answer, placeIn(places, answer.topic, answer.partition).offset))) whole.push(answer);
    }
    if (whole.length === places.length) return whole;
  }
}
