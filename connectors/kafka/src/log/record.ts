import type { RecordPlace } from '../errors.ts';
import { WireReader } from './wire.ts';

/** A record, as a decoder sees it. */
export interface KafkaRecord extends RecordPlace {
  /** In milliseconds since 1970. */
  readonly timestamp: number;
  readonly key: Uint8Array | null;
  /** Null for a tombstone. */
  readonly value: Uint8Array | null;
  readonly headers: Readonly<Record<string, Uint8Array | null>>;
}

/** A record that still lies in the bytes it came in. Nothing is cut out of them until it is asked for. */
export class LogRecord implements KafkaRecord {
  constructor(
    readonly topic: string,
    readonly partition: number,
    readonly offset: number,
    readonly timestamp: number,
    readonly bytes: Buffer,
    private readonly keyStart: number,
    private readonly keyLength: number,
    readonly valueStart: number,
    /** -1 for a tombstone. */
    readonly valueLength: number,
  ) {}

  get key(): Buffer | null {
    return this.keyLength < 0 ? null : this.bytes.subarray(this.keyStart, this.keyStart + this.keyLength);
  }

  get value(): Buffer | null {
    return this.valueLength < 0 ? null : this.bytes.subarray(this.valueStart, this.valueStart + this.valueLength);
  }

  get text(): string {
    return this.bytes.toString('utf8', this.valueStart, this.valueStart + this.valueLength);
  }

  get headers(): Record<string, Buffer | null> {
    const reader = new WireReader(this.bytes, this.valueStart + Math.max(0, this.valueLength));
    const header = (): [string, Buffer | null] => {
      const name = reader.slice(reader.varint()).toString();
      const length = reader.varint();
      return [name, length < 0 ? null : reader.slice(length)];
    };
    return Object.fromEntries(Array.from({ length: reader.varint() }, header));
  }
}
