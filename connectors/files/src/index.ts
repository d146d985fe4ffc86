export { FileError, type FileErrorCode, TypeWidenedError } from './errors.ts';
export { type FileInput, openFiles, type Progress } from './open-files.ts';
export type { FileOptions } from './options.ts';
export { csvWriter } from './output/csv.ts';
export { jsonLinesWriter } from './output/json-lines.ts';
export { formatTable, type TableOptions } from './output/table.ts';
export type { OutputColumn, RowWriter, WriterOptions } from './output/writer.ts';
export type { FilePosition } from './position.ts';
