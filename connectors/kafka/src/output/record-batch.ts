/** Writes a record batch of format 2 into one buffer. kafkajs makes several for each record. */
import { crc32c } from '../protocol/crc32c.ts';
import { type Compression, compress } from './compress.ts';

type Bytes = Buffer | string | null | undefined;

export interface Message {
  readonly key?: Bytes;
  readonly value: Bytes;
  readonly headers?: Readonly<Record<string, Bytes>>;
}

/** Whose batch it is, if it is part of a transaction. */
export interface Sequenced {
  readonly producerId: string;
  readonly producerEpoch: number;
  readonly firstSequence: number;
}

const HEAD_BYTES = 61;
/** The checksum covers everything from here on. */
const ATTRIBUTES_AT = 21;
const TRANSACTIONAL = 0x10;

const lengthOf = (bytes: Bytes): number => (bytes === null || bytes === undefined ? -1 : Buffer.byteLength(bytes));
const varintSize = (value: number): number => (value <= 0 ? 1 : Math.ceil((33 - Math.clz32(value)) / 7));
const fieldSize = (length: number): number => varintSize(length) + Math.max(0, length);
const headersOf = ({ headers }: Message): Bytes[] => (headers ? Object.entries(headers).flat() : []);

class RecordWriter {
  at = HEAD_BYTES;

  constructor(readonly bytes: Buffer) {}

  varint(value: number): void {
    let rest = (value << 1) ^ (value >> 31);
    for (; rest > 0x7f; rest >>>= 7) this.bytes[this.at++] = rest | 0x80;
    this.bytes[this.at++] = rest;
  }

  field(content: Bytes, length: number): void {
    this.varint(length);
    if (typeof content === 'string') this.at += this.bytes.write(content, this.at);
    else if (content) this.at += content.copy(this.bytes, this.at);
  }
}

/** All the records get the time `now`. */
export function recordBatch(
  messages: readonly Message[],
  now: number,
  sequenced?: Sequenced,
  compression: Compression = 'none',
): Buffer {
  const keys = messages.map(({ key }) => lengthOf(key));
  const values = messages.map(({ value }) => lengthOf(value));
  const sizes = messages.map((message, i) => {
    const headers = headersOf(message);
    let size = 2 + varintSize(i) + fieldSize(keys[i]) + fieldSize(values[i]) + varintSize(headers.length / 2);
    for (const part of headers) size += fieldSize(lengthOf(part));
    return size;
  });
  const plain = Buffer.alloc(sizes.reduce((sum, size) => sum + fieldSize(size), HEAD_BYTES));
  const writer = new RecordWriter(plain);
  messages.forEach((message, i) => {
    const headers = headersOf(message);
    writer.varint(sizes[i]);
    // No attributes, and no delay.
    writer.at += 2;
    writer.varint(i);
    writer.field(message.key, keys[i]);
    writer.field(message.value, values[i]);
    writer.varint(headers.length / 2);
    for (const part of headers) writer.field(part, lengthOf(part));
  });

  const { codec, packed } = compress(compression, plain.subarray(HEAD_BYTES));
  const bytes = codec === 0 ? plain : Buffer.concat([plain.subarray(0, HEAD_BYTES), packed]);
  bytes.writeInt32BE(bytes.length - 12, 8);
  bytes[16] = 2;
  let at = bytes.writeInt16BE(codec | (sequenced ? TRANSACTIONAL : 0), ATTRIBUTES_AT);
  at = bytes.writeInt32BE(messages.length - 1, at);
  for (const long of [now, now, sequenced?.producerId ?? -1]) at = bytes.writeBigInt64BE(BigInt(long), at);
  at = bytes.writeInt16BE(sequenced?.producerEpoch ?? -1, at);
  at = bytes.writeInt32BE(sequenced?.firstSequence ?? -1, at);
  bytes.writeInt32BE(messages.length, at);
  bytes.writeUInt32BE(crc32c(bytes.subarray(ATTRIBUTES_AT)), ATTRIBUTES_AT - 4);
  return bytes;
}
