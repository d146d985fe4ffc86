/** A column to write. `type` is DDL text, as `columnsOf` gives it. */
export interface OutputColumn {
  readonly name: string;
  readonly type?: string | undefined;
}

export interface WriterOptions {
  /** The zone in which timestamps are shown. UTC by default. */
  readonly timeZone?: string;
}

/**
 * Turns rows into text, a piece at a time. Every line ends with `\n`.
 *
 * @example
 * stdout.write(writer.header + writer.rows(rows));
 */
export interface RowWriter {
  /** What goes before the first row; it may be empty. */
  readonly header: string;
  rows(rows: Iterable<object>): string;
}
