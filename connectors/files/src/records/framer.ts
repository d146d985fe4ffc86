import type { FileOptions } from '../options.ts';

/** Records that follow each other in a file: several of one line each, or one of any length. */
export interface Block<R> {
  readonly line: number;
  readonly text: string;
  readonly records: R[];
  /** Set, with no records, if the text is bad. */
  readonly problem?: string;
  readonly option?: keyof FileOptions;
}

export function textOf({ text, records }: Block<unknown>, index: number): string {
  return lineOf(text, records.length, index);
}

/** The text of one record, in the text of a block of `count`. */
export function lineOf(text: string, count: number, index: number): string {
  return count > 1 ? text.split('\n')[index] : text.replace(/\n$/, '');
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Cuts text into records, from any place between two of them. */
export abstract class Framer<R> {
  /** The line that comes next. */
  line = 1;
  /** What a JSON document is in the middle of. */
  state = 0;

  /** Reads the whole records at the start of `text`, and gives how much of it that took. */
  frame(text: string, isLast: boolean, blocks: Block<R>[]): number {
    let at = 0;
    while (at < text.length) {
      const block = this.next(text, at, isLast);
      if (block === undefined) break;
      blocks.push(block);
      at += block.text.length;
      this.line += block.records.length > 1 ? block.records.length : countLines(block.text);
    }
    return at;
  }

  /** Undefined if more text is needed, which it cannot be when `isLast`. The last text ends with a line end. */
  protected abstract next(text: string, at: number, isLast: boolean): Block<R> | undefined;
}
