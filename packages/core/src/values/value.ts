/** What a column can hold. TIMESTAMP is a Date, DATE a `YYYY-MM-DD` string, BINARY a Uint8Array. */
export type Value = null | boolean | number | bigint | string | Date | Uint8Array | readonly Value[] | Struct;

/** A nested row. A field that is missing or undefined is NULL. */
export interface Struct {
  readonly [field: string]: Value | undefined;
}

export type Row = Struct;

export function isStruct(value: unknown): value is Struct {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof Date) &&
    !(value instanceof Uint8Array)
  );
}

/** Whether a plain read of `name` would find something that every object inherits, such as `constructor`. */
export function isInherited(name: string): boolean {
  return name in Object.prototype;
}

export function getField(struct: Struct, name: string): Value {
  if (isInherited(name) && !Object.hasOwn(struct, name)) return null;
  return struct[name] ?? null;
}

/** Assigns a field, treating `__proto__` as a name like any other. */
export function setField<T>(struct: Record<string, T>, name: string, value: T): void {
  if (name === '__proto__') {
    Object.defineProperty(struct, name, { value, enumerable: true, writable: true, configurable: true });
  } else {
    struct[name] = value;
  }
}

/** A copy of a row that lacks some of its columns. */
export function without(row: Row, isDropped: (name: string) => boolean): Row {
  const rest: Record<string, Row[string]> = {};
  for (const name of Object.keys(row)) if (!isDropped(name)) setField(rest, name, row[name]);
  return rest;
}
