/** Reads the types of Kafka's protocol. A 64-bit number is read as a double, which holds any offset or time. */
export class WireReader {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
    /** Newer versions of a message have compact lengths, and tagged fields after each structure. */
    readonly isFlexible = false,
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

  /** A null is read as empty. */
  string(): string {
    return this.slice(this.isFlexible ? this.unsigned() - 1 : this.int16()).toString();
  }

  /** The length of an array. */
  count(): number {
    return Math.max(0, this.isFlexible ? this.unsigned() - 1 : this.int32());
  }

  /** An array of structures. */
  array<T>(item: () => T): T[] {
    return Array.from({ length: this.count() }, () => {
      const value = item();
      this.tags();
      return value;
    });
  }

  /** Skips the tagged fields. */
  tags(): void {
    for (let left = this.isFlexible ? this.unsigned() : 0; left > 0; left--) {
      this.unsigned();
      this.skip(this.unsigned());
    }
  }

  private unsigned(): number {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 128) {
      byte = this.bytes.readUInt8(this.at++);
      value += (byte & 0x7f) * scale;
    }
    return value;
  }
}

/** Writes the types of Kafka's protocol, for the body of a request. */
export class WireWriter {
  private readonly parts: Uint8Array[] = [];

  constructor(private readonly isFlexible = false) {}

  raw(bytes: Uint8Array): this {
    this.parts.push(bytes);
    return this;
  }

  int8(value: number): this {
    return this.integer(value, 1);
  }

  int16(value: number): this {
    return this.integer(value, 2);
  }

  int32(value: number): this {
    return this.integer(value, 4);
  }

  int64(value: number): this {
    return this.int32(Math.floor(value / 2 ** 32)).int32(value | 0);
  }

  string(text: string | null): this {
    const bytes = Buffer.from(text ?? '');
    return this.length(text === null ? -1 : bytes.length, 2).raw(bytes);
  }

  /** An array of structures. */
  array<T>(items: readonly T[] | null, write: (item: T) => unknown): this {
    this.length(items?.length ?? -1, 4);
    for (const item of items ?? []) {
      write(item);
      this.tags();
    }
    return this;
  }

  /** No tagged fields. A flexible body starts with those of the header, since kafkajs writes a header without them. */
  tags(): this {
    return this.isFlexible ? this.int8(0) : this;
  }

  end(): Buffer {
    return Buffer.concat(this.parts);
  }

  private integer(value: number, size: number): this {
    const bytes = Buffer.allocUnsafe(size);
    bytes.writeIntBE(value, 0, size);
    return this.raw(bytes);
  }

  private length(value: number, size: number): this {
    if (!this.isFlexible) return this.integer(value, size);
    let rest = value + 1;
    for (; rest > 0x7f; rest >>>= 7) this.raw(Uint8Array.of(rest | 0x80));
    return this.int8(rest);
  }
}
