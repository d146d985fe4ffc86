import { copyValue, keyText, type MapKey, mapKey } from '../../values/key.ts';
import type { Value } from '../../values/value.ts';

export const ABSENT = -1;

/** Dense ids for the values of one key column. An id is freed when the last group that has it goes. */
export class Dictionary {
  readonly values: Value[] = [];
  /** Each value's part of a group's key, punctuation included. */
  readonly texts: string[] = [];
  private readonly ids = new Map<MapKey, number>();
  /** Dates go by their time, in a map of their own, so that they need no text to be found. */
  private readonly dateIds = new Map<MapKey, number>();
  private readonly users: number[] = [];
  private readonly free: number[] = [];
  /** Neighbouring rows often share a key. Only a primitive is remembered, since an object can change. */
  private last: Value | undefined = undefined;
  private lastId = ABSENT;

  constructor(
    private readonly prefix: string,
    private readonly suffix: string,
  ) {}

  /** The id of a value, which gets one if it has none. The caller must then `retain` it. */
  idOf(value: Value): number {
    if (value === this.last) return this.lastId;
    if (typeof value === 'object' && value !== null) return this.idOfObject(value);
    const key = typeof value === 'number' ? value : mapKey(value);
    const id = this.ids.get(key) ?? this.add(this.ids, key, value);
    this.last = value;
    this.lastId = id;
    return id;
  }

  /** The id of a value, or ABSENT. */
  find(value: Value): number {
    if (value === this.last) return this.lastId;
    return (value instanceof Date ? this.dateIds.get(value.getTime()) : this.ids.get(mapKey(value))) ?? ABSENT;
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
    if (value instanceof Date) this.dateIds.delete(value.getTime());
    else this.ids.delete(mapKey(value));
    this.values[id] = null;
    this.texts[id] = '';
    this.free.push(id);
    this.last = undefined;
  }

  private idOfObject(value: Value): number {
    const ids = value instanceof Date ? this.dateIds : this.ids;
    const key = value instanceof Date ? value.getTime() : mapKey(value);
    return ids.get(key) ?? this.add(ids, key, value);
  }

  private add(ids: Map<MapKey, number>, key: MapKey, value: Value): number {
    const id = this.free.pop() ?? this.values.length;
    ids.set(key, id);
    this.values[id] = value === 0 ? 0 : copyValue(value);
    this.texts[id] = this.textOf(keyText(value));
    this.users[id] = 0;
    return id;
  }
}
