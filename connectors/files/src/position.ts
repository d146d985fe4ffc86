import type { PositionKind } from '@rxcube/rx/internal';
import { FileError } from './errors.ts';

/** How far one file has been read. */
export type FileMark = {
  readonly path: string;
  /** In UTF-16 units of text, with every line end counted as one. */
  readonly offset: number;
  /** The line at that offset. */
  readonly line: number;
  /** What a JSON document expects next. */
  readonly state: number;
  /** A hash of all the text before the offset. */
  readonly digest: string;
};

/**
 * Where a reading stood after a tick: plain data, for `FileInput.read`.
 *
 * @example
 * resumable(store, (position?: FilePosition) => input.read(position)).pipe(incremental(totals, { store }));
 */
export type FilePosition = {
  readonly files: readonly FileMark[];
  /** How each column was read. */
  readonly kinds: Readonly<Record<string, string | undefined>>;
};

/** Compares readings of these paths by how far each file has been read, whatever became of its lines. */
export function positionsIn(paths: readonly string[]): PositionKind {
  return {
    recognises: (other) => ((other as FilePosition | undefined)?.files?.length ?? 0) > 0,
    covers(position, other) {
      const reached = marksOf(paths, position as FilePosition);
      const wanted = marksOf(paths, other as FilePosition | undefined);
      return wanted.every((mark, i) => mark === undefined || (reached[i]?.offset ?? -1) >= mark.offset);
    },
    tracksBadRows: true,
  };
}

/** Each path's mark. A file that is no longer named may have moved, so a new path inherits its mark, to be verified. */
export function marksOf(paths: readonly string[], position: FilePosition | undefined): (FileMark | undefined)[] {
  if (position === undefined) return paths.map(() => undefined);
  if (!Array.isArray(position?.files)) {
    throw new FileError('FILE_CHANGED', 'The stored position was not made by reading files.', {});
  }
  const left: FileMark[] = [...position.files];
  const marks = paths
    .map((path) => {
      const at = left.findIndex((mark) => mark.path === path);
      return at < 0 ? undefined : left.splice(at, 1)[0];
    })
    .map((mark) => mark ?? left.shift());
  if (left.length > 0) {
    throw new FileError('FILE_CHANGED', 'This file was read before, but is no longer among the inputs.', {
      file: left[0].path,
    });
  }
  return marks;
}
