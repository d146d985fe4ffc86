import { isAscii, isUtf8 } from 'node:buffer';
import { FileError } from '../errors.ts';
import type { FileOptions } from '../options.ts';
import { withHead } from './bytes.ts';

/** The encoding that a byte-order mark names, or that the zero bytes of ASCII in UTF-16 give away. */
function markedEncoding(head: Buffer, file: string): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)/.test(start))
    throw new FileError('UNREADABLE', 'It is in UTF-32. Save it as UTF-8.', { file });
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (/^(fffe|..00..00)/.test(start)) return 'utf-16le';
  return /^(feff|00..00..)/.test(start) ? 'utf-16be' : undefined;
}

/** Where the last character starts, if it may be incomplete. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3 && bytes[at] >= 0x80; at--)
    if (bytes[at] >= 0xc0) return at;
  return bytes.length;
}

/** Bytes as text. With no mark and no option they are UTF-8, or Windows-1252 if the first that are not ASCII rule that out. */
export async function* decoded(
  chunks: AsyncIterable<Buffer>,
  file: string,
  options: FileOptions,
): AsyncGenerator<string> {
  let encoding: string | undefined;
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest: Buffer = Buffer.alloc(0);
  let isFirst = true;
  const refuse = (bytes: Buffer): never => {
    const near = /.{0,30}\ufffd.{0,10}/.exec(new TextDecoder(encoding).decode(bytes))?.[0];
    throw new FileError('UNREADABLE', `It is not valid ${encoding}${near ? `, at ${JSON.stringify(near)}` : ''}.`, {
      file,
      option: 'encoding',
    });
  };
  const decode = (chunk: Buffer, isLast: boolean): string => {
    if (isFirst && !isLast) encoding = markedEncoding(chunk, file) ?? options.encoding;
    isFirst = false;
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    if (encoding === undefined || encoding === 'utf-8') {
      const end = isLast ? bytes.length : endOfWholeCharacters(bytes);
      const whole = bytes.subarray(0, end);
      rest = bytes.subarray(end);
      if (isAscii(whole)) return whole.toString('latin1');
      // One stray byte among characters that are valid UTF-8 is damage, and not another encoding.
      if (encoding === undefined && !isUtf8(whole) && !/[^\p{ASCII}\ufffd]/u.test(whole.toString())) {
        options.onWarning?.(`${file}: It is not UTF-8, so it is read as Windows-1252.`, 'encoding');
        encoding = 'windows-1252';
      } else {
        encoding = 'utf-8';
        return isUtf8(whole) ? whole.toString() : refuse(whole);
      }
    }
    rest = Buffer.alloc(0);
    decoder ??= new TextDecoder(encoding, { fatal: true });
    try {
      // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
      return decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
    } catch {
      return refuse(bytes);
    }
  };
  for await (const chunk of withHead(chunks, 4)) yield decode(chunk, false);
  yield decode(Buffer.alloc(0), true);
}

/** Text with no byte-order mark, in which every line ends with `\n`. */
export async function* withPlainLines(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let last = '';
  for await (const text of texts) {
    if (text === '') continue;
    const fresh = last === '' ? text.replace(/^\ufeff+/, '') : last === '\r' && text[0] === '\n' ? text.slice(1) : text;
    last = text[text.length - 1];
    yield fresh.includes('\r') ? fresh.replace(/\r\n?/g, '\n') : fresh;
  }
  if (last !== '' && last !== '\n' && last !== '\r') yield '\n';
}
