import { copyValue, keyText, type MapKey, mapKey } from '../../values/key.ts';
import type { Value } from '../../values/value.ts';

export const ABSENT = -1;

/** Dense ids for the values of one key column. An id is freed when the last group that has it goes. */
export class Dictionary {
  readonly values: Value[] = [];
  /** Each value's part of a group's key, punctuation included. */
  readonly texts: string[] = [];
  private readonly ids = new Map<MapKey, number>();
  /** Dates go by their time and other objects by their text, each in a map of their own. */
  private readonly objectIds = new Map<MapKey, number>();
  private readonly users: number[] = [];
  private readonly free: number[] = [];

  constructor(
    private readonly prefix: string,
    private readonly suffix: string,
  ) {}

  /** The id of a value, which gets one if it has none. A group must then `retain` it. */
  idOf(value: Value): number {
    return this.ids.get(value as MapKey) ?? this.idOfOther(value);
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

  private idOfOther(value: Value): number {
    const ids = this.mapFor(value);
    const key = keyOf(value);
    let id = ids.get(key);
    if (id !== undefined) return id;
    id = this.free.pop() ?? this.values.length;
    ids.set(key, id);
    this.values[id] = value === 0 ? 0 : copyValue(value);
    this.texts[id] = this.textOf(keyText(value));
    this.users[id] = 0;
    return id;
  }
}

function keyOf(value: Value): MapKey {
  if (typeof value === 'string') return value;
  return value instanceof Date ? value.getTime() : mapKey(value);
}
