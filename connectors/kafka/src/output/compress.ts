import { gzipSync } from 'node:zlib';
import lz4 from 'lz4js';
import snappy from 'snappyjs';

export type Compression = 'none' | 'gzip' | 'snappy' | 'lz4';

/** The magic number, independent blocks of up to 64 KiB, and the checksum of those two flags. */
const LZ4_HEADER = Uint8Array.of(0x04, 0x22, 0x4d, 0x18, 0x60, 0x40, 0x82);
/** lz4js may put a match nearer to a block's end than a decoder allows when the block fills its buffer, so none does. */
const LZ4_BLOCK = 65_536 - 16;
const LZ4_STORED = 2 ** 31;

/** lz4js's own frame has dependent blocks, which Java refuses. */
function lz4Frame(bytes: Buffer): Buffer {
  const parts: Uint8Array[] = [LZ4_HEADER];
  const hashes = new Uint32Array(1 << 16);
  for (let at = 0; at < bytes.length; at += LZ4_BLOCK) {
    const block = bytes.subarray(at, at + LZ4_BLOCK);
    const packed = Buffer.allocUnsafe(lz4.compressBound(block.length));
    const length = lz4.compressBlock(block, packed, 0, block.length, hashes.fill(0));
    const isSmaller = length > 0 && length < block.length;
    const size = Buffer.alloc(4);
    size.writeUInt32LE(isSmaller ? length : LZ4_STORED + block.length);
    parts.push(size, isSmaller ? packed.subarray(0, length) : block);
  }
  return Buffer.concat([...parts, Buffer.alloc(4)]);
}

/** Each with its number in a batch's attributes. */
const CODECS: Readonly<Record<Compression, [number, (bytes: Buffer) => Uint8Array]>> = {
  none: [0, (bytes) => bytes],
  gzip: [1, (bytes) => gzipSync(bytes)],
  snappy: [2, (bytes) => snappy.compress(bytes)],
  lz4: [3, lz4Frame],
};

/** Records that would not shrink are left as they are, so compression never makes a batch too large for its topic. */
export function compress(compression: Compression, records: Buffer): { codec: number; packed: Uint8Array } {
  const [codec, pack] = CODECS[compression];
  const packed = pack(records);
  return packed.length < records.length ? { codec, packed } : { codec: 0, packed: records };
}
