import { BadValue } from '../errors.ts';
import { type DataType, type Field, isNumeric } from '../values/data-type.ts';
import type { Value } from '../values/value.ts';
import { type Numeric, parseNumber } from './numbers.ts';

const NUMERIC_WIDTHS: readonly DataType[] = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const MOST_DEPTH = 64;

/** A value of unknown type as a number. Numeric text is read; anything else is a BadValue. */
export function toNumeric(value: Value): Numeric | null {
  if (typeof value === 'number' || value === null || typeof value === 'bigint') return value;
  const number = typeof value === 'string' ? parseNumber(value) : null;
  if (number === null) throw new BadValue(value, 'is not a number');
  return number;
}

export function toWhole(value: Value): Numeric | null {
  const number = toNumeric(value);
  if (typeof number !== 'number' || Number.isInteger(number)) return number;
  throw new BadValue(value, 'is not a whole number');
}

export function toBoolean(value: Value): boolean | null {
  if (typeof value === 'boolean' || value === null) return value;
  throw new BadValue(value, 'is not true or false');
}

/** The type that CASE, coalesce and IN bring their values to, or undefined if they have none in common. */
export function commonType(types: readonly DataType[]): DataType | undefined {
  if (types.includes('unknown')) return 'unknown';
  // Text goes first: INT and DATE have nothing in common, but each can become text.
  let common: DataType | undefined = types.includes('string') ? 'string' : 'null';
  for (const type of types) common = common && wider(common, type);
  return common;
}

function wider(a: DataType, b: DataType): DataType | undefined {
  if (a === b || b === 'null') return a;
  if (a === 'null') return b;
  if (typeof a === 'object' && typeof b === 'object') {
    if ('fields' in a && 'fields' in b) return widerStruct(a.fields, b.fields);
    const element = 'element' in a && 'element' in b ? commonType([a.element, b.element]) : undefined;
    return element && { element };
  }
  if (isNumeric(a) && isNumeric(b)) return NUMERIC_WIDTHS.indexOf(a) > NUMERIC_WIDTHS.indexOf(b) ? a : b;
  if (isTemporal(a) && isTemporal(b)) return 'timestamp';
  return a === 'string' && (isNumeric(b) || isTemporal(b)) ? a : undefined;
}

function widerStruct(a: readonly Field[], b: readonly Field[]): DataType | undefined {
  if (a.length !== b.length) return undefined;
  const fields: Field[] = [];
  for (const [i, { name, type }] of a.entries()) {
    const common = name === b[i].name ? commonType([type, b[i].type]) : undefined;
    if (common === undefined) return undefined;
    fields.push({ name, type: common });
  }
  return { fields };
}

export function isTemporal(type: DataType): type is 'date' | 'timestamp' {
  return type === 'date' || type === 'timestamp';
}

/** The type of a literal. A whole number is an INT or a BIGINT, and any other a DOUBLE. */
export function typeOfValue(value: Value): DataType {
  return typeAt(value, 0);
}

function typeAt(value: Value | undefined, depth: number): DataType {
  if (typeof value === 'number')
    return (value | 0) === value ? 'int' : Number.isSafeInteger(value) ? 'bigint' : 'double';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'bigint') return 'bigint';
  if (value === null || value === undefined) return 'null';
  if (value instanceof Date) return 'timestamp';
  if (value instanceof Uint8Array) return 'binary';
  if (depth === MOST_DEPTH || typeof value !== 'object') return 'unknown';
  if (!Array.isArray(value)) {
    return { fields: Object.entries(value).map(([name, field]) => ({ name, type: typeAt(field, depth + 1) })) };
  }
  // The elements are not converted, so numbers among text do not make an array of text.
  const types = Array.from(value, (element) => typeAt(element, depth + 1));
  const mixed = types.includes('string') && types.some((type) => type !== 'string' && type !== 'null');
  return { element: mixed ? 'unknown' : (commonType(types) ?? 'unknown') };
}
