/** Spark's casts with ANSI mode off. Each looks at the value; the source type settles only what the value cannot show. */
import { dateText, SECOND } from '../time/calendar.ts';
import { type Interval, intervalText } from '../time/interval.ts';
import { millisOf, timestampOf, timestampText, toDay, toInstant } from '../time/timestamp.ts';
import { type TimeZone, timeZoneOf } from '../time/zone.ts';
import { type DataType, type Field, type IntegralType, isIntegral, isNumeric } from '../values/data-type.ts';
import { checkValue } from '../values/key.ts';
import { getField, isStruct, type Struct, setField, type Value } from '../values/value.ts';
import { doubleText, narrow, parseNumber, shortestFloat } from './numbers.ts';

// Every runtime has these two, but only the DOM's and Node's typings declare them.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

export type Cast = (value: Value) => Value;

const BITS: Record<IntegralType, number> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };
const INTEGER_TEXT = /^([+-]?)(?=[\d.])(\d*)(?:\.\d*)?$/;
const TRUE_TEXT = /^(?:t|true|y|yes|1)$/i;
const FALSE_TEXT = /^(?:f|false|n|no|0)$/i;

/** Converts values of one type, which may be `unknown`, to another. What does not convert is NULL. */
export function caster(from: DataType, to: DataType, timeZone: string): Cast {
  if (from === to || to === 'unknown') return (value) => value;
  if (typeof to === 'object') {
    return 'element' in to ? arrayCaster(from, to.element, timeZone) : structCaster(from, to.fields, timeZone);
  }
  if (isIntegral(to)) return integralCaster(from, BITS[to]);
  const zone = timeZoneOf(timeZone);
  switch (to) {
    case 'null':
      return () => null;
    case 'boolean':
      return booleanOf;
    case 'double':
      return doubleOf;
    case 'float':
      return (value) => {
        const double = doubleOf(value);
        return double === null ? null : Math.fround(double);
      };
    case 'string':
      return (value) => (typeof value === 'string' || value === null ? value : textOf(checkValue(value), from, zone));
    case 'binary':
      return (value) =>
        typeof value === 'string' ? new TextEncoder().encode(value) : value instanceof Uint8Array ? value : null;
    case 'date':
      return (value) => {
        const day = toDay(value, zone);
        return day === null ? null : dateText(day);
      };
    case 'timestamp':
      return (value) => timestampFrom(value, zone);
    case 'interval':
      return (value) => (isInterval(value) ? value : null);
  }
}

/** Whether a cast between the types can mean anything. */
export function canCast(from: DataType, to: DataType): boolean {
  if (from === to || from === 'unknown' || from === 'null' || to === 'string') return true;
  if (typeof from === 'object' && typeof to === 'object') {
    if ('element' in from) return 'element' in to && canCast(from.element, to.element);
    if (!('fields' in to) || from.fields.length !== to.fields.length) return false;
    return from.fields.every((field, i) => canCast(field.type, to.fields[i].type));
  }
  if (to === 'binary') return from === 'string';
  if (to === 'date') return from === 'string' || from === 'timestamp';
  return [from, to].every(
    (type) => isNumeric(type) || ['boolean', 'string', 'date', 'timestamp'].includes(type as string),
  );
}

function isInterval(value: Value): boolean {
  return isStruct(value) && [value.months, value.days, value.millis].every(Number.isSafeInteger);
}

function booleanOf(value: Value): boolean | null {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string')
    return TRUE_TEXT.test(value.trim()) ? true : FALSE_TEXT.test(value.trim()) ? false : null;
  const double = doubleOf(value);
  return double === null ? null : double !== 0;
}

function doubleOf(value: Value): number | null {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') {
    // Java reads a type suffix too, as in 1.5d.
    const number = parseNumber(value) ?? parseNumber(value.replace(/(?<=[\d.])[dDfF]\s*$/, ''));
    return number === null ? null : Number(number);
  }
  if (typeof value === 'bigint' || typeof value === 'boolean') return Number(value);
  return value instanceof Date ? millisOf(value) / SECOND : null;
}

