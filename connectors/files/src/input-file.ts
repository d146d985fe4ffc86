import { createHash } from 'node:crypto';
import type { Field, Row } from '@rxcube/core';
import { FileError } from './errors.ts';
import { type FileOptions, MAX_RECORD_SIZE } from './options.ts';
import type { FileMark } from './position.ts';
import { CsvFramer } from './records/csv-framer.ts';
import { layoutOf } from './records/csv-layout.ts';
import { type Block, type Framer, textOf } from './records/framer.ts';
import { JsonDocumentFramer, JsonLinesFramer, jsonFormatOf } from './records/json-framer.ts';
import type { TextSource } from './text/text-source.ts';
import { CsvColumns } from './values/csv-columns.ts';

/** The fields of a CSV record, or a JSON object. */
export type FileRecord = string[] | Row;

/** One file whose format is known, as blocks of records. */
export class InputFile {
  /** Undefined for JSON, and for an empty file. */
  readonly csv: CsvColumns | undefined;
  /** The names in the header, or in the first objects. */
  readonly names: readonly string[];
  private readonly format: FileOptions['inputFormat'];

  static async open(source: TextSource, declared: readonly Field[], options: FileOptions): Promise<InputFile> {
    const isEnough = (text: string): boolean =>
      (jsonFormatOf(text) ? /\}/ : /\S[^\n]*\n[\s\S]*?\S[^\n]*\n/).test(text.slice(0, 100_000));
    const { text, isAll } = await source.sample(isEnough);
    return new InputFile(source, text, isAll, declared, options);
  }

  private constructor(
    readonly source: TextSource,
    sample: string,
    isAll: boolean,
    declared: readonly Field[],
    private readonly options: FileOptions,
  ) {
    this.format =
      options.inputFormat ??
      jsonFormatOf(sample) ??
      (/\.(jsonl|ndjson|json)(\.gz)?$/i.test(source.path) ? 'jsonl' : 'csv');
    if (sample.slice(0, 1000).includes('\0'))
      throw new FileError('UNREADABLE', 'It is not text.', { file: source.name, option: 'encoding' });
    if (!isAll && !sample.includes('\n') && this.format === 'csv') throw this.tooLarge(1);
    const layout = this.format.startsWith('json') ? undefined : layoutOf(sample, source.name, options);
    this.csv = layout && new CsvColumns(source.name, layout, declared, options);
    const blocks: Block<FileRecord>[] = [];
    this.framer().frame(sample.slice(layout?.offset), isAll, blocks);
    for (const block of blocks) this.csv?.survey(block as Block<string[]>);
    this.names = layout?.names ?? [...new Set(blocks.flatMap(({ records }) => records.flatMap(Object.keys)))];
  }

  /** The records after a mark, a chunk at a time. The text before the mark must be what it was when the mark was made. */
  async *blocks(
    from?: FileMark,
    marks = false,
    framer = this.framer(),
  ): AsyncGenerator<{ blocks: Block<FileRecord>[]; mark?: FileMark }> {
    const hash = marks || from ? createHash('sha256') : undefined;
    const start = from?.offset ?? this.csv?.layout.offset ?? 0;
    if (from) Object.assign(framer, { line: from.line, state: from.state });
    let offset = 0;
    let pending = '';
    let retryAt = 0;
    const take = (length: number): void => {
      hash?.update(pending.slice(0, length), 'utf16le');
      pending = pending.slice(length);
      offset += length;
    };
    const digest = (): string => hash?.copy().digest('base64url') ?? '';
    const framed = (isLast: boolean): { blocks: Block<FileRecord>[]; mark?: FileMark } => {
      const blocks: Block<FileRecord>[] = [];
      take(framer.frame(pending, isLast, blocks));
      const limit = this.options.maxRecordSize ?? MAX_RECORD_SIZE;
      const long = blocks.find(
        (block) => block.text.length > limit && block.records.some((_, i) => textOf(block, i).length > limit),
      );
      if (long || pending.length > limit) throw this.tooLarge(long?.line ?? framer.line);
      // A long record is scanned again only when it has grown by half.
      retryAt = pending.length > 2 ** 18 ? Math.min(limit, 1.5 * pending.length) : 0;
      const { line, state } = framer;
      return { blocks, mark: marks ? { path: this.source.path, offset, line, state, digest: digest() } : undefined };
    };
    for await (const text of this.source.read()) {
      pending += text;
      if (offset < start) {
        take(Math.min(pending.length, start - offset));
        if (offset === start && from && digest() !== from.digest) throw this.changed();
      }
      if (offset >= start && pending.length > retryAt) yield framed(false);
    }
    if (this.options.signal?.aborted) return;
    if (offset < start) throw this.changed();
    yield framed(true);
  }

  /** Shows the whole of a CSV file to the surveys of some columns. Lines that can teach them nothing are not even split. */
  async survey(names: readonly string[]): Promise<void> {
    const { csv } = this;
    if (csv === undefined) return;
    const framer = this.framer() as CsvFramer;
    for await (const { blocks } of this.blocks(undefined, false, framer)) {
      for (const block of blocks) csv.survey(block as Block<string[]>, names);
      framer.skipLinesOf(csv.knownValues(names));
    }
  }

  private framer(): Framer<FileRecord> {
    if (this.csv === undefined) return this.format === 'json' ? new JsonDocumentFramer() : new JsonLinesFramer();
    const { dialect, header, line } = this.csv.layout;
    return Object.assign(new CsvFramer(dialect, header, this.options.totalRow), { line });
  }

  private tooLarge(line: number): FileError {
    const problem = `A record is over ${this.options.maxRecordSize ?? MAX_RECORD_SIZE} characters long, perhaps for lack of a closing quote.`;
    return new FileError('RECORD_TOO_LARGE', problem, { file: this.source.name, line, option: 'maxRecordSize' });
  }

  private changed(): FileError {
    const problem =
      'It has changed since the stored state read it, other than by growing. Use another name, or drop that state.';
    return new FileError('FILE_CHANGED', problem, { file: this.source.name });
  }
}
