import { createHash } from 'node:crypto';
import { closeSync, ftruncateSync, openSync, readSync, statSync, writeSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { jsonText, type Value } from '@rxcube/core';
import { OutputError, UsageError } from '../failures.ts';

/** A line of the input that could not be used. */
type BadLine = { readonly file?: string; readonly line?: number; readonly reason: string; readonly text?: string };

/** JSON Lines of what a run sets aside. Each is written at once, so that no checkpoint gets ahead of it. */
export class SideFile {
  count = 0;
  private readonly descriptor: number;
  /** The bad lines that earlier runs wrote. They are read when this run meets its first. */
  private earlier: ReadonlySet<string> | undefined;

  /** @param resumes Whether an earlier run's lines still count. */
  constructor(
    readonly path: string,
    inputs: readonly string[],
    resumes: boolean,
  ) {
    const own = statSync(path, { throwIfNoEntry: false });
    const others = inputs.map((input) => statSync(input === '-' ? '/dev/stdin' : input, { throwIfNoEntry: false }));
    if (own?.isFile() && others.some((other) => other?.ino === own.ino && other.dev === own.dev))
      throw new UsageError(`${path} is an input, and will not be overwritten.`);
    this.descriptor = this.attempt(() => openSync(path, 'a'));
    if (!resumes) this.empty();
  }

  /** Writes a bad line, unless an earlier run has: a rebuild reads all lines again, and a restart may read some. */
  add(bad: BadLine): void {
    this.earlier ??= this.attempt(() => badLinesIn(this.path));
    if (bad.line === undefined || !this.earlier.has(digestOf(bad))) this.append(bad as Value);
  }

  append(value: Value): void {
    this.attempt(() => writeSync(this.descriptor, `${jsonText(value)}\n`));
    this.count++;
  }

  empty(): void {
    if (statSync(this.path).isFile()) ftruncateSync(this.descriptor);
    this.count = 0;
    this.earlier = undefined;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private attempt<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw new OutputError(this.path, error as Error);
    }
  }
}

/** The reason is left out, since another query may give another for the same line. */
function digestOf({ file, line, text }: BadLine): string {
  return createHash('sha256')
    .update(JSON.stringify([file, line, text]))
    .digest('base64');
}

function badLinesIn(path: string): Set<string> {
  const digests = new Set<string>();
  for (const line of statSync(path).isFile() ? linesOf(path) : []) {
    try {
      digests.add(digestOf(JSON.parse(line)));
    } catch {
      // A kill can leave half a line.
    }
  }
  return digests;
}

function* linesOf(path: string): Iterable<string> {
  const descriptor = openSync(path, 'r');
  const [buffer, decoder] = [Buffer.alloc(1 << 20), new StringDecoder()];
  try {
    let rest = '';
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
      const lines = (rest + decoder.write(buffer.subarray(0, size))).split('\n');
      rest = lines.pop() as string;
      yield* lines;
    }
  } finally {
    closeSync(descriptor);
  }
}
