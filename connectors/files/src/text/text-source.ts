import { statSync } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { FileError } from '../errors.ts';
import { type FileOptions, MAX_RECORD_SIZE } from '../options.ts';
import { fileBytes, unzipped } from './bytes.ts';
import { decoded, withPlainLines } from './decode.ts';

const STREAM_SAMPLE = 256 * 1024;
/** A file can be read again if this proves too little. */
const FILE_SAMPLE = 32 * 1024;
/** A stream that pauses this long has shown enough of itself. */
const QUIET_MS = 300;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder.',
  EACCES: 'Permission to read it is denied.',
  Z_BUF_ERROR: 'Its gzip data is cut short.',
};

/** The text of a file or of stdin, whose start can be looked at before it is read. */
export class TextSource {
  readonly name: string;
  /** Undefined for a stream, which can be read only once. */
  readonly size: number | undefined;
  /** The bytes taken in by the latest reading. */
  bytes = 0;
  /** The start of a stream, and the rest of it. */
  private started: AsyncIterable<string> | undefined;

  constructor(
    readonly path: string,
    private readonly options: FileOptions,
    private readonly signal: AbortSignal,
  ) {
    this.name = path === '-' ? 'stdin' : path;
    try {
      const stats = path === '-' ? undefined : statSync(path);
      this.size = stats?.isFile() && !options.follow ? stats.size : undefined;
    } catch (error) {
      throw this.unreadable(error);
    }
  }

  /** Some whole lines from the start, and whether they are all that there is. */
  async sample(isEnough: (text: string) => boolean): Promise<{ text: string; isAll: boolean }> {
    const texts = this.open();
    let text = '';
    let next = texts.next();
    let isAll = false;
    const size = this.size === undefined ? STREAM_SAMPLE : FILE_SAMPLE;
    while (
      !isAll &&
      (text.length < size || (!text.includes('\n') && text.length < (this.options.maxRecordSize ?? MAX_RECORD_SIZE)))
    ) {
      let timer: NodeJS.Timeout | undefined;
      const quiet = new Promise<undefined>((resolve) => {
        if (this.size === undefined && isEnough(text)) timer = setTimeout(() => resolve(undefined), QUIET_MS);
      });
      const step = await Promise.race([next, quiet]).finally(() => clearTimeout(timer));
      if (step === undefined) break;
      isAll = step.done === true;
      text += step.value ?? '';
      next = texts.next();
    }
    next.catch(() => {});
    const replay = async function* (): AsyncGenerator<string> {
      yield text;
      yield (await next).value ?? '';
      yield* texts;
    };
    if (this.size === undefined) this.started = replay();
    else await texts.return(undefined);
    return { text, isAll };
  }

  read(): AsyncIterable<string> {
    return this.started ?? this.open();
  }

  private async *open(): AsyncGenerator<string> {
    const { path, options, signal } = this;
    try {
      const bytes =
        path === '-' ? addAbortSignal(signal, process.stdin) : fileBytes(path, options.follow === true, signal);
      yield* withPlainLines(decoded(unzipped(this.counted(bytes), this.name), this.name, options));
    } catch (error) {
      if (!signal.aborted) throw this.unreadable(error);
    }
  }

  private async *counted(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    this.bytes = 0;
    for await (const chunk of chunks) {
      this.bytes += chunk.length;
      yield chunk;
    }
    // A stop is not the end of the file, and must not complete a half-written line.
    this.signal.throwIfAborted();
  }

  private unreadable(error: unknown): FileError {
    if (error instanceof FileError) return error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    return new FileError('UNREADABLE', REASONS[code] ?? `It cannot be read: ${message}.`, { file: this.name }, error);
  }
}
