export { FileError } from './errors.ts';
export { FileInput } from './file-input.ts';
export type { FileOptions } from './options.ts';
export { csvWriter } from './output/csv.ts';
export { jsonLinesWriter } from './output/json-lines.ts';
export { formatTable } from './output/table.ts';
export type { OutputColumn, RowWriter } from './output/writer.ts';
export type { FilePosition } from './position.ts';
