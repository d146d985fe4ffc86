/** Builds a function from its parameters, which do Spark's implicit casts, and a body that never sees NULL. */
import { BadValue, invalidQuery, type QueryError } from '../errors.ts';
import { toDay, toInstant } from '../time/timestamp.ts';
import { type TimeZone, timeZoneOf } from '../time/zone.ts';
import { type DataType, isNumeric, printType } from '../values/data-type.ts';
import { printValue } from '../values/print.ts';
import type { Value } from '../values/value.ts';
import { caster } from './cast.ts';
import { commonType, isTemporal, toNumeric } from './coerce.ts';
import type { Numeric } from './numbers.ts';
import type { BoundScalar, CallSite, ScalarFunction } from './scalar-function.ts';

export type Library = Readonly<Record<string, ScalarFunction>>;

export const MANY = Number.POSITIVE_INFINITY;

export type Reader<T> = (value: Value) => T | null;

/** Makes the reader of one argument. Throws QueryError if the argument's type is known not to fit. */
export type Parameter<T> = (site: CallSite, index: number) => Reader<T>;

export function mismatch(site: CallSite, index: number, wanted: string): QueryError {
  return invalidQuery(`argument ${index + 1} must be ${wanted}, but is ${printType(site.types[index])}.`);
}

/** Whether the type rules nothing out: the value is NULL, or is checked in each row. */
export function isOpen(type: DataType): boolean {
  return type === 'unknown' || type === 'null';
}

export function isArrayType(type: DataType): boolean {
  return typeof type === 'object' && 'element' in type;
}

export const TEXT: Parameter<string> = (site, index) => {
  const type = site.types[index];
  if (typeof type === 'object') throw mismatch(site, index, 'text');
  const cast = caster(type, 'string', site.timeZone);
  return (value) => {
    if (typeof value === 'string' || value === null) return value;
    if (typeof value === 'object' && !(value instanceof Date || value instanceof Uint8Array))
      throw new BadValue(value, 'is not text');
    return cast(value) as string;
  };
};

export const NUMBER: Parameter<Numeric> = (site, index) => {
  const type = site.types[index];
  if (type === 'string') return caster(type, 'double', site.timeZone) as Reader<number>;
  if (isOpen(type) || isNumeric(type)) return toNumeric;
  throw mismatch(site, index, 'a number');
};

function numberAs<T extends Numeric>(type: DataType): Parameter<T> {
  return (site, index) => {
    const read = NUMBER(site, index);
    const cast = caster(site.types[index] === 'string' ? 'string' : 'unknown', type, site.timeZone) as Reader<T>;
    if (site.types[index] === 'string') return cast;
    return (value) => (typeof value === 'number' && (value | 0) === value ? (value as T) : cast(read(value)));
  };
}

export const DOUBLE = numberAs<number>('double');
export const INT = numberAs<number>('int');
export const BIGINT = numberAs<Numeric>('bigint');

function temporal(convert: (value: Value, zone: TimeZone) => number | null): Parameter<number> {
  return (site, index) => {
    const type = site.types[index];
    if (!isOpen(type) && !isTemporal(type) && type !== 'string') throw mismatch(site, index, 'a date or a timestamp');
    const zone = timeZoneOf(site.timeZone);
    const declared = type !== 'unknown';
    return (value) => {
      const result = convert(value, zone);
      if (result !== null || declared || value === null) return result;
      throw new BadValue(value, 'is not a date or a timestamp');
    };
  };
}

/** A date, as its day number. */
export const DATE = temporal(toDay);

/** A timestamp, in milliseconds. */
export const INSTANT = temporal(toInstant);

export const ARRAY: Parameter<readonly Value[]> = (site, index) => {
  const type = site.types[index];
  if (!isOpen(type) && !isArrayType(type)) throw mismatch(site, index, 'an array');
  return (value) => {
    if (value === null || Array.isArray(value)) return value;
    throw new BadValue(value, 'is not an array');
  };
};

const MOST_COMPILED = 256;

