/** Finds where the parts of a JSON text end, in its bytes. Each function gives UNREAD for what is not strict JSON. */

export const UNREAD = -1;
export const [QUOTE, COMMA, MINUS, POINT, ZERO, OPEN, CLOSE] = [34, 44, 45, 46, 48, 123, 125];
const [PLUS, COLON, BRACKET, BACKSLASH] = [43, 58, 91, 92];
const MOST_DEPTH = 32;
const ESCAPE = /^(?:["\\/bfnrt]|u[\da-fA-F]{4})/;
const WORDS = ['true', 'false', 'null'].map((word) => Buffer.from(word));

export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

export class JsonScan {
  bytes: Buffer = Buffer.alloc(0);
  /** Where the text ends. A scan may pass this, but not by much. */
  end = 0;
  /** Whether a string had bytes beyond ASCII, which nothing here checks to be UTF-8. */
  sawWide = false;
  private view = new DataView(this.bytes.buffer, 0, 0);

  start(bytes: Buffer, end: number): void {
    if (bytes !== this.bytes) this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.bytes = bytes;
    this.end = end;
    this.sawWide = false;
  }

  spaceEnd(from: number): number {
    const { bytes, end } = this;
    let at = from;
    while (at < end && bytes[at] <= 32 && (bytes[at] === 32 || bytes[at] === 10 || bytes[at] === 13 || bytes[at] === 9))
      at++;
    return at;
  }

  /** Whether these bytes, of which there are `length` and at least four, come next. `words` holds them four by four, and then the last four. */
  hasWords(at: number, words: Int32Array, length: number): boolean {
    const { view } = this;
    const last = words.length - 1;
    if (at + length > this.end) return false;
    for (let i = 0; i < last; i++) if (view.getInt32(at + 4 * i, true) !== words[i]) return false;
    return view.getInt32(at + length - 4, true) === words[last];
  }

  /** The end of a run of ASCII that needs no escape. It tests four bytes at once for a high bit, a control, a quote and a backslash. */
  plainEnd(from: number): number {
    const { bytes, view, end } = this;
    let at = from;
    for (; at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true);
      const marks =
        (word | (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) &
        0x80808080;
      // A borrow can only mark bytes after the first true one.
      if (marks !== 0) return at + ((31 - Math.clz32(marks & -marks)) >> 3);
    }
    while (at < end && bytes[at] >= 32 && bytes[at] < 128 && bytes[at] !== QUOTE && bytes[at] !== BACKSLASH) at++;
    return at;
  }

  stringEnd(from: number): number {
    const { bytes, end } = this;
    for (let at = this.plainEnd(from + 1); at < end; at = this.plainEnd(at)) {
      const byte = bytes[at++];
      if (byte === QUOTE) return at;
      if (byte >= 128) this.sawWide = true;
      else if (byte === BACKSLASH && ESCAPE.test(bytes.toString('latin1', at, at + 5))) at++;
      else break;
    }
    return UNREAD;
  }

  valueEnd(at: number, depth = 0): number {
    const byte = this.bytes[at];
    if (byte === QUOTE) return this.stringEnd(at);
    if (byte === MINUS || isDigit(byte)) return this.numberEnd(at);
    if (byte === OPEN || byte === BRACKET) return depth < MOST_DEPTH ? this.nestedEnd(at, depth) : UNREAD;
    const word = WORDS[byte === WORDS[0][0] ? 0 : byte === WORDS[1][0] ? 1 : 2];
    for (let i = 0; i < word.length; i++) if (this.bytes[at + i] !== word[i]) return UNREAD;
    return at + word.length;
  }

  /** The end of a field's name and its colon. */
  nameEnd(from: number): number {
    const quoted = this.bytes[from] === QUOTE ? this.stringEnd(from) : UNREAD;
    if (quoted === UNREAD) return UNREAD;
    const colon = this.spaceEnd(quoted);
    return this.bytes[colon] === COLON ? colon + 1 : UNREAD;
  }

  private digitsEnd(from: number): number {
    const { bytes, end } = this;
    let at = from;
    while (at < end && isDigit(bytes[at])) at++;
    return at > from ? at : UNREAD;
  }

  private numberEnd(from: number): number {
    const { bytes, end } = this;
    let at = bytes[from] === MINUS ? from + 1 : from;
    at = bytes[at] === ZERO ? at + 1 : this.digitsEnd(at);
    if (at !== UNREAD && at < end && bytes[at] === POINT) at = this.digitsEnd(at + 1);
    if (at === UNREAD || at >= end || (bytes[at] | 32) !== 101) return at;
    return this.digitsEnd(bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? at + 2 : at + 1);
  }

  private nestedEnd(from: number, depth: number): number {
    const { bytes } = this;
    const close = bytes[from] + 2;
    let at = this.spaceEnd(from + 1);
    if (bytes[at] === close) return at + 1;
    while (at < this.end) {
      if (close === CLOSE) at = this.nameEnd(at);
      if (at !== UNREAD) at = this.valueEnd(this.spaceEnd(at), depth + 1);
      if (at === UNREAD) break;
      at = this.spaceEnd(at);
      if (bytes[at] !== COMMA) return bytes[at] === close ? at + 1 : UNREAD;
      at = this.spaceEnd(at + 1);
    }
    return UNREAD;
  }
}
