import { BadValue } from '../errors.ts';
import { caster } from '../scalars/cast.ts';
import type { ScalarFunction } from '../scalars/scalar-function.ts';
import { type DataType, isIntegral, printType } from '../values/data-type.ts';
import { checkValue, type MapKey, mapKey } from '../values/key.ts';
import type { Value } from '../values/value.ts';
import { HIDDEN } from './columns.ts';
import { TIME_SCALARS } from './time-scalars.ts';

/** `CONFORM(value, a NULL of the declared type)`: a cast to the schema's type that refuses what it would lose. */
export const CONFORM = `${HIDDEN}conform`;

/** `POSITION(value, array)`: where the value is among a pivot's listed ones, or -1. */
export const POSITION = `${HIDDEN}position`;

/** `WIDEN(value, a NULL of a wider type)`: an implicit cast. */
export const WIDEN = `${HIDDEN}widen`;

function conformer(type: DataType, timeZone: string): (value: Value) => Value {
  const cast = caster('unknown', type, timeZone);
  const whole = isIntegral(type);
  return (value) => {
    if (
      value === null ||
      (type === 'timestamp' && value instanceof Date && !Number.isNaN(value.getTime())) ||
      (type === 'string' ? typeof value === 'string' : type === 'double' && typeof value === 'number')
    ) {
      return value;
    }
    if (value === '') return null;
    const result = cast(value);
    if (result === null || (whole && Number(result) !== Number(value))) {
      throw new BadValue(value, `is not of the declared type ${printType(type)}`);
    }
    return typeof value === 'bigint' && type === 'bigint' ? value : result;
  };
}

/** Spark casts the listed values to the column's type, so 2016 and '2016' name the same cell. */
function locator(values: readonly Value[], timeZone: string): (value: Value) => Value {
  const toText = caster('unknown', 'string', timeZone);
  const exact = new Map<MapKey, number>(values.map((value, i) => [mapKey(value), i]));
  const spelt = new Map<Value, number>(values.map((value, i) => [toText(value), i]));
  return (value) => exact.get(mapKey(checkValue(value))) ?? spelt.get(toText(value)) ?? -1;
}

/** Functions that the planner knows more of than their values. */
export const ENGINE_SCALARS: ReadonlyMap<string, ScalarFunction> = new Map<string, ScalarFunction>([
  ...Object.entries(TIME_SCALARS),
  [
    CONFORM,
    { arity: [2, 2], bind: ({ types, timeZone }) => ({ type: types[1], apply: conformer(types[1], timeZone) }) },
  ],
  [
    WIDEN,
    {
      arity: [2, 2],
      bind: ({ types: [from, to], timeZone }) => ({
        type: to,
        apply: to === 'unknown' ? (value) => value : caster(from, to, timeZone),
      }),
    },
  ],
  [
    POSITION,
    {
      arity: [2, 2],
      bind: ({ literals, timeZone }) => ({ type: 'int', apply: locator(literals[1] as Value[], timeZone) }),
    },
  ],
]);
