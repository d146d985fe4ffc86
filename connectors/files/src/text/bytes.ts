import { readSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { FileError } from '../errors.ts';

/** Small enough that a chunk's text and rows die young. */
const CHUNK = 64 * 1024;
const POLL_MS = 100;

const FOREIGN: [magic: string, what: string][] = [
  ['PK\x03\x04', 'a zip archive or an Excel workbook'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook'],
  ['PAR1\x15', 'a Parquet file'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd'],
  ['\xfd7zXZ', 'compressed with xz'],
];

/** A file's bytes. With `follow` they never end, and a file that shrinks or is replaced is an error. */
export async function* fileBytes(path: string, follow: boolean, signal: AbortSignal): AsyncGenerator<Buffer> {
  const file = await open(path);
  try {
    const isFile = (await file.stat()).isFile();
    for (let offset = 0; !signal.aborted; ) {
      const buffer = Buffer.allocUnsafeSlow(CHUNK);
      // A file answers in less time than a trip through the thread pool takes. A pipe may not answer for long.
      const length = isFile ? readSync(file.fd, buffer) : (await file.read(buffer, 0, CHUNK, null)).bytesRead;
      offset += length;
      if (length > 0) {
        yield buffer.subarray(0, length);
        continue;
      }
      if (!follow) return;
      await sleep(POLL_MS);
      const [held, named] = [await file.stat(), await stat(path).catch(() => undefined)];
      if (isFile && (held.size < offset || (held.size === offset && named && named.ino !== held.ino))) {
        throw new FileError('FILE_CHANGED', 'It was cut short or replaced while it was being followed.', {
          file: path,
        });
      }
    }
  } finally {
    await file.close();
  }
}

/** The same bytes, with at least `size` in the first chunk if there are that many before a line ends. */
export async function* withHead(chunks: AsyncIterable<Buffer>, size: number): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const joined: Buffer = head ? Buffer.concat([head, chunk]) : chunk;
    head = head && joined.length < size && !joined.includes('\n') ? joined : undefined;
    if (head === undefined) yield joined;
  }
  if (head?.length) yield head;
}

/** Undoes gzip, which is known by its first bytes and not by a name. */
export async function* unzipped(source: AsyncIterable<Buffer>, file: string): AsyncGenerator<Buffer> {
  const chunks = withHead(source, 8);
  const { value: first, done } = await chunks.next();
  if (done) return;
  const all = async function* (): AsyncGenerator<Buffer> {
    yield first;
    yield* chunks;
  };
  try {
    const start = first.toString('latin1', 0, 8);
    const foreign = FOREIGN.find(([magic]) => start.startsWith(magic));
    if (foreign)
      throw new FileError('UNREADABLE', `It is ${foreign[1]}. Give CSV or JSON, plain or gzipped.`, { file });
    yield* start.startsWith('\x1f\x8b')
      ? pipeline(Readable.from(all()), createGunzip({ chunkSize: CHUNK }), () => {})
      : all();
  } finally {
    void chunks.return(undefined).catch(() => {});
  }
}
