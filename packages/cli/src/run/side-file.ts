import { closeSync, ftruncateSync, openSync, statSync, writeSync } from 'node:fs';
import { jsonText, type Value } from '@rxcube/core';
import { OutputError, UsageError } from '../failures.ts';

/** JSON Lines of what a run sets aside. Each is written at once, so that no checkpoint gets ahead of it. */
export class SideFile {
  count = 0;
  private readonly descriptor: number;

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

  add(value: Value): void {
    this.attempt(() => writeSync(this.descriptor, `${jsonText(value)}\n`));
    this.count++;
  }

  empty(): void {
    if (statSync(this.path).isFile()) ftruncateSync(this.descriptor);
    this.count = 0;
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
