import { BadValue } from '../errors.ts';
import { encode, encodeString, isRecord } from './codec.ts';
import { isStruct, setField, type Value } from './value.ts';

/** Stands in a key for a column that its grouping set leaves out. */
export const ROLLED_UP = '"~*"';

const MOST_DEPTH = 64;

/** The text of a value as a key: the codec's text, made the same for all values that are equal. */
export function keyText(value: Value | undefined): string {
  if (typeof value === 'string') return encodeString(value);
  if (value === undefined) return 'null';
  if (value === 0) return '0';
  if (typeof value === 'bigint') return encode(narrow(value));
  if (Array.isArray(value)) return `[${Array.from(value, keyText).join(',')}]`;
  if (!isStruct(value)) return encode(value);
  let text = '';
  for (const name of Object.keys(value).sort()) {
    const field = value[name] ?? null;
    if (field !== null) text += `${text && ','}${JSON.stringify(name)}:${keyText(field)}`;
  }
  return `{${text}}`;
}

/** Whether decoding `keyText(value)` is sure to give the value back in its own form. */
export function survivesKeyText(value: Value): boolean {
  return typeof value === 'object' ? value === null || value instanceof Date : typeof value !== 'bigint';
}

export type MapKey = string | number | bigint | boolean | null;

const interned = new WeakMap<object, MapKey>();

/** Remembers the key of a value that the engine has made, will use often, and never changes. */
export function intern<T extends Value & object>(value: T): T {
  interned.set(value, mapKey(value));
  return value;
}

/** A key under which a Map holds equal values together. Most values are their own. */
export function mapKey(value: Value): MapKey {
  if (typeof value === 'string') return value.charCodeAt(0) === 0 ? `\0${keyText(value)}` : value;
  if (typeof value === 'bigint') return narrow(value);
  return typeof value === 'object' && value !== null ? (interned.get(value) ?? `\0${keyText(value)}`) : value;
}

/** A bigint as the number that equals it, if there is one. */
function narrow(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isFinite(number) && BigInt(number) === value ? number : value;
}

/** Returns a value that can be compared and kept, and throws BadValue for anything else. */
export function checkValue(value: Value): Value {
  if (typeof value === 'string' || typeof value === 'number') return value;
  const problem = problemOf(value, 0);
  if (problem === undefined) return value;
  throw new BadValue(value, problem);
}

function problemOf(value: unknown, depth: number): string | undefined {
  if (typeof value === 'function' || typeof value === 'symbol') return `is or holds a ${typeof value}, not a value`;
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return undefined;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'is or holds an invalid Date' : undefined;
  if (interned.has(value)) return undefined;
  if (depth === MOST_DEPTH) return `contains itself or is nested over ${MOST_DEPTH} deep`;
  if (!Array.isArray(value) && !isRecord(value)) return `is or holds a ${value.constructor.name}, not a value`;
  for (const part of Object.values(value)) {
    const problem = problemOf(part, depth + 1);
    if (problem !== undefined) return problem;
  }
  return undefined;
}

/** A deep copy, for a value that the engine keeps while its owner may still change it. */
export function copyValue<T>(value: T): T;
export function copyValue(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyValue);
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (!isRecord(value)) return value;
  const copy: Record<string, unknown> = {};
  for (const name of Object.keys(value)) setField(copy, name, copyValue(value[name]));
  return copy;
}
