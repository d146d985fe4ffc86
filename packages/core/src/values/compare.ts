import { getField, isStruct, type Struct, type Value } from './value.ts';

/**
 * Spark's ascending order: NULL first, NaN last among numbers, -0 equal to 0, strings by code point.
 * Values of different kinds, which Spark never meets, order by kind, so the order is total.
 */
export function compareValues(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return compareNumbers(a, b);
  if (typeof a === 'string' && typeof b === 'string') return compareStrings(a, b);
  return compareOthers(a, b);
}

/** Equality as grouping sees it: NULL equals NULL and NaN equals NaN. */
export function equalValues(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b === 'number') return Number.isNaN(a) && Number.isNaN(b);
  if (Array.isArray(a) && Array.isArray(b) && a.length !== b.length) return false;
  return compareValues(a, b) === 0;
}

/**
 * An order in which values are equal just where they are the same key. `compareValues` goes by the order of a struct's
 * fields where it can, and so is not consistent over structs that list their fields in different orders.
 * Text goes by UTF-16 code units, which is faster than by code points.
 */
export function compareAsKeys(a: Value, b: Value): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  if (typeof a !== 'object' || typeof b !== 'object') return compareValues(a, b);
  if (Array.isArray(a) && Array.isArray(b)) return compareLists(a, b, compareAsKeys);
  if (!isStruct(a) || !isStruct(b)) return compareValues(a, b);
  for (const name of [...new Set([...Object.keys(a), ...Object.keys(b)])].sort()) {
    const order = compareAsKeys(getField(a, name), getField(b, name));
    if (order !== 0) return order;
  }
  return 0;
}

export function compareNumbers(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x !== y) return codePointRank(x) - codePointRank(y);
  }
  return a.length - b.length;
}

/** UTF-16 puts surrogates below U+E000, though the code points they spell lie above U+FFFF. */
function codePointRank(unit: number): number {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x2800 : unit;
}

const KINDS = { null: 0, boolean: 1, number: 2, string: 3, date: 4, bytes: 5, array: 6, struct: 7 } as const;

function kindOf(value: Value): number {
  if (value === null) return KINDS.null;
  if (typeof value === 'number' || typeof value === 'bigint') return KINDS.number;
  if (typeof value === 'string') return KINDS.string;
  if (typeof value === 'boolean') return KINDS.boolean;
  if (value instanceof Date) return KINDS.date;
  if (value instanceof Uint8Array) return KINDS.bytes;
  return Array.isArray(value) ? KINDS.array : KINDS.struct;
}

function compareOthers(a: Value, b: Value): number {
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return kind - kindOf(b);
  switch (kind) {
    case KINDS.null:
      return 0;
    case KINDS.boolean:
    case KINDS.number:
      // `<` compares a bigint with a number exactly.
      return compareNumbers(a as number, b as number);
    case KINDS.date:
      return compareNumbers((a as Date).getTime(), (b as Date).getTime());
    case KINDS.struct:
      return compareStructs(a as Struct, b as Struct);
    default:
      return compareLists(a as Value[], b as Value[]);
  }
}

function compareLists(a: readonly Value[], b: readonly Value[], compare = compareValues): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    const order = compare(a[i] ?? null, b[i] ?? null);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** Field by field, in their order where both list the same fields alike, and by name otherwise. */
function compareStructs(a: Struct, b: Struct): number {
  let names = Object.keys(a);
  const others = Object.keys(b);
  if (names.length !== others.length || names.some((name, i) => name !== others[i])) {
    names = [...new Set([...names, ...others])].sort();
  }
  for (const name of names) {
    const order = compareValues(getField(a, name), getField(b, name));
    if (order !== 0) return order;
  }
  return 0;
}

/** Whether two rows have the same columns with equal values. A NULL column differs from a missing one. */
export function equalRows(a: Struct, b: Struct): boolean {
  if (a === b) return true;
  let columns = 0;
  for (const name of Object.keys(a)) {
    if (!Object.hasOwn(b, name) || !equalValues(a[name] ?? null, b[name] ?? null)) return false;
    columns++;
  }
  return columns === Object.keys(b).length;
}
