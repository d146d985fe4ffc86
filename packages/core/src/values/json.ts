/** JSON as other programs read and write it: a whole number keeps all its digits, and there are no tags. */
import type { Value } from './value.ts';

const LONG_NUMBER = /[:,[]\s*-?\d{16}/;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:\d[\d.eE+-]*|Infinity)|NaN/g;
const MARK = '\0number ';

function parseExactly(text: string): unknown {
  const isLossy = (token: string): boolean =>
    /^-?\d+$/.test(token) ? !Number.isSafeInteger(Number(token)) : /^-?[IN]/.test(token);
  const marked = text.replace(TOKEN, (token) => (isLossy(token) ? JSON.stringify(MARK + token) : token));
  return JSON.parse(marked, (_, value) => {
    if (typeof value !== 'string' || !value.startsWith(MARK)) return value;
    return (/\d$/.test(value) ? BigInt : Number)(value.slice(MARK.length));
  });
}

/** As `JSON.parse`, but a whole number beyond 2^53 is a bigint, and Python's bare NaN and Infinity are read. */
export function parseJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return LONG_NUMBER.test(text) ? parseExactly(text) : value;
  } catch (error) {
    if (/NaN|Infinity/.test(text)) return parseExactly(text);
    throw error;
  }
}

/** As in Spark, NaN and the infinities are strings, and bytes are Base64. */
export function jsonText(value: Value | undefined, clock = (date: Date): string => date.toISOString()): string {
  if (value === null || value === undefined) return 'null';
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return `"${value}"`;
  if (typeof value !== 'object') return `${value}`;
  if (value instanceof Date) return `"${clock(value)}"`;
  if (value instanceof Uint8Array) return `"${base64Of(value)}"`;
  if (Array.isArray(value)) return `[${Array.from(value, (item) => jsonText(item, clock)).join(',')}]`;
  let text = '';
  for (const [name, field] of Object.entries(value))
    text += `${text && ','}${JSON.stringify(name)}:${jsonText(field, clock)}`;
  return `{${text}}`;
}

function base64Of(bytes: Uint8Array): string {
  const { btoa } = globalThis as unknown as { btoa(text: string): string };
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}
