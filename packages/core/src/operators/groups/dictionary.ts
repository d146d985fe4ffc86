import { flatText } from '../../values/flat-text.ts';
import { copyValue, keyText, type MapKey, mapKey } from '../../values/key.ts';
import type { Value } from '../../values/value.ts';

export const ABSENT = -1;

/** A Map remembers a string's hash, so beyond this length it is the faster way. */
const LONGEST_HASHED = 8;
const HINTS_PER_VALUE = 8;
/** Hints are 16 bits wide, to stay in the processor's cache. A dictionary that outgrows them does without. */
const MOST_HINTS = 2 ** 16;

/** A hash of a short string or of a number's whole part, or -1 for any other value. */
function quickHash(value: Value): number {
  let hash = 0;
  if (typeof value === 'string' && value.length <= LONGEST_HASHED) {
    for (let i = 0; i < value.length; i++) hash = (Math.imul(hash, 31) + value.charCodeAt(i)) | 0;
  } else if (typeof value === 'number') {
    hash = value | 0;
  } else {
    return -1;
  }
  return Math.imul(hash, 0x9e3779b1) >>> 16;
}

/** Dense ids for the values of one key column. An id is freed when the last group that has it goes. */
export class Dictionary {
  readonly values: Value[] = [];
  /** Each value's part of a group's key, punctuation included. */
  readonly texts: string[] = [];
  private readonly ids = new Map<MapKey, number>();
  /** Dates go by their time and other objects by their text, each in a map of their own. */
  private readonly objectIds = new Map<MapKey, number>();
  /** By `quickHash`, the id last seen. It is checked against `values`, so it may be wrong. */
  private hints = new Uint16Array(16);
  private readonly users: number[] = [];
  private readonly free: number[] = [];

  constructor(
    private readonly prefix: string,
    private readonly suffix: string,
  ) {}

  /** The id of a value, which gets one if it has none. A group must then `retain` it. */
  idOf(value: Value): number {
    const { hints, values } = this;
    const hash = values.length > MOST_HINTS / 2 ? -1 : quickHash(value);
    if (hash < 0) return this.lookUp(value);
    const at = hash & (hints.length - 1);
    const hint = hints[at];
    if (hint < values.length && values[hint] === value) return hint;
    hints[at] = this.lookUp(value);
    return hints[at];
  }

  /** The id of a value, or ABSENT. */
  find(value: Value): number {
    return this.mapFor(value).get(keyOf(value)) ?? ABSENT;
  }

  textOf(text: string): string {
    return this.prefix + text + this.suffix;
  }

  retain(id: number): void {
    this.users[id]++;
  }

  release(id: number): void {
    if (--this.users[id] > 0) return;
    const value = this.values[id];
    this.mapFor(value).delete(keyOf(value));
    this.values[id] = null;
    this.texts[id] = '';
    this.free.push(id);
  }

  private mapFor(value: Value): Map<MapKey, number> {
    return typeof value === 'object' && value !== null ? this.objectIds : this.ids;
  }

  private lookUp(value: Value): number {
    return this.ids.get(value as MapKey) ?? this.idOfOther(value);
  }

  private idOfOther(value: Value): number {
    const ids = this.mapFor(value);
    const key = keyOf(value);
    let id = ids.get(key);
    if (id !== undefined) return id;
    id = this.free.pop() ?? this.values.length;
    const own = value === 0 ? 0 : flatText(copyValue(value));
    ids.set(typeof own === 'string' ? own : key, id);
    this.values[id] = own;
    this.texts[id] = this.textOf(keyText(own));
    this.users[id] = 0;
    const { length } = this.hints;
    if (length < MOST_HINTS && length < id * HINTS_PER_VALUE) this.hints = new Uint16Array(2 * length);
    return id;
  }
}

function keyOf(value: Value): MapKey {
  if (typeof value === 'string') return value;
  return value instanceof Date ? value.getTime() : mapKey(value);
}
