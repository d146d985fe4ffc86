import { isUtf8 } from 'node:buffer';
import { parseJson, type Row, type Value } from '@rxcube/core';
import { CLOSE, COMMA, isDigit, JsonScan, MINUS, OPEN, POINT, QUOTE, UNREAD, ZERO } from './json-scan.ts';

const MOST_FIELDS = 1024;
const KEPT_STRINGS = 4096;
const LONGEST_KEPT = 40;
/** So many digits make a whole number that a double holds, and one division by a power of ten then rounds as parsing does. */
const EXACT_DIGITS = 15;

/** A field's name and colon, as they are written. */
class Field {
  readonly words: Int32Array;
  readonly length: number;
  /** The field that came after this one the last time. */
  next: Field | undefined;

  constructor(
    written: Buffer,
    readonly name: string,
    readonly isWanted: boolean,
  ) {
    this.length = written.length;
    this.words = Int32Array.from({ length: Math.ceil(written.length / 4) }, (_, i) =>
      written.readInt32LE(Math.min(4 * i, written.length - 4)),
    );
  }
}

/**
 * Reads some columns of JSON objects straight from their bytes. The rest of each is checked, but never built.
 * Names match in any letter case. What is unusual or wrong is left to a full parser, which also words the errors.
 */
export class JsonColumns {
  private readonly wanted: ReadonlySet<string>;
  private readonly scan = new JsonScan();
  private readonly fields = new Map<string, Field>();
  private readonly start: Pick<Field, 'next'> = new Field(Buffer.alloc(4), '', false);
  /** Recent short strings, by a hash of their bytes. One that is found needs no copying, and its own hash is known. */
  private readonly strings = new Array<string>(KEPT_STRINGS).fill('');
  /** Where the value last read ends. */
  private after = 0;

  constructor(names: readonly string[]) {
    this.wanted = new Set(names.map((name) => name.toLowerCase()));
  }

  /** Undefined for a text that must be parsed in full. */
  read(bytes: Buffer, from: number, end: number): Row | undefined {
    const { scan } = this;
    scan.start(bytes, end);
    const row: Record<string, Value> = {};
    let at = scan.spaceEnd(from);
    if (bytes[at] !== OPEN) return undefined;
    let last = this.start;
    do {
      at = scan.spaceEnd(at + 1);
      let field = last.next;
      if (field === undefined || !scan.hasWords(at, field.words, field.length)) field = last.next = this.fieldAt(at);
      if (field === undefined) return undefined;
      at = scan.spaceEnd(at + field.length);
      if (field.isWanted) {
        row[field.name] = this.valueAt(at);
        at = this.after;
      } else {
        at = scan.valueEnd(at);
      }
      if (at === UNREAD) return undefined;
      at = scan.spaceEnd(at);
      last = field;
    } while (at < end && bytes[at] === COMMA);
    const isWhole = bytes[at] === CLOSE && scan.spaceEnd(at + 1) === end;
    return isWhole && (!scan.sawWide || isUtf8(bytes.subarray(from, end))) ? row : undefined;
  }

  private fieldAt(at: number): Field | undefined {
    const end = this.scan.nameEnd(at);
    const written = this.scan.bytes.subarray(at, Math.max(at, end));
    if (written.length < 4) return undefined;
    const key = written.toString('latin1');
    if (this.fields.has(key)) return this.fields.get(key);
    const name: string = JSON.parse(written.toString().slice(0, -1));
    if (this.fields.size >= MOST_FIELDS || name === '__proto__' || !isUtf8(written)) return undefined;
    return this.fields.set(key, new Field(written, name, this.wanted.has(name.toLowerCase()))).get(key);
  }

  private valueAt(from: number): Value {
    const { scan } = this;
    const { bytes } = scan;
    const plainEnd = bytes[from] === QUOTE ? scan.plainEnd(from + 1) : UNREAD;
    if (plainEnd !== UNREAD && bytes[plainEnd] === QUOTE) {
      this.after = plainEnd + 1;
      return this.stringOf(from + 1, plainEnd);
    }
    const end = scan.valueEnd(from);
    this.after = end;
    if (end === UNREAD || bytes[from] === 110) return null;
    const number = this.numberOf(from, end);
    return Number.isNaN(number) ? (parseJson(`[${bytes.toString('utf8', from, end)}]`) as Value[])[0] : number;
  }

  /** NaN unless the value is a number of few digits, with no exponent. */
  private numberOf(from: number, end: number): number {
    const { bytes } = this.scan;
    const start = bytes[from] === MINUS ? from + 1 : from;
    if (end - start > EXACT_DIGITS) return Number.NaN;
    let digits = 0;
    let scale = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (isDigit(byte)) {
        digits = 10 * digits + (byte - ZERO);
        scale *= 10;
      } else if (byte === POINT) scale = 1;
      else return Number.NaN;
    }
    const value = scale === 0 ? digits : digits / scale;
    return start > from ? -value : value;
  }

  private stringOf(from: number, end: number): string {
    const { bytes } = this.scan;
    if (end - from > LONGEST_KEPT) return bytes.toString('latin1', from, end);
    let hash = 0;
    for (let at = from; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    const place = hash & (KEPT_STRINGS - 1);
    const kept = this.strings[place];
    let same = 0;
    if (kept.length === end - from) while (same < kept.length && kept.charCodeAt(same) === bytes[from + same]) same++;
    if (same === end - from && same === kept.length) return kept;
    this.strings[place] = bytes.toString('latin1', from, end);
    return this.strings[place];
  }
}
