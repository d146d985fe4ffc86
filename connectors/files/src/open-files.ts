import type { Row } from '@rxcube/core';
import type { Changes } from 'rxcube';
import type { FileOptions } from './options.ts';
import type { FilePosition } from './position.ts';

export interface Progress {
  readonly bytes: number;
  readonly totalBytes: number | undefined;
  readonly rows: number;
  readonly badLines: number;
}

export interface FileInput {
  /** DDL of the columns read; of all columns if a wanted one is missing; undefined if there are none. */
  readonly schema: string | undefined;
  readonly columns: readonly string[];
  readonly rereadable: boolean;
  readonly progress: Progress;
  read(position?: FilePosition): AsyncIterable<Changes<Row>>;
  locate(rowNumber: number): { readonly file: string; readonly line: number } | undefined;
  close(): void;
}

export declare function openFiles(paths: readonly string[], options?: FileOptions): Promise<FileInput>;
