import { RxcubeError } from '@rxcube/core';
import type { FileOptions } from './options.ts';

export type FileErrorCode =
  'BAD_OPTION' | 'UNREADABLE' | 'BAD_LINE' | 'AMBIGUOUS' | 'RECORD_TOO_LARGE' | 'TYPE_WIDENED' | 'FILE_CHANGED';

export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly text?: string;
  readonly option?: keyof FileOptions;
}

/** A sentence about a file, headed by where it applies. */
export function placed(problem: string, { file, line }: Place): string {
  return file === undefined ? problem : `${file}${line === undefined ? '' : `:${line}`}: ${problem}`;
}

/**
 * A file that cannot be read, or a line of one. The message starts with the file and line.
 *
 * @example
 * openFiles(['sales.csv'], { onBadLine: ({ file, line, text }) => rejects.push({ file, line, text }) });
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

/**
 * A value beyond the sample does not fit its column's inferred type, so the rows read so far have the wrong type.
 *
 * @example
 * if (error instanceof TypeWidenedError && input.rereadable) input = await openFiles(paths, { inferredSchema: error.schema });
 */
export class TypeWidenedError extends FileError {
  override name = 'TypeWidenedError';

  constructor(
    problem: string,
    place: Place,
    /** The types known so far, with the wider one, as DDL for `inferredSchema`. */
    readonly schema: string,
    /** The one column that changed, as DDL. */
    readonly column: string,
  ) {
    super('TYPE_WIDENED', problem, { ...place, option: 'schema' });
  }
}
