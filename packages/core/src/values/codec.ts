/**
 * Values as text: JSON, in which a string that starts with `~` is a tag for what JSON lacks.
 *
 *   "~NaN" "~Infinity" "~-Infinity" "~-0"    "~n12" bigint    "~d1500" Date, in ms    "~b00ff" bytes, in hex
 *   "~u" undefined    ["~Map", [k, v], ...]    ["~Set", v, ...]    "~~x" the string "~x"
 */
import { StateError } from '../errors.ts';
import { printValue } from './print.ts';
import { setField } from './value.ts';

const TILDE = 126;
const MOST_DEPTH = 1000;

const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff]/;

/** JSON.stringify takes longer to start than a pattern takes to clear a short text. */
function quoted(text: string): string {
  return MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

export function encodeString(text: string): string {
  return quoted(text.charCodeAt(0) === TILDE ? `~${text}` : text);
}

export function encode(value: unknown): string {
  if (typeof value === 'string') return encodeString(value);
  // A text made in one piece is far less work for the garbage collector than one joined from many.
  const plain = tagged(value, 0);
  return typeof plain === 'number' ? `${plain}` : JSON.stringify(plain);
}

/** A value with tags in place of all that JSON lacks. Only the parts that need one are copied. */
function tagged(value: unknown, depth: number): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? (Object.is(value, -0) ? '~-0' : value) : `~${value}`;
  if (typeof value === 'string') return value.charCodeAt(0) === TILDE ? `~${value}` : value;
  if (value === null || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return `~n${value}`;
  if (value === undefined) return '~u';
  if (typeof value !== 'object') throw unstorable(printValue(value));
  if (depth === MOST_DEPTH)
    throw new StateError('UNSTORABLE', 'Cannot store a value that contains itself or is nested 1,000 deep.');
  if (Array.isArray(value)) return taggedList(value, depth + 1);
  if (value instanceof Date) return `~d${value.getTime()}`;
  if (value instanceof Uint8Array)
    return `~b${Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
  if (value instanceof Map) return ['~Map', ...taggedList([...value], depth + 1)];
  if (value instanceof Set) return ['~Set', ...taggedList([...value], depth + 1)];
  if (!isRecord(value)) throw unstorable(`a ${value.constructor.name}`);
  return taggedRecord(value, depth + 1);
}

function taggedList(list: readonly unknown[], depth: number): readonly unknown[] {
  let copy = 'toJSON' in list ? Array.from(list) : undefined;
  for (let i = 0; i < list.length; i++) {
    const item = tagged(list[i], depth);
    if (item === list[i]) continue;
    copy ??= list.slice();
    copy[i] = item;
  }
  return copy ?? list;
}

function taggedRecord(record: Record<string, unknown>, depth: number): Record<string, unknown> {
  // An instance of a class is copied, so that JSON.stringify does not call its toJSON.
  const isPlain = Object.getPrototypeOf(record) === Object.prototype;
  let copy = isPlain ? undefined : { ...record };
  for (const name in copy ?? record) {
    const field = tagged(record[name], depth);
    if (field === record[name]) continue;
    copy ??= { ...record };
    setField(copy, name, field);
  }
  return copy ?? record;
}

/** Whether an object's own fields are all there is to it, unlike those of a Map, a Promise or a RegExp. */
export function isRecord(value: object): value is Record<string, unknown> {
  return (
    Object.getPrototypeOf(value) === Object.prototype || Object.prototype.toString.call(value) === '[object Object]'
  );
}

function unstorable(what: string): StateError {
  return new StateError(
    'UNSTORABLE',
    `Cannot store ${what}. State can hold primitives, Dates, Uint8Arrays, arrays, plain objects, Maps and Sets.`,
  );
}

export function decode(text: string): unknown {
  const parsed: unknown = JSON.parse(text);
  return text.includes('"~') ? untag(parsed) : parsed;
}

function untag(value: unknown): unknown {
  if (typeof value === 'string') return value.charCodeAt(0) === TILDE ? untagString(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    if (value[0] === '~Map') return new Map(value.slice(1).map(untag) as [unknown, unknown][]);
    return value[0] === '~Set' ? new Set(value.slice(1).map(untag)) : value.map(untag);
  }
  const struct = value as Record<string, unknown>;
  for (const name of Object.keys(struct)) setField(struct, name, untag(struct[name]));
  return struct;
}

function untagString(text: string): unknown {
  const rest = text.slice(2);
  switch (text[1]) {
    case '~':
      return text.slice(1);
    case 'n':
      return BigInt(rest);
    case 'd':
      return new Date(Number(rest));
    case 'b':
      return Uint8Array.from({ length: rest.length / 2 }, (_, i) => Number.parseInt(rest.slice(2 * i, 2 * i + 2), 16));
    case 'u':
    case '*':
      return undefined;
    case 'N':
    case 'I':
    case '-':
      return Number(text.slice(1));
    default:
      throw new SyntaxError(`unknown tag ${printValue(text)}`);
  }
}
