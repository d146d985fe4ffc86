/** Reads the types of Kafka's protocol. A 64-bit number is read as a double, which holds any offset or time. */
export class WireReader {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
  ) {}

  skip(count: number): number {
    this.at += count;
    return this.at - count;
  }

  int16(): number {
    return this.bytes.readInt16BE(this.skip(2));
  }

  int32(): number {
    return this.bytes.readInt32BE(this.skip(4));
  }

  int64(): number {
    return this.int32() * 2 ** 32 + this.bytes.readUInt32BE(this.skip(4));
  }

  /** Zigzag, seven bits to a byte. */
  varint(): number {
    let byte = this.bytes[this.at++];
    const isNegative = byte & 1;
    let value = (byte & 0x7f) >> 1;
    for (let scale = 64; byte & 0x80; scale *= 128) {
      byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
    }
    return isNegative ? -value - 1 : value;
  }

  slice(length: number): Buffer {
    return this.bytes.subarray(this.skip(Math.max(0, length)), this.at);
  }

  array<T>(item: () => T): T[] {
    return Array.from({ length: Math.max(0, this.int32()) }, item);
  }
}
