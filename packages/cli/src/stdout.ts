import { once } from 'node:events';
import { OutputError } from './failures.ts';

/** Where results go. It waits for a slow reader, and notices one that has left. */
export class Stdout {
  /** Whether anything has been written. */
  used = false;
  private readonly ending = new AbortController();
  private failure: OutputError | undefined;

  constructor(private readonly stream: NodeJS.WriteStream) {
    stream.on('error', (error) => this.fail(error));
  }

  /** Aborted when nothing more can be written. */
  get closed(): AbortSignal {
    return this.ending.signal;
  }

  get width(): number | undefined {
    return this.stream.columns || undefined;
  }

  get isTerminal(): boolean {
    return this.stream.isTTY === true;
  }

  write(text: string): void {
    if (text === '' || this.closed.aborted) return;
    this.used = true;
    this.stream.write(text);
  }

  /** Resolves when the reader has caught up or left, or at `signal`. */
  async ready(signal?: AbortSignal): Promise<void> {
    if (!this.stream.writableNeedDrain || this.closed.aborted) return;
    // An error of the stream has been noted by `fail`.
    await once(this.stream, 'drain', { signal }).catch(() => {});
  }

  async writeAll(pieces: Iterable<string>): Promise<void> {
    for (const piece of pieces) {
      this.write(piece);
      await this.ready();
      if (this.closed.aborted) return;
    }
  }

  /** Waits until all is written. Throws if that failed, unless because the reader left. */
  async flush(): Promise<void> {
    if (this.used && !this.closed.aborted) {
      const error = await new Promise<Error | null | undefined>((resolve) => this.stream.write('', resolve));
      if (error) this.fail(error);
    }
    if (this.failure) throw this.failure;
  }

  private fail(error: NodeJS.ErrnoException): void {
    if (this.closed.aborted) return;
    if (error.code !== 'EPIPE' && error.code !== 'ECONNRESET') this.failure = new OutputError('the result', error);
    this.ending.abort();
  }
}
