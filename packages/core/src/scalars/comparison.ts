import { BadValue, invalidQuery } from '../errors.ts';
import { DAY } from '../time/calendar.ts';
import type { Interval } from '../time/interval.ts';
import { compareStrings, compareValues } from '../values/compare.ts';
import { type DataType, isNumeric } from '../values/data-type.ts';
import { checkValue, mapKey } from '../values/key.ts';
import { printValue } from '../values/print.ts';
import type { Value } from '../values/value.ts';
import { caster } from './cast.ts';
import { commonType, isTemporal } from './coerce.ts';
import { parseNumber } from './numbers.ts';
import type { BoundScalar, CallSite, ScalarFunction } from './scalar-function.ts';
import { infix, type Library, MANY, unify } from './signature.ts';

/** Negative, zero or positive; null if either side is NULL or becomes NULL when converted. */
type Order = (a: Value, b: Value) => number | null;

type Kind = 'number' | 'string' | 'boolean' | 'timestamp' | 'binary' | 'array' | 'struct';

function kindOf(value: Value): Kind {
  if (typeof value === 'number' || typeof value === 'bigint') return 'number';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (checkValue(value) instanceof Date) return 'timestamp';
  return value instanceof Uint8Array ? 'binary' : Array.isArray(value) ? 'array' : 'struct';
}

/** Compares a left and a right operand as Spark's `<` does, converting text to the type of the other side. */
export function orderOf(left: DataType, right: DataType, timeZone: string): Order {
  if (left === 'unknown' || right === 'unknown') return dynamicOrder(left, right, timeZone);
  const other = left === 'string' ? right : right === 'string' ? left : 'null';
  const type = other !== 'null' && typeof other === 'string' ? other : commonType([left, right]);
  if (type === undefined) throw invalidQuery('these types cannot be compared.');
  const [castLeft, castRight] = [left, right].map((from) =>
    type === 'interval' ? lengthOf : caster(from, type, timeZone),
  );
  return (a, b) => {
    const x = castLeft(a);
    const y = castRight(b);
    return x === null || y === null ? null : compareValues(x, y);
  };
}

/** So that 36 hours are more than a day. */
function lengthOf(value: Value): Value {
  const interval = value as Interval | null;
  return interval && [interval.months, interval.days * DAY + interval.millis];
}

/** Whether text of this type can be read as a value of that kind. */
function converts(type: DataType, kind: Kind): boolean {
  return kind === 'timestamp' || (type !== 'date' && (kind === 'number' || kind === 'boolean'));
}

function dynamicOrder(left: DataType, right: DataType, timeZone: string): Order {
  const [toTimestamp, toDate, toBoolean] = (['timestamp', 'date', 'boolean'] as const).map((to) =>
    caster('string', to, timeZone),
  );
  const read = (text: string, type: DataType, kind: Kind): Value => {
    const value = kind === 'number' ? parseNumber(text) : kind === 'timestamp' ? toTimestamp(text) : toBoolean(text);
    if (value === null && type === 'unknown')
      throw new BadValue(text, `is not a ${kind}, so it cannot be compared with one`);
    return value;
  };
  const hasDate = left === 'date' || right === 'date';
  return (a, b) => {
    if (a === null || b === null) return null;
    const leftKind = kindOf(a);
    const rightKind = kindOf(b);
    let x: Value = a;
    let y: Value = b;
    if (leftKind === rightKind) {
      if (!hasDate) return compareValues(a, b);
      x = toDate(a);
      y = toDate(b);
      if (x === null || y === null)
        throw new BadValue(x === null ? a : b, 'is not a date, so it cannot be compared with one');
    } else if (typeof a === 'string' && converts(left, rightKind)) x = read(a, left, rightKind);
    else if (typeof b === 'string' && converts(right, leftKind)) y = read(b, right, leftKind);
    else
      throw new BadValue(
        left === 'unknown' ? a : b,
        `cannot be compared with ${printValue(left === 'unknown' ? b : a)}`,
      );
    return x === null || y === null ? null : compareValues(x, y);
  };
}

/** For equality alone, Spark takes a boolean beside a number as 1 or 0. */
function equalityOf({ types: [left, right], timeZone }: CallSite): Order {
  if ((left === 'boolean' && isNumeric(right)) || (right === 'boolean' && isNumeric(left))) {
    return (a, b) => (a === null || b === null ? null : compareValues(Number(a), Number(b)));
  }
  return orderOf(left, right, timeZone);
}

type Test = (a: Value, b: Value) => boolean | null;

/** `quick` puts a path for two numbers and two strings in front, where neither needs converting. */
function bindTest(
  site: CallSite,
  order: Order,
  holds: (order: number) => boolean,
  quick: (general: Test) => Test,
): BoundScalar {
  const general: Test = (a, b) => {
    const result = order(a, b);
    return result === null ? null : holds(result);
  };
  const converts = site.types[0] !== site.types[1] && site.types.some((type) => type === 'float' || isTemporal(type));
  return { type: 'boolean', apply: converts ? general : quick(general) };
}

