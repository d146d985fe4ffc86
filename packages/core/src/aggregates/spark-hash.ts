import type { DataType } from '../values/data-type.ts';
import { isStruct, type Value } from '../values/value.ts';
import { xxhash64 } from './xxhash64.ts';

const DAY = 86_400_000;

let scratch = new DataView(new ArrayBuffer(256));

function reserve(length: number): void {
  if (scratch.byteLength < length) scratch = new DataView(new ArrayBuffer(2 * length));
}

function hashInt(value: number, seed: bigint): bigint {
  scratch.setInt32(0, value, true);
  return xxhash64(scratch, 4, seed);
}

function hashLong(value: bigint, seed: bigint): bigint {
  scratch.setBigInt64(0, value, true);
  return xxhash64(scratch, 8, seed);
}

function hashText(text: string, seed: bigint): bigint {
  reserve(3 * text.length);
  let length = 0;
  for (const character of text) {
    const point = character.codePointAt(0) as number;
    const more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    scratch.setUint8(length++, more === 0 ? point : (0xff80 >> more) | (point >> (6 * more)));
    for (let i = more - 1; i >= 0; i--) scratch.setUint8(length++, 0x80 | ((point >> (6 * i)) & 0x3f));
  }
  return xxhash64(scratch, length, seed);
}

/** Where the type is not declared, a number is hashed as the narrowest of INT, BIGINT and DOUBLE that holds it. */
function hashNumber(value: number, type: DataType, seed: bigint): bigint {
  if (type === 'float') {
    scratch.setFloat32(0, value + 0, true);
    return xxhash64(scratch, 4, seed);
  }
  if (type !== 'double' && Number.isSafeInteger(value)) {
    return type !== 'bigint' && (value | 0) === value ? hashInt(value, seed) : hashLong(BigInt(value), seed);
  }
  if (Number.isNaN(value)) return hashLong(0x7ff8000000000000n, seed);
  scratch.setFloat64(0, value + 0, true);
  return xxhash64(scratch, 8, seed);
}

/** Spark's `xxhash64` of a value: XXH64 of its bytes in Spark's layout, each part of a nested value seeding the next. */
export function sparkHash(value: Value, type: DataType, seed = 42n): bigint {
  if (typeof value === 'string')
    return type === 'date' ? hashInt(Date.parse(value) / DAY, seed) : hashText(value, seed);
  if (typeof value === 'number') return hashNumber(value, type, seed);
  if (typeof value === 'bigint') return hashLong(value, seed);
  if (typeof value === 'boolean') return hashInt(Number(value), seed);
  if (value === null) return seed;
  if (value instanceof Date) return hashLong(BigInt(value.getTime()) * 1000n, seed);
  if (value instanceof Uint8Array) return xxhash64(new DataView(value.buffer, value.byteOffset), value.length, seed);
  const nested = typeof type === 'string' ? undefined : type;
  let hash = seed;
  if (!isStruct(value)) {
    for (const item of value)
      hash = sparkHash(item ?? null, nested && 'element' in nested ? nested.element : 'unknown', hash);
  } else if (nested && 'fields' in nested) {
    for (const field of nested.fields) hash = sparkHash(value[field.name] ?? null, field.type, hash);
  } else {
    for (const name of Object.keys(value).sort()) hash = sparkHash(value[name] ?? null, 'unknown', hash);
  }
  return hash;
}