function timestampFrom(value: Value, zone: TimeZone): Date | null {
  if (typeof value === 'number' || typeof value === 'bigint') return timestampOf(instantOfSeconds(Number(value)));
  return typeof value === 'boolean' ? new Date(0) : timestampOf(toInstant(value, zone));
}

/** Goes through microseconds, as Spark does, so that 1.001 is not cut to 1.000. */
export function instantOfSeconds(seconds: number): number {
  return Math.floor(Math.round(seconds * 1e6) / 1000);
}

/** Text that is out of range is NULL, an integer wraps, and a double stops at the limits of an INT or a BIGINT. */
function integralCaster(from: DataType, bits: number): Cast {
  const limit = 2 ** Math.min(bits - 1, 53);
  const saturation = 1n << (bits === 64 ? 63n : 31n);
  const wrapped = (value: bigint): Value => narrow(BigInt.asIntN(bits, value));
  const fitting = (value: bigint): Value => (BigInt.asIntN(bits, value) === value ? narrow(value) : null);
  return (value) => {
    if (typeof value === 'number') {
      if (Math.abs(value) < limit) return Math.trunc(value) + 0;
      if (Number.isNaN(value)) return 0;
      if (from !== 'double' && from !== 'float' && Number.isSafeInteger(value)) return wrapped(BigInt(value));
      return wrapped(
        value >= saturation ? saturation - 1n : value < -saturation ? -saturation : BigInt(Math.trunc(value)),
      );
    }
    if (typeof value === 'string') {
      const match = INTEGER_TEXT.exec(value.trim());
      if (match === null) return null;
      const digits = `${match[1]}0${match[2]}`;
      const number = Number(digits);
      return Math.abs(number) < limit ? number + 0 : Math.abs(number) < 1e19 ? fitting(BigInt(digits)) : null;
    }
    if (typeof value === 'bigint') return wrapped(value);
    if (typeof value === 'boolean') return Number(value);
    return value instanceof Date ? fitting(BigInt(Math.floor(millisOf(value) / SECOND))) : null;
  };
}

function textOf(value: Value, type: DataType, zone: TimeZone): string {
  if (typeof value === 'number') {
    if (type === 'float') return doubleText(shortestFloat(value));
    return type !== 'double' && Number.isSafeInteger(value) ? `${value}` : doubleText(value);
  }
  if (typeof value !== 'object' || value === null) return `${value}`;
  if (value instanceof Date) return timestampText(millisOf(value), zone);
  if (value instanceof Uint8Array) return new TextDecoder().decode(value);
  if (Array.isArray(value))
    return `[${Array.from(value, (item) => textOf(item ?? null, elementOf(type), zone)).join(', ')}]`;
  if (type === 'interval') return intervalText(value as Interval);
  const fields = fieldsOf(type) ?? Object.keys(value).map((name): Field => ({ name, type: 'unknown' }));
  return `{${fields.map((field) => textOf(getField(value as Struct, field.name), field.type, zone)).join(', ')}}`;
}

export function elementOf(type: DataType): DataType {
  return typeof type === 'object' && 'element' in type ? type.element : 'unknown';
}

export function fieldsOf(type: DataType): readonly Field[] | undefined {
  return typeof type === 'object' && 'fields' in type ? type.fields : undefined;
}

function arrayCaster(from: DataType, element: DataType, timeZone: string): Cast {
  const cast = caster(elementOf(from), element, timeZone);
  return (value) => (Array.isArray(value) ? Array.from(value, (item) => cast(item ?? null)) : null);
}

/** Declared fields are matched by position, as in Spark, and undeclared ones by name. */
function structCaster(from: DataType, fields: readonly Field[], timeZone: string): Cast {
  const parts = fields.map(({ name, type }, i) => {
    const source = fieldsOf(from)?.[i];
    return { name, source: source?.name ?? name, cast: caster(source?.type ?? 'unknown', type, timeZone) };
  });
  return (value) => {
    if (!isStruct(value)) return null;
    const struct: Record<string, Value> = {};
    for (const { name, source, cast } of parts) setField(struct, name, cast(getField(value, source)));
    return struct;
  };
}
