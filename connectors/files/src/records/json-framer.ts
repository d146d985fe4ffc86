import { isStruct, parseJson, type Row } from '@rxcube/core';
import { type Block, Framer } from './framer.ts';

function blockOf(text: string, line: number): Block<Row> {
  try {
    const value = parseJson(text);
    return isStruct(value)
      ? { line, text, records: [value] }
      : { line, text, records: [], problem: 'It is not a JSON object.' };
  } catch (error) {
    return {
      line,
      text,
      records: [],
      problem: `It is not valid JSON: ${(error as Error).message.replace(/\s+/g, ' ')}.`,
    };
  }
}

export class JsonLinesFramer extends Framer<Row> {
  protected next(text: string, at: number): Block<Row> | undefined {
    const end = text.indexOf('\n', at) + 1;
    if (end === 0) return undefined;
    const line = text.slice(at, end);
    return line[0] !== '{' && line.trim() === ''
      ? { line: this.line, text: line, records: [] }
      : blockOf(line, this.line);
  }
}

const BETWEEN = /[\s,]+/y;
/** A string, to its end or to the end of the text, or a bracket. */
const MARK = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|[{}[\]]/g;

/** An array of objects, or objects that follow each other over any number of lines. `state` is 1 inside the array. */
export class JsonDocumentFramer extends Framer<Row> {
  override frame(text: string, isLast: boolean, blocks: Block<Row>[]): number {
    const taken = super.frame(text, isLast, blocks);
    if (isLast && this.state === 1)
      blocks.push({
        line: this.line - 1,
        text: '',
        records: [],
        problem: 'The array is never closed, so the file may be cut short.',
      });
    return taken;
  }

  protected next(text: string, at: number, isLast: boolean): Block<Row> | undefined {
    const { line } = this;
    BETWEEN.lastIndex = at;
    if (BETWEEN.test(text)) return { line, text: text.slice(at, BETWEEN.lastIndex), records: [] };
    if (text[at] === '[]'[this.state]) {
      this.state = 1 - this.state;
      return { line, text: text[at], records: [] };
    }
    const end = endOfValue(text, at);
    return end < 0 && !isLast ? undefined : blockOf(text.slice(at, end < 0 ? undefined : end), line);
  }
}

function endOfValue(text: string, start: number): number {
  if (!'{["'.includes(text[start])) {
    const length = text.slice(start + 1).search(/[,\]\n]/);
    return length < 0 ? -1 : start + 1 + length;
  }
  MARK.lastIndex = start;
  for (let depth = 0; MARK.test(text) && MARK.lastIndex < text.length; ) {
    const mark = text[MARK.lastIndex - 1];
    if (mark !== '"') depth += mark === '{' || mark === '[' ? 1 : -1;
    if (depth === 0) return MARK.lastIndex;
  }
  return -1;
}

/** Which JSON a text starts as, if any. */
export function jsonFormatOf(text: string): 'json' | 'jsonl' | undefined {
  if (/^\s*\[\s*[{\]]/.test(text) || /^\s*\{\s*\n/.test(text)) return 'json';
  return /^\s*\{\s*["}]/.test(text) ? 'jsonl' : undefined;
}