function bindEqual(site: CallSite): BoundScalar {
  return bindTest(
    site,
    equalityOf(site),
    (order) => order === 0,
    (general) => (a, b) => {
      if (typeof a === 'string' && typeof b === 'string') return a === b;
      if (typeof a === 'number' && typeof b === 'number') return a === b || (Number.isNaN(a) && Number.isNaN(b));
      return general(a, b);
    },
  );
}

function ordering(symbol: string, less: boolean, equal: boolean, greater: boolean): ScalarFunction {
  const holds = (order: number): boolean => (order < 0 ? less : order > 0 ? greater : equal);
  return infix(symbol, (site) =>
    bindTest(site, orderOf(site.types[0], site.types[1], site.timeZone), holds, (general) => (a, b) => {
      if (typeof a === 'number' && typeof b === 'number')
        return a < b ? less : a > b ? greater : a === b ? equal : general(a, b);
      return typeof a === 'string' && typeof b === 'string' ? holds(compareStrings(a, b)) : general(a, b);
    }),
  );
}

function bindNullSafeEqual(site: CallSite): BoundScalar {
  const equal = bindEqual(site).apply;
  return { type: 'boolean', apply: (a, b) => (a === null || b === null ? a === b : (equal(a, b) ?? false)) };
}

function bindNotEqual(site: CallSite): BoundScalar {
  const equal = bindEqual(site).apply;
  const apply: Test = (a, b) => {
    const result = equal(a, b);
    return result === null ? null : !result;
  };
  return { type: 'boolean', apply };
}

function bindIn(site: CallSite): BoundScalar {
  const { type, casts } = unify(site);
  const [cast] = casts;
  const orders = site.types.map((item) =>
    type === 'unknown' ? orderOf(site.types[0], item, site.timeZone) : orderOf(type, type, site.timeZone),
  );
  const search = (args: readonly Value[]): boolean | null => {
    const value = cast(args[0]);
    let result: boolean | null = false;
    for (let i = 1; i < args.length; i++) {
      const order = orders[i](value, casts[i](args[i]));
      if (order === 0) return true;
      if (order === null) result = null;
    }
    return result;
  };
  const literals = site.literals.slice(1) as Value[];
  if (site.literals.includes(undefined, 1) || (type === 'unknown' && site.types.includes('date'))) {
    return { type: 'boolean', apply: (...args) => search(args) };
  }
  const items = literals.map((item, i) => casts[i + 1](item));
  const keys = new Set(items.map(mapKey));
  const absent = keys.has(null) ? null : false;
  const kinds = new Set(items.filter((item) => item !== null).map(kindOf));
  const kind = kinds.size === 1 ? [...kinds][0] : undefined;
  const apply = (raw: Value): Value => {
    const value = cast(raw);
    if (value === null) return null;
    const sameKind = kindOf(value) === kind;
    return keys.has(mapKey(value)) || (sameKind ? absent : search([raw, ...literals]));
  };
  return { type: 'boolean', apply };
}

/** `greatest` for sign 1 and `least` for sign -1. Both skip NULLs. */
function extreme(sign: number): ScalarFunction {
  const bind = (site: CallSite): BoundScalar => {
    const { type, casts } = unify(site);
    if (type === 'string' && site.types.some((each) => each !== 'string' && each !== 'null')) {
      throw invalidQuery('the arguments have no type in common.');
    }
    const order = orderOf(type, type, site.timeZone);
    const apply = (...args: Value[]): Value => {
      let best: Value = null;
      for (let i = 0; i < args.length; i++) {
        const value = casts[i](args[i]);
        if (best === null || sign * (order(value, best) ?? 0) > 0) best = value;
      }
      return best;
    };
    return { type, apply };
  };
  return { arity: [2, MANY], bind };
}

export const COMPARISON: Library = {
  '=': infix('=', bindEqual),
  '!=': { arity: [2, 2], bind: bindNotEqual, print: ([a, b]) => `(NOT (${a} = ${b}))` },
  '<=>': infix('<=>', bindNullSafeEqual),
  '<': ordering('<', true, false, false),
  '<=': ordering('<=', true, true, false),
  '>': ordering('>', false, false, true),
  '>=': ordering('>=', false, true, true),
  in: { arity: [1, MANY], bind: bindIn, print: ([value, ...items]) => `(${value} IN (${items.join(', ')}))` },
  greatest: extreme(1),
  least: extreme(-1),
  nullif: {
    arity: [2, 2],
    bind(site) {
      const equal = bindEqual(site).apply;
      return { type: site.types[0], apply: (a, b) => (equal(a, b) ? null : a) };
    },
  },
};
