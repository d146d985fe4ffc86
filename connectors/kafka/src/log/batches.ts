/** Record batches of format 2, as a read-committed consumer must see them. */
import { badRecord, KafkaError, type RecordPlace } from '../errors.ts';
import { crc32c } from '../protocol/crc32c.ts';
import { decompress } from './decompress.ts';
import { RecordList } from './record-list.ts';
import { WireReader } from './wire.ts';

export interface AbortedTransaction {
  readonly producerId: number;
  readonly firstOffset: number;
}

const [CODEC, APPEND_TIME, TRANSACTIONAL, CONTROL] = [0x07, 0x08, 0x10, 0x20];
const ABORT = 0;

/** The committed records from an offset on, and the offset to ask for next. A batch that is cut short is left for then. */
export function readBatches(
  bytes: Buffer,
  from: RecordPlace,
  aborted: readonly AbortedTransaction[],
): { records: RecordList; next: number } {
  const { topic, partition } = from;
  const records = new RecordList(topic, partition);
  // The broker lists them in the order in which they ended.
  const upcoming = aborted.toSorted((a, b) => b.firstOffset - a.firstOffset);
  const aborting = new Set<number>();
  let next = from.offset;
  for (const batch = new WireReader(bytes); batch.at + 17 <= bytes.length; ) {
    const baseOffset = batch.int64();
    const end = batch.int32() + batch.at;
    if (end > bytes.length) break;
    const place = { topic, partition, offset: baseOffset };
    // The leader's epoch comes before the format.
    const format = bytes[batch.skip(5) + 4];
    if (format < 2) throw badRecord(place, 'it is in a format older than Kafka 0.11.');
    if (format > 2 || end < batch.at + 4 || batch.int32() !== (crc32c(bytes.subarray(batch.at, end)) | 0)) {
      // The batches before it are good. The next fetch starts with this one.
      if (next > from.offset) break;
      throw corrupt(place);
    }
    const attributes = batch.int16();
    const lastOffset = baseOffset + batch.int32();
    const [baseTime, appendTime, producerId] = [batch.int64(), batch.int64(), batch.int64()];
    batch.skip(6);
    const count = batch.int32();
    const packed = batch.slice(end - batch.at);
    next = Math.max(next, lastOffset + 1);
    while ((upcoming.at(-1)?.firstOffset ?? Infinity) <= lastOffset) aborting.add(upcoming.pop()?.producerId as number);
    if (!(attributes & CONTROL) && attributes & TRANSACTIONAL && aborting.has(producerId)) continue;
    const reader = new WireReader(unpacked(attributes & CODEC, packed, place));
    for (let i = 0; i < count; i++) {
      const recordEnd = reader.varint() + reader.at;
      reader.skip(1);
      const delay = reader.varint();
      const offset = baseOffset + reader.varint();
      if (attributes & CONTROL) {
        // The key's length and its version come before the type.
        reader.skip(3);
        if (reader.int16() === ABORT) aborting.delete(producerId);
      } else if (offset >= from.offset) {
        records.push(offset, attributes & APPEND_TIME ? appendTime : baseTime + delay, reader.bytes, reader.at);
      }
      reader.at = recordEnd;
    }
  }
  return { records, next };
}

function corrupt(place: RecordPlace): KafkaError {
  const problem = `The batch at offset ${place.offset} of \`${place.topic}\`, partition ${place.partition}, does not match its checksum`;
  const remedy = "The leader's copy may be damaged: make another replica the leader, and run again.";
  return new KafkaError('CORRUPT_BATCH', `${problem}. ${remedy}`, place);
}

function unpacked(codec: number, bytes: Buffer, place: RecordPlace): Buffer {
  try {
    return decompress(codec, bytes);
  } catch (error) {
    throw badRecord(place, `its batch cannot be decompressed (${(error as Error).message}).`);
  }
}
