import { type Field, parseSchema, printType, printValue, type Row } from '@rxcube/core';
import { ofKind } from '@rxcube/rx/internal';
import { type Changes, inserts } from 'rxcube';
import { FileError } from './errors.ts';
import { type FileRecord, InputFile } from './input-file.ts';
import { merged } from './merge.ts';
import { checkedOptions, type FileOptions } from './options.ts';
import { type FileMark, type FilePosition, marksOf, positionsIn } from './position.ts';
import { type Place, RecentLines } from './recent-lines.ts';
import { type Block, textOf } from './records/framer.ts';
import { TextSource } from './text/text-source.ts';
import { type Kind, widerKind } from './values/survey.ts';

interface Chunk {
  readonly file: InputFile;
  readonly blocks: Block<FileRecord>[];
  readonly mark?: FileMark;
}

/** A tick's rows, with a gap for each bad record, so that a row can be traced to its line. */

/** Several files as one stream of typed rows. Open it, `choose` its columns, and `read` it. */
export class FileInput {
  private kinds = new Map<string, Kind | undefined>();
  private surveyed = false;
  private readonly recent = new RecentLines();

  static async open(paths: readonly string[], given: FileOptions, signal: AbortSignal): Promise<FileInput> {
    const warned = new Set<string>();
    const onWarning: FileOptions['onWarning'] = (message, option) =>
      warned.size < warned.add(message).size && given.onWarning?.(message, option);
    const options = { ...checkedOptions(given), onWarning, signal };
    const declared = options.schema === undefined ? [] : parseSchema(options.schema);
    const files: InputFile[] = [];
    for (const source of paths.map((path) => new TextSource(path, options, signal)))
      files.push(await InputFile.open(source, declared, options));
    return new FileInput(files, declared, options);
  }

  private constructor(
    private readonly files: readonly InputFile[],
    private readonly declared: readonly Field[],
    private readonly options: FileOptions,
  ) {}

  /** Whether `names` are all the columns that there can be, as in CSV. */
  get hasHeader(): boolean {
    return this.files.some(({ csv }) => csv) && this.files.every(({ csv, names }) => csv || names.length === 0);
  }

  get names(): string[] {
    const all = [
      ...this.files.flatMap(({ names }) => names),
      ...(this.hasHeader ? [] : this.declared.map(({ name }) => name)),
    ];
    return [...new Map(all.toReversed().map((name) => [name.toLowerCase(), name])).values()].sort(
      (a, b) => all.indexOf(a) - all.indexOf(b),
    );
  }

  /** Whether the input can be read again, which it must be if a type turns out too narrow. */
  get isRereadable(): boolean {
    return this.files.every(({ source }) => source.size !== undefined);
  }

  /** How much has been read, from 0 to 1, if that is known. */
  get progress(): number | undefined {
    const sum = (of: (file: InputFile) => number): number => this.files.reduce((total, file) => total + of(file), 0);
    return this.isRereadable
      ? sum(({ source }) => source.bytes) / sum(({ source }) => source.size as number)
      : undefined;
  }

