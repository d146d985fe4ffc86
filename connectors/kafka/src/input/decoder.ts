import { isUtf8 } from 'node:buffer';
import { isStruct, parseJson, type Row, type Value } from '@rxcube/core';
import type { LogRecord } from '../log/record.ts';
import { isUpsert, type TopicOptions } from '../options.ts';
import { JsonColumns } from './json-columns.ts';

const textOrBytes = (bytes: Buffer | null): Value =>
  bytes && (isUtf8(bytes) ? bytes.toString() : Uint8Array.from(bytes));

/** What can be added to each row. A key or a header that is not UTF-8 stays bytes. Of headers with one name, the last counts. */
export const RECORD_COLUMNS = {
  _key: ({ key }: LogRecord): Value => textOrBytes(key),
  _headers: ({ headers }: LogRecord): Value =>
    Object.fromEntries(Object.entries(headers).map(([name, bytes]) => [name, textOrBytes(bytes)])),
  _timestamp: ({ timestamp }: LogRecord): Value => new Date(timestamp),
  _topic: ({ topic }: LogRecord): Value => topic,
  _partition: ({ partition }: LogRecord): Value => partition,
  _offset: ({ offset }: LogRecord): Value => offset,
};

export type RecordColumn = keyof typeof RECORD_COLUMNS;

/** Changes from one partition, as parallel arrays. */
export interface Decoded {
  readonly rows: (Row | undefined)[];
  readonly previous: (Row | undefined)[] | undefined;
  readonly offsets: number[];
  /** Why each bad record is, by its offset. It has no change. */
  readonly bad: Map<number, string>;
}

function json(record: LogRecord): unknown {
  const { text } = record;
  if (text.includes('\ufffd') && !isUtf8(record.value as Buffer)) throw new Error('it is not UTF-8');
  return parseJson(text);
}

function rowIn(value: unknown, what = 'its value'): Row {
  if (isStruct(value)) return value;
  throw new Error(`${what} is not an object`);
}

/** Turns records into changes. */
export class Decoder {
  private readonly columns: readonly RecordColumn[];

  private readonly projection: JsonColumns | undefined;
  /** The first record is parsed in full, so that a warning of a misspelt column can offer the right name. */
  private isFirst = true;

  /** @param used The only columns of a JSON value that are needed, if that is known. */
  constructor(
    private readonly options: Pick<TopicOptions, 'records' | 'decode'>,
    columns: readonly RecordColumn[],
    used?: readonly string[],
  ) {
    this.projection = used && new JsonColumns(used);
    this.columns = isUpsert(options) ? [...new Set(['_key' as const, ...columns])] : columns;
  }

  async decode(records: readonly LogRecord[]): Promise<Decoded> {
    const { decode, records: meaning = 'append' } = this.options;
    const decoded: Decoded = { rows: [], previous: meaning === 'append' ? undefined : [], offsets: [], bad: new Map() };
    const custom =
      decode && (await Promise.allSettled(records.map(async (record) => record.value && decode(record.value, record))));
    for (let i = 0; i < records.length; i++) {
      const record = records[i];
      try {
        const result = custom?.[i];
        if (result?.status === 'rejected') throw result.reason;
        const value = record.valueLength < 0 ? null : result ? result.value : this.parse(record);
        if (meaning !== 'append') this.addChange(decoded, record, value);
        else if (value === null) throw new Error("it is a tombstone, which only records: 'upsert' takes");
        else this.add(decoded, record, rowIn(value), undefined);
      } catch (error) {
        decoded.bad.set(record.offset, `${error instanceof Error ? error.message : error}`.replace(/\.?$/, '.'));
      }
    }
    return decoded;
  }

  private parse(record: LogRecord): unknown {
    const { bytes, valueStart, valueLength } = record;
    const row = this.isFirst ? undefined : this.projection?.read(bytes, valueStart, valueStart + valueLength);
    this.isFirst = false;
    return row ?? json(record);
  }

  private addChange(decoded: Decoded, record: LogRecord, value: unknown): void {
    const byKey = isUpsert(this.options);
    if (byKey && record.key === null) throw new Error('it has no key');
    let [after, before]: unknown[] = [value, undefined];
    if (value !== null && this.options.records !== 'upsert') {
      const outer = rowIn(value);
      const envelope = 'op' in outer ? outer : rowIn(outer.payload, 'its payload');
      if (!['c', 'r', 'u', 'd'].includes(envelope.op as string))
        throw new Error(`its op is ${JSON.stringify(envelope.op)}, not c, r, u or d`);
      after = envelope.op === 'd' ? null : rowIn(envelope.after, 'its `after`');
      if (!byKey && (envelope.op === 'u' || envelope.op === 'd'))
        before = rowIn(envelope.before, "its `before`, which only records: 'debezium-upsert' can do without,");
    }
    if (after !== null) this.add(decoded, record, rowIn(after), before as Row | undefined);
    else if (byKey || before) this.add(decoded, record, undefined, (before ?? {}) as Row);
  }

  private add(
    { rows, previous, offsets }: Decoded,
    record: LogRecord,
    row: Row | undefined,
    before: Row | undefined,
  ): void {
    for (const name of this.columns) {
      if (row) (row as Record<string, Value>)[name] = RECORD_COLUMNS[name](record);
      if (before) (before as Record<string, Value>)[name] = RECORD_COLUMNS[name](record);
    }
    rows.push(row);
    previous?.push(before);
    offsets.push(record.offset);
  }
}