/** Text that is costly to prepare, such as a pattern. A literal is prepared, or refused, when the query is built. */
export function compiled<T>(compile: (text: string) => T | null): Parameter<T> {
  return (site, index) => {
    const read = TEXT(site, index);
    const prepare: Reader<T> = (value) => {
      const text = read(value);
      return text === null ? null : compile(text);
    };
    const literal = site.literals[index];
    if (literal !== undefined) {
      const result = atBind(() => prepare(literal));
      return () => result;
    }
    const known = new Map<Value, T | null>();
    return (value) => {
      let result = known.get(value);
      if (result === undefined) {
        result = prepare(value);
        if (known.size === MOST_COMPILED) known.clear();
        known.set(value, result);
      }
      return result;
    };
  };
}

function atBind<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof BadValue ? invalidQuery(`${printValue(error.value)} ${error.problem}.`) : error;
  }
}

export function literalText(site: CallSite, index: number): string {
  const text = site.literals[index];
  if (typeof text !== 'string') throw invalidQuery(`argument ${index + 1} must be constant text.`);
  return text;
}

/** The type that the arguments have in common, and the cast of each to it. */
export function unify({ types, timeZone }: CallSite): { type: DataType; casts: Reader<Value>[] } {
  const type = commonType(types);
  if (type === undefined) throw invalidQuery('the arguments have no type in common.');
  return { type, casts: types.map((from) => caster(from, type, timeZone)) };
}

type ParametersOf<A> = { readonly [I in keyof A]: Parameter<A[I]> };

/** Binds a body of one to three parameters, whose result is NULL if any argument is. */
export function bindStrict<A extends unknown[]>(
  site: CallSite,
  parameters: ParametersOf<A>,
  type: DataType,
  body: (...args: A) => Value,
): BoundScalar {
  const [first, second, third] = parameters.map((parameter, i) => parameter(site, i));
  const run = body as (...args: unknown[]) => Value;
  const unary = (a: Value): Value => {
    const x = first(a);
    return x === null ? null : run(x);
  };
  const binary = (a: Value, b: Value): Value => {
    const x = first(a);
    const y = second(b);
    return x === null || y === null ? null : run(x, y);
  };
  const ternary = (a: Value, b: Value, c: Value): Value => {
    const x = first(a);
    const y = second(b);
    const z = third(c);
    return x === null || y === null || z === null ? null : run(x, y, z);
  };
  return { type, apply: [unary, binary, ternary][parameters.length - 1] };
}

export function strict<A extends unknown[]>(
  parameters: ParametersOf<A>,
  type: DataType,
  body: (...args: A) => Value,
): ScalarFunction {
  return { arity: [parameters.length, parameters.length], bind: (site) => bindStrict(site, parameters, type, body) };
}

/** Like `strict`, for a body that needs the query's time zone. */
export function zoned<A extends unknown[]>(
  parameters: ParametersOf<A>,
  type: DataType,
  bodyIn: (zone: TimeZone) => (...args: A) => Value,
): ScalarFunction {
  return {
    arity: [parameters.length, parameters.length],
    bind: (site) => bindStrict(site, parameters, type, bodyIn(timeZoneOf(site.timeZone))),
  };
}

/** Makes the last parameter optional. As in Spark, a generated column name shows the default. */
export function withDefault(name: string, scalar: ScalarFunction, value: string | number | boolean): ScalarFunction {
  const count = scalar.arity[1];
  const type = typeof value === 'number' ? 'int' : typeof value === 'string' ? 'string' : 'boolean';
  return {
    arity: [count - 1, count],
    bind(site) {
      if (site.types.length === count) return scalar.bind(site);
      const bound = scalar.bind({ ...site, types: [...site.types, type], literals: [...site.literals, value] });
      const { apply } = bound;
      return { type: bound.type, apply: count === 2 ? (a) => apply(a, value) : (a, b) => apply(a, b, value) };
    },
    print: (args) => `${name}(${(args.length === count ? args : [...args, value]).join(', ')})`,
  };
}

/** Gives the function another name in generated column names. */
export function printedAs(name: string, scalar: ScalarFunction): ScalarFunction {
  return { ...scalar, print: (args) => `${name}(${args.join(', ')})` };
}

export function infix(symbol: string, bind: ScalarFunction['bind']): ScalarFunction {
  return { arity: [2, 2], bind, print: ([a, b]) => `(${a} ${symbol} ${b})` };
}