  /**
   * The DDL of some columns. An inferred number or text is VARIANT, so that a whole number can be followed by 2.5, and
   * so that text where a number is needed is a bad row and not a silent NULL.
   */
  schemaOf(names: readonly string[], chosen: readonly string[] = []): string {
    const unknown =
      this.hasHeader &&
      this.declared.find(({ name }) => !this.names.some((own) => own.toLowerCase() === name.toLowerCase()));
    if (unknown)
      throw new FileError('BAD_OPTION', `There is no column \`${unknown.name}\` among ${this.names.join(', ')}.`, {
        option: 'schema',
      });
    const typeOf = (name: string): string => {
      const type = this.declared.find((field) => field.name.toLowerCase() === name.toLowerCase())?.type;
      const kind = chosen.includes(name) ? this.kindOf(name) : undefined;
      return type ? printType(type) : kind === 'date' || kind === 'timestamp' ? kind.toUpperCase() : 'VARIANT';
    };
    return names.map((name) => `\`${name.replaceAll('`', '``')}\` ${typeOf(name)}`).join(', ');
  }

  /** Settles how to read these columns: from the first lines, or if `thorough` or in doubt, from all that can be reread. */
  async choose(names: readonly string[], thorough: boolean): Promise<void> {
    for (const file of thorough && !this.surveyed ? this.files : []) {
      if (file.source.size !== undefined) await file.survey(names);
    }
    this.surveyed ||= thorough;
    try {
      this.settle(names);
    } catch (error) {
      if (this.surveyed || (error as FileError).code !== 'AMBIGUOUS') throw error;
      await this.choose(names, true);
    }
  }

  /** Ticks of rows. With `resume`, they start after its position and carry their own. */
  async *read(resume?: { readonly position: FilePosition | undefined }): AsyncGenerator<Changes<Row>> {
    const stored = this.files.filter(({ source }) => source.path !== '-');
    const paths = stored.map(({ source }) => source.path);
    const marks = marksOf(paths, resume?.position);
    const kind = positionsIn(paths);
    const here = (): FilePosition =>
      ofKind(kind, { files: marks.filter((mark) => mark !== undefined), kinds: Object.fromEntries(this.kinds) });
    let position = resume?.position;
    this.checkKinds(resume?.position);
    for (const { source } of this.files) if (source.size !== undefined) source.bytes = 0;
    const chunksOf = async function* (file: InputFile): AsyncGenerator<Chunk> {
      const at = stored.indexOf(file);
      for await (const chunk of file.blocks(marks[at], resume !== undefined && at >= 0)) yield { file, ...chunk };
    };
    const streams = this.files.map(chunksOf);
    for (const stream of this.options.follow ? [merged(streams)] : streams) {
      for await (const chunk of stream) {
        const rows = this.rowsOf(chunk);
        if (chunk.mark) marks[stored.indexOf(chunk.file)] = chunk.mark;
        if (chunk.blocks.length === 0) continue;
        this.recent.add(chunk.file.source.name, chunk.blocks, rows, resume !== undefined);
        position = resume && here();
        yield inserts((rows.includes(undefined) ? rows.filter(Boolean) : rows) as Row[], { position });
      }
    }
    // Text with no record in it, at the very end, has moved the marks since the last tick.
    if (position && !kind.covers(position, here())) yield inserts([], { position: here() });
  }

  /** The line that one of the latest rows was made from. */
  locate(row: unknown): Place | undefined {
    return this.recent.locate(row);
  }

  private kindOf(name: string): Kind | undefined {
    return this.files.reduce<Kind | undefined>((kind, { csv }) => widerKind(kind, csv?.kindOf(name)), undefined);
  }

  private settle(names: readonly string[]): void {
    this.kinds = new Map(names.map((name) => [name, this.kindOf(name)]));
    for (const { csv } of this.files) csv?.choose(this.kinds);
  }

  private checkKinds(position: FilePosition | undefined): void {
    for (const [name, kind] of Object.entries(position?.kinds ?? {})) {
      if (!kind || !this.kinds.get(name) || kind === this.kinds.get(name)) continue;
      const problem = `The stored state read \`${name}\` as ${kind}, and it now holds ${this.kinds.get(name)}. Use another name, or drop that state.`;
      throw new FileError('FILE_CHANGED', problem, {});
    }
  }

  private rowsOf({ file, blocks }: Chunk): (Row | undefined)[] {
    const rows: (Row | undefined)[] = [];
    const { csv } = file;
    for (const block of blocks) {
      const { records, problem, line, option } = block;
      if (problem) this.reject(problem, { file: file.source.name, line, text: textOf(block, 0), option });
      for (let i = 0; i < records.length; i++)
        rows.push(csv ? (csv.rowOf(records[i] as string[]) ?? this.misfit(file, block, i)) : (records[i] as Row));
    }
    return rows;
  }

  /** A record that the readers refused is bad, or shows more of a column than was known, or proves its kind wrong. */
  private misfit({ csv, source }: InputFile, block: Block<FileRecord>, index: number): Row | undefined {
    const fields = block.records[index] as string[];
    const place = { file: source.name, line: block.line + index, text: textOf(block, index) };
    const before = this.kinds;
    if (!csv) return undefined;
    csv.survey({ ...place, records: [fields] }, [...before.keys()]);
    const [widened] =
      [...before].find(
        ([name, kind]) => this.kindOf(name) !== kind && (kind !== undefined || (this.isRereadable && !this.surveyed)),
      ) ?? [];
    if (widened !== undefined) {
      const { text } = csv.misfitIn(fields);
      const problem = `\`${widened}\` holds ${printValue(text)}, but the lines before had it read as ${before.get(widened)}.`;
      throw new FileError('TYPE_WIDENED', problem, { ...place, option: 'schema' });
    }
    this.settle([...before.keys()]);
    const row = csv.rowOf(fields);
    if (row) return row;
    const { name, text } = csv.misfitIn(fields);
    this.reject(`\`${name}\` is ${printValue(text)}, which is not a ${this.kinds.get(name)}.`, place);
    return undefined;
  }

  private reject(problem: string, place: ConstructorParameters<typeof FileError>[2]): void {
    const error = new FileError('BAD_LINE', problem, place);
    if (!this.options.onBadLine) throw error;
    this.options.onBadLine(error);
  }
}
