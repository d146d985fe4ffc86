/** The Metadata request. kafkajs's own fails as a whole if any partition is offline, and knows no topic ids or leader epochs. */
import { WireReader, WireWriter } from '../log/wire.ts';
import type { RequestMaker } from './broker.ts';

const METADATA = 3;
const [WITH_EPOCHS, WITH_IDS] = [7, 10];
const NO_ID = Buffer.alloc(16);

export interface Partition {
  readonly partitionId: number;
  /** The broker's id, or -1 while the partition is offline. */
  readonly leader: number;
  readonly leaderEpoch: number;
}

export interface TopicMetadata {
  readonly name: string;
  readonly code: number;
  /** Brokers before 2.8 have none. */
  readonly id: string | undefined;
  readonly isInternal: boolean;
  /** In order. */
  readonly partitions: readonly Partition[];
}

export interface Metadata {
  /** The address of each live broker, by its id. */
  readonly brokers: ReadonlyMap<number, string>;
  readonly controller: number;
  readonly topics: readonly TopicMetadata[];
}

export const addressOf = (host: string, port: number): string => `${host.includes(':') ? `[${host}]` : host}:${port}`;

function readPartition(reader: WireReader): Partition {
  // The error says no more than the leader does.
  reader.skip(2);
  const partition = { partitionId: reader.int32(), leader: reader.int32(), leaderEpoch: reader.int32() };
  // The replicas: all, in sync, and offline.
  for (let list = 0; list < 3; list++) reader.skip(4 * reader.count());
  return partition;
}

function readTopic(reader: WireReader): TopicMetadata {
  const [code, name] = [reader.int16(), reader.string()];
  const id = reader.isFlexible ? reader.slice(16) : NO_ID;
  const isInternal = reader.slice(1)[0] === 1;
  const partitions = reader.array(() => readPartition(reader)).sort((a, b) => a.partitionId - b.partitionId);
  // The authorized operations.
  if (reader.isFlexible) reader.skip(4);
  return { name, code, id: id.equals(NO_ID) ? undefined : id.toString('base64url'), isInternal, partitions };
}

/** Asks about some topics, or about all. It never makes one. */
export function metadataRequest(topics: readonly string[] | 'all'): RequestMaker<Metadata> {
  return (versionOf) => {
    const isFlexible = versionOf(METADATA) >= WITH_IDS;
    const writer = new WireWriter(isFlexible).tags();
    writer.array(topics === 'all' ? null : topics, (topic) => (isFlexible ? writer.raw(NO_ID) : writer).string(topic));
    // Neither make topics, nor list the operations allowed on the cluster and on the topics.
    writer.raw(Buffer.alloc(isFlexible ? 3 : 1)).tags();
    const decode = (bytes: Buffer): Metadata & { throttleTime: number } => {
      const reader = new WireReader(bytes, 0, isFlexible);
      reader.tags();
      const throttleTime = reader.int32();
      const brokers = reader.array((): [number, string] => {
        const [id, host, port] = [reader.int32(), reader.string(), reader.int32(), reader.string()];
        return [id, addressOf(host, port)];
      });
      // The cluster's id.
      reader.string();
      const controller = reader.int32();
      return { throttleTime, brokers: new Map(brokers), controller, topics: reader.array(() => readTopic(reader)) };
    };
    return {
      name: 'Metadata',
      key: METADATA,
      version: isFlexible ? WITH_IDS : WITH_EPOCHS,
      body: writer.end(),
      decode,
    };
  };
}
