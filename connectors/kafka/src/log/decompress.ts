import { gunzipSync } from 'node:zlib';
import { decompress as unzstd } from 'fzstd';
import lz4 from 'lz4js';
import snappy from 'snappyjs';

const XERIAL = '\x82SNAPPY\0';

/** Java's producers cut the data into blocks, and others send one. */
function unsnappy(bytes: Buffer): Uint8Array {
  if (bytes.toString('latin1', 0, XERIAL.length) !== XERIAL) return snappy.uncompress(bytes);
  const blocks: Uint8Array[] = [];
  for (let at = 16; at < bytes.length; at += 4 + bytes.readInt32BE(at)) {
    blocks.push(snappy.uncompress(bytes.subarray(at + 4, at + 4 + bytes.readInt32BE(at))));
  }
  return Buffer.concat(blocks);
}

/** In the order of their numbers in a batch's attributes. */
const CODECS: readonly ((bytes: Buffer) => Uint8Array)[] = [
  (bytes) => bytes,
  (bytes) => gunzipSync(bytes),
  unsnappy,
  (bytes) => lz4.decompress(bytes),
  (bytes) => unzstd(bytes),
];

export function decompress(codec: number, bytes: Buffer): Buffer {
  const plain = CODECS[codec](bytes);
  return Buffer.from(plain.buffer, plain.byteOffset, plain.byteLength);
}
