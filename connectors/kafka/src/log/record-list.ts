import { LogRecord } from './record.ts';
import { WireReader } from './wire.ts';

/** A record's offset, its timestamp, the number of its bytes in `sources`, and where in those its key's length is. */
const STRIDE = 4;

/**
 * The records that one fetch brought from a partition. They become objects only a slice at a time: thousands that
 * waited for their turn would each be copied by the garbage collector.
 */
export class RecordList {
  length = 0;
  private places = new Float64Array(0);
  private readonly sources: Buffer[] = [];

  constructor(
    private readonly topic: string,
    private readonly partition: number,
  ) {}

  push(offset: number, timestamp: number, bytes: Buffer, keyAt: number): void {
    const { sources } = this;
    const at = STRIDE * this.length++;
    if (at === this.places.length) {
      const larger = new Float64Array(Math.max(16 * STRIDE, 4 * at));
      larger.set(this.places);
      this.places = larger;
    }
    if (sources.at(-1) !== bytes) sources.push(bytes);
    this.places[at] = offset;
    this.places[at + 1] = timestamp;
    this.places[at + 2] = sources.length - 1;
    this.places[at + 3] = keyAt;
  }

  get last(): LogRecord | undefined {
    return this.length > 0 ? this.slice(this.length - 1)[0] : undefined;
  }

  slice(from = 0, to = this.length): LogRecord[] {
    const { topic, partition, places, sources } = this;
    const records = new Array<LogRecord>(Math.min(to, this.length) - from);
    for (let i = 0, at = STRIDE * from; i < records.length; i++, at += STRIDE) {
      const bytes = sources[places[at + 2]];
      const reader = new WireReader(bytes, places[at + 3] | 0);
      const keyLength = reader.varint();
      const keyStart = reader.skip(Math.max(0, keyLength));
      const valueLength = reader.varint();
      const [offset, time] = [places[at], places[at + 1]];
      records[i] = new LogRecord(topic, partition, offset, time, bytes, keyStart, keyLength, reader.at, valueLength);
    }
    return records;
  }

  /** Forgets the records from an offset on. */
  dropFrom(offset: number): void {
    while (this.length > 0 && this.places[STRIDE * (this.length - 1)] >= offset) this.length--;
  }

  /** Takes out the records before an offset, and returns them. */
  takeBefore(offset: number): LogRecord[] {
    let count = 0;
    while (count < this.length && this.places[STRIDE * count] < offset) count++;
    const taken = this.slice(0, count);
    this.places = this.places.subarray(STRIDE * count);
    this.length -= count;
    return taken;
  }
}
