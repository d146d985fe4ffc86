import { RxcubeError } from '@rxcube/core';
import type { FileOptions } from './options.ts';

type FileErrorCode =
  'BAD_OPTION' | 'UNREADABLE' | 'BAD_LINE' | 'AMBIGUOUS' | 'RECORD_TOO_LARGE' | 'TYPE_WIDENED' | 'FILE_CHANGED';

export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly text?: string;
  readonly option?: keyof FileOptions;
}

/** A sentence about a file, headed by where it applies. */
function placed(problem: string, { file, line }: Place): string {
  return file === undefined ? problem : `${file}${line === undefined ? '' : `:${line}`}: ${problem}`;
}

/**
 * A file that cannot be read, or a line of one. The message starts with the file and line.
 */
export class FileError extends RxcubeError<FileErrorCode> {
  override name = 'FileError';
  readonly file: string | undefined;
  /** The line on which the record starts, from 1. */
  readonly line: number | undefined;
  /** A bad line as it was written. */
  readonly text: string | undefined;
  /** The option that settles the matter, if one does. */
  readonly option: keyof FileOptions | undefined;

  constructor(code: FileErrorCode, problem: string, place: Place, cause?: unknown) {
    super(code, placed(problem, place), cause === undefined ? undefined : { cause });
    this.file = place.file;
    this.line = place.line;
    this.text = place.text;
    this.option = place.option;
  }
}
