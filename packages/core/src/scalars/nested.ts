/** Structs and arrays. */

import { BadValue, invalidQuery } from '../errors.ts';
import { anyCaseReader } from '../values/any-case.ts';
import { compareValues } from '../values/compare.ts';
import type { DataType, Field } from '../values/data-type.ts';
import { checkValue } from '../values/key.ts';
import { getField, isStruct, setField, type Value } from '../values/value.ts';
import { elementOf, fieldsOf } from './cast.ts';
import { orderOf } from './comparison.ts';
import { BOOLEAN } from './predicates.ts';
import type { BoundScalar, CallSite } from './scalar-function.ts';
import {
  ARRAY,
  bindStrict,
  INT,
  isOpen,
  type Library,
  literalText,
  MANY,
  mismatch,
  type Parameter,
  TEXT,
  unify,
  withDefault,
} from './signature.ts';

const ANY: Parameter<Value> = () => (value) => value;

function bindField(site: CallSite): BoundScalar {
  const [type, keyType] = site.types;
  const fields = fieldsOf(type);
  if (fields === undefined && !(isOpen(type) && (keyType === 'string' || keyType === 'unknown'))) {
    if (typeof site.literals[1] === 'string') throw mismatch(site, 0, 'a struct');
    return bindStrict(site, [ARRAY, INT], elementOf(type), (items, index) => items[index] ?? null);
  }
  let result: DataType = 'unknown';
  if (fields !== undefined) {
    const name = literalText(site, 1);
    const field =
      fields.find((each) => each.name === name) ??
      fields.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (field === undefined) throw invalidQuery(`the struct has no field \`${name}\`.`);
    result = field.type;
  }
  const readName = TEXT(site, 1);
  const readConstant = typeof site.literals[1] === 'string' ? anyCaseReader(site.literals[1]) : undefined;
  return bindStrict(site, [ANY, ANY], result, (value, key) => {
    if (isStruct(value)) return readConstant ? readConstant(value) : getField(value, readName(key) as string);
    if (Array.isArray(value) && typeof key === 'number') return value[key] ?? null;
    throw new BadValue(value, 'is not a struct');
  });
}

function bindNamedStruct(site: CallSite): BoundScalar {
  if (site.types.length % 2 === 1) throw invalidQuery('the arguments must be pairs of a name and a value.');
  const fields: Field[] = [];
  for (let i = 0; i < site.types.length; i += 2) {
    const name = literalText(site, i);
    if (fields.some((field) => field.name === name)) throw invalidQuery(`two fields are named \`${name}\`.`);
    fields.push({ name, type: site.types[i + 1] });
  }
  const apply = (...args: Value[]): Value => {
    const struct: Record<string, Value> = {};
    for (let i = 0; i < fields.length; i++) setField(struct, fields[i].name, args[2 * i + 1]);
    return struct;
  };
  return { type: { fields }, apply };
}

function bindArray(site: CallSite): BoundScalar {
  const { type, casts } = unify(site);
  return { type: { element: type }, apply: (...args) => args.map((arg, i) => casts[i](arg)) };
}

function bindSize(site: CallSite): BoundScalar {
  const read = ARRAY(site, 0);
  return { type: 'int', apply: (value) => read(value)?.length ?? -1 };
}

function elementAt(items: readonly Value[], position: number): Value {
  if (position === 0) throw new BadValue(position, 'is not a position; elements count from 1, or back from -1');
  return items.at(position > 0 ? position - 1 : position) ?? null;
}

function bindArrayContains(site: CallSite): BoundScalar {
  const order = orderOf(elementOf(site.types[0]), site.types[1], site.timeZone);
  return bindStrict(site, [ARRAY, ANY], 'boolean', (items, value) => {
    let result: boolean | null = false;
    for (const item of items) {
      const found = order(item ?? null, value);
      if (found === 0) return true;
      if (found === null) result = null;
    }
    return result;
  });
}

function bindSortArray(site: CallSite): BoundScalar {
  return bindStrict(site, [ARRAY, BOOLEAN], site.types[0], (items, ascending) =>
    Array.from(items, (item) => checkValue(item ?? null)).sort(
      ascending ? compareValues : (a, b) => compareValues(b, a),
    ),
  );
}

function printStruct(args: readonly string[]): string {
  const fields: string[] = [];
  for (let i = 0; i < args.length; i += 2) {
    const [name, value] = [args[i], args[i + 1]];
    const implied = name === `col${i / 2 + 1}` || `.${value}`.endsWith(`.${name}`);
    fields.push(implied ? value : `${value} AS ${name}`);
  }
  return `struct(${fields.join(', ')})`;
}

export const NESTED: Library = {
  field: {
    arity: [2, 2],
    bind: bindField,
    print: ([value, key], literals) => (typeof literals[1] === 'string' ? `${value}.${key}` : `${value}[${key}]`),
  },
  named_struct: { arity: [0, MANY], bind: bindNamedStruct },
  // named_struct under the column name that Spark gives to struct(a, b).
  struct: {
    arity: [0, MANY],
    bind: bindNamedStruct,
    print: printStruct,
  },
  array: { arity: [0, MANY], bind: bindArray },
  size: { arity: [1, 1], bind: bindSize },
  element_at: { arity: [2, 2], bind: (site) => bindStrict(site, [ARRAY, INT], elementOf(site.types[0]), elementAt) },
  array_contains: { arity: [2, 2], bind: bindArrayContains },
  sort_array: withDefault('sort_array', { arity: [2, 2], bind: bindSortArray }, true),
};
