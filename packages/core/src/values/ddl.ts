/** Reads Spark's DDL: a type such as `ARRAY<INT>`, or a schema such as `city STRING, amount DOUBLE`. */
import { invalidQuery } from '../errors.ts';
import type { DataType, Field } from './data-type.ts';
import { printValue } from './print.ts';

const MOST_DEPTH = 64;
const MOST_DIGITS = 38;

const SIMPLE_TYPES = new Map<string, DataType>([
  ['boolean', 'boolean'],
  ['tinyint', 'tinyint'],
  ['byte', 'tinyint'],
  ['smallint', 'smallint'],
  ['short', 'smallint'],
  ['int', 'int'],
  ['integer', 'int'],
  ['bigint', 'bigint'],
  ['long', 'bigint'],
  ['float', 'float'],
  ['real', 'float'],
  ['double', 'double'],
  ['string', 'string'],
  ['binary', 'binary'],
  ['date', 'date'],
  ['timestamp', 'timestamp'],
  ['timestamp_ltz', 'timestamp'],
  ['interval', 'interval'],
  ['void', 'null'],
  // Any value, judged row by row as if there were no schema.
  ['variant', 'unknown'],
]);

export interface Decimal {
  readonly precision: number;
  readonly scale: number;
}

class DdlReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly what: 'type' | 'schema',
  ) {
    if (typeof text !== 'string') throw invalidQuery(`A ${what} is text in Spark's DDL, but got ${printValue(text)}.`);
    this.take(/\s*/y);
  }

  fields(depth: number): Field[] {
    const fields = new Map<string, Field>();
    do {
      const start = this.at;
      const word = this.expect(/[\p{L}\p{N}_]+|`(?:[^`]|``)*`/uy, 'a name');
      const name = word.startsWith('`') ? word.slice(1, -1).replaceAll('``', '`') : word;
      if (fields.has(name)) throw this.refusal(`\`${name}\` is declared twice`, start);
      this.take(/:/y);
      fields.set(name, { name, type: this.type(depth) });
      this.take(/not\s+null\b/iy);
      this.take(/comment\s*'(?:[^'\\]|\\.)*'/iy);
    } while (this.take(/,/y));
    return [...fields.values()];
  }

  type(depth: number): DataType {
    if (depth > MOST_DEPTH) throw this.refusal(`types are nested over ${MOST_DEPTH} deep`);
    if (this.decimal()) return 'double';
    if (this.take(/(?:var)?char\s*\(\s*\d+\s*\)/iy)) return 'string';
    const start = this.at;
    const word = this.expect(/\w+/y, 'a type');
    const name = word.toLowerCase();
    if (name === 'array' || name === 'struct') {
      this.expect(/</y, '"<"');
      const type = name === 'array' ? { element: this.type(depth + 1) } : { fields: this.fields(depth + 1) };
      this.expect(/>/y, '">"');
      return type;
    }
    const type = SIMPLE_TYPES.get(name);
    if (type !== undefined) return type;
    const known =
      'BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE, DECIMAL, STRING, BINARY, DATE, TIMESTAMP, ARRAY and STRUCT';
    throw this.refusal(`${word} is not among the types ${known}`, start);
  }

  decimal(): Decimal | undefined {
    const start = this.at;
    const text = this.take(/(?:decimal|dec|numeric)\b(?:\s*\(\s*\d+\s*(?:,\s*\d+\s*)?\))?/iy);
    if (text === undefined) return undefined;
    const [precision = 10, scale = 0] = text.match(/\d+/g)?.map(Number) ?? [];
    if (precision <= MOST_DIGITS && scale <= precision) return { precision, scale };
    throw this.refusal(`DECIMAL(p, s) needs s <= p <= ${MOST_DIGITS}`, start);
  }

  end<T>(result: T): T {
    this.expect(/$/y, this.what === 'schema' ? 'a comma or the end' : 'the end');
    return result;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.text)?.[0];
    if (token === undefined) return undefined;
    this.at += token.length;
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
    return token;
  }

  private expect(pattern: RegExp, wanted: string): string {
    const token = this.take(pattern);
    if (token !== undefined) return token;
    const rest = this.text.slice(this.at, this.at + 20);
    throw this.refusal(`expected ${wanted}, but found ${rest === '' ? 'the end' : printValue(rest)}`);
  }

  private refusal(reason: string, at = this.at): Error {
    return invalidQuery(`Cannot read the ${this.what} ${printValue(this.text)} at character ${at + 1}: ${reason}.`);
  }
}

/** Reads one type. DECIMAL is read as DOUBLE. */
export function parseType(text: string): DataType {
  const reader = new DdlReader(text, 'type');
  return reader.end(reader.type(0));
}

/** The precision and scale that `parseType` drops, if the type is a DECIMAL. */
export function parseDecimal(text: string): Decimal | undefined {
  return new DdlReader(text, 'type').decimal();
}

/** Reads a list of columns, such as `city STRING, amount DOUBLE`. */
export function parseSchema(text: string): Field[] {
  const reader = new DdlReader(text, 'schema');
  return reader.end(reader.fields(0));
}
