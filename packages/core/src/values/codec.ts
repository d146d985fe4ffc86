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
const MOST_PLAIN_DEPTH = 4;

const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff]/;

/** JSON.stringify takes longer to start than a pattern takes to clear a short text. */
function quoted(text: string): string {
  return MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

export function encodeString(text: string): string {
  return quoted(text.charCodeAt(0) === TILDE ? `~${text}` : text);
}

/** Whether a value needs no tag. It gives up on one that is nested deep, which may contain itself. */
function isPlainJson(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value === 'string') return value.charCodeAt(0) !== TILDE;
  if (typeof value !== 'object') return typeof value === 'boolean';
  if (value === null) return true;
  if (depth === MOST_PLAIN_DEPTH) return false;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) if (!isPlainJson(value[i], depth + 1)) return false;
    return !('toJSON' in value);
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const name in value) if (!isPlainJson((value as Record<string, unknown>)[name], depth + 1)) return false;
  return !('toJSON' in value);
}

export function encode(value: unknown, depth = 0): string {
  // A text made in one piece is far less work for the garbage collector than one joined from many.
  if (depth === 0 && typeof value === 'object' && isPlainJson(value, 0)) return JSON.stringify(value);
  switch (typeof value) {
    case 'number':
      if (value === 0) return Object.is(value, -0) ? '"~-0"' : '0';
      return Number.isFinite(value) ? `${value}` : `"~${value}"`;
    case 'string':
      return encodeString(value);
    case 'boolean':
      return `${value}`;
    case 'bigint':
      return `"~n${value}"`;
    case 'undefined':
      return '"~u"';
    case 'object':
      if (value === null) return 'null';
      if (depth < MOST_DEPTH) return encodeObject(value, depth + 1);
      throw new StateError('UNSTORABLE', 'Cannot store a value that contains itself or is nested 1,000 deep.');
    default:
      throw unstorable(printValue(value));
  }
}

function encodeObject(value: object, depth: number): string {
  if (Array.isArray(value)) {
    let text = '[';
    for (let i = 0; i < value.length; i++) text += i === 0 ? encode(value[i], depth) : `,${encode(value[i], depth)}`;
    return `${text}]`;
  }
  if (value instanceof Date) return `"~d${value.getTime()}"`;
  if (value instanceof Uint8Array)
    return `"~b${Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('')}"`;
  if (value instanceof Map || value instanceof Set) {
    let text = value instanceof Map ? '["~Map"' : '["~Set"';
    for (const item of value) text += `,${encode(item, depth)}`;
    return `${text}]`;
  }
  if (!isRecord(value)) throw unstorable(`a ${value.constructor.name}`);
  let text = '';
  for (const name of Object.keys(value)) text += `${text && ','}${quoted(name)}:${encode(value[name], depth)}`;
  return `{${text}}`;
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
