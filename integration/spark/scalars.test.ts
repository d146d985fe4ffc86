import { readFileSync } from 'node:fs';
import { BadValue, decode, printType, QueryError } from '@rxcube/core';
import { describe, expect, it } from 'vitest';
import { typeOfValue } from '../../packages/core/src/scalars/coerce.ts';
import { SCALARS } from '../../packages/core/src/scalars/registry.ts';
import { columnName, keyOf, nameStatement, valueStatement } from './scalar-case.ts';
import { NAME_CASES, SCALAR_CASES } from './scalar-cases.ts';

const lines = readFileSync(new URL('scalar-answers.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n');
const ANSWERS = new Map(
  lines
    .map((line) => JSON.parse(line))
    .map(([key, type, value]) => [key, { type, value: type === 'name' ? value : decode(JSON.stringify(value)) }]),
);
const REFUSED = Symbol('refused');

/** Where rxcube means to differ. docs/expressions.md lists the reasons. */
const DIFFERENCES = new Map([
  ['2147483647 + 2', 2147483649],
  ['2147483647 * 2', 4294967294],
  ["'2024-01-31' + INTERVAL '1 year'", '2025-01-31 00:00:00'],
  ["'2024-01-31' - INTERVAL '1 year'", '2023-01-31 00:00:00'],
  ['unix_timestamp(2024)', null],
  ["to_timestamp(20240229, 'yyyyMMdd')", new Date('2024-02-29T00:00:00Z')],
]);

/** Where it differs only without a schema. */
const UNDECLARED_DIFFERENCES = new Map([
  // A number is a double.
  ['0.1F + 3', Math.fround(0.1) + 3],
  ['0.1F - 3', Math.fround(0.1) - 3],
  ['0.1F * 3', Math.fround(0.1) * 3],
  ['9007199254740991L + 2', 2 ** 53],
  ['9007199254740991L * 2', 2 ** 54 - 2],
  ["'1.5' = 1", false],
  ["'1.5' <=> 1", false],
  // A value of the wrong kind is a bad row.
  ["'x' <=> 1", REFUSED],
  ['true = 1', REFUSED],
  ['true <=> 1', REFUSED],
  ["TIMESTAMP'1969-07-20 20:17:40.5Z' - TIMESTAMP'2024-02-29 12:34:56.789Z'", REFUSED],
  // Values are not brought to one type.
  ["least(DATE'2024-02-29', TIMESTAMP'2024-02-29 12:34:56.789Z')", '2024-02-29'],
  ["array(1, 'a')", [1, 'a']],
  ['array(1, true)', [1, true]],
  // What does not convert, or is missing, is NULL.
  ['CAST(1 AS date)', null],
  ['CAST(1.5D AS date)', null],
  ['CAST(true AS date)', null],
  ['CAST(array(1) AS int)', null],
  ['to_date(2024)', null],
  ["CAST(named_struct('x', 1, 'y', 'b') AS struct<a:string,b:int>)", { a: null, b: null }],
  ["named_struct('x', 1, 'y', 'b').z", null],
  // Text is taken for the number or date that it spells.
  ["timestamp_seconds('1')", new Date(1000)],
  ["'2024-01-31' + INTERVAL '1 day'", '2024-02-01'],
  ["'2024-01-31' - INTERVAL '1 day'", '2024-01-30'],
  ["'2024-01-31' + INTERVAL '1 year'", '2025-01-31'],
  ["'2024-01-31' - INTERVAL '1 year'", '2023-01-31'],
  ["'2024-01-31' + make_interval(0, 1, 0, 2)", '2024-03-02'],
  ["'2024-01-31' - make_interval(0, 1, 0, 2)", '2023-12-29'],
  ["'2024-01-31' + INTERVAL '36 hours'", new Date('2024-02-01T12:00:00Z')],
  ["'2024-01-31' - INTERVAL '36 hours'", new Date('2024-01-29T12:00:00Z')],
  ["'2024-01-31' + INTERVAL '-1.5 seconds'", new Date('2024-01-30T23:59:58.500Z')],
  ["'2024-01-31' - INTERVAL '-1.5 seconds'", new Date('2024-01-31T00:00:01.500Z')],
]);

function recorded(key) {
  if (!ANSWERS.has(key)) throw new Error(`Spark's answer to ${key} is not recorded. Run record-scalars.ts.`);
  return ANSWERS.get(key);
}

function run({ name, args, timeZone }, typeOf, isLiteral) {
  try {
    const literals = args.map((arg) => (isLiteral(arg) ? arg.value : undefined));
    const { type, apply } = SCALARS.get(name).bind({ types: args.map(typeOf), literals, timeZone });
    const value = apply(...args.map((arg) => arg.value));
    return { type, value: typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value };
  } catch (error) {
    if (error instanceof QueryError || error instanceof BadValue) return { value: REFUSED };
    throw error;
  }
}

/** Leaves out the type wherever the value shows it. */
function undeclared(arg) {
  return arg.constant || printType(typeOfValue(arg.value)) !== printType(arg.type) ? arg.type : 'unknown';
}

function spelling(type) {
  return printType(type).toLowerCase().replace(/[` ]/g, '').replace('null', 'void');
}

describe('scalar functions give what Spark gave', () => {
  it.each(SCALAR_CASES.map((each) => [keyOf(valueStatement(each)), each]))('%s', (key, each) => {
    const spark = recorded(key);
    const expected = DIFFERENCES.has(key) ? DIFFERENCES.get(key) : spark.type === 'error' ? REFUSED : spark.value;

    const literals = run(
      each,
      (arg) => arg.type,
      () => true,
    );
    expect(literals.value, 'on literals').toEqual(expected);
    if (expected !== REFUSED && spark.type !== 'error') {
      expect(spelling(literals.type)).toBe(
        spark.type.replace(/^decimal.*/, 'double').replace(/^interval.*/, 'interval'),
      );
    }
    expect(
      run(
        each,
        (arg) => arg.type,
        (arg) => arg.constant,
      ).value,
      'on declared columns',
    ).toEqual(expected);

    // Without a schema, text that does not convert is a bad value instead of NULL.
    const { value } = run(each, undeclared, (arg) => arg.constant);
    const refusesText = value === REFUSED && expected === null && each.args.some((arg) => arg.value === 'x');
    if (UNDECLARED_DIFFERENCES.has(key)) expect(value).toEqual(UNDECLARED_DIFFERENCES.get(key));
    else expect(refusesText ? null : value, 'on undeclared columns').toEqual(expected);
  });

  it('has cases for every function', () => {
    const covered = new Set(['interval', ...SCALAR_CASES.map((each) => each.name)]);
    expect([...SCALARS.keys()].filter((name) => !covered.has(name))).toEqual([]);
  });
});

describe('generated column names are those of Spark', () => {
  it.each(NAME_CASES.map((each) => [keyOf(nameStatement(each)), each]))('%s', (key, { name, args }) => {
    const texts = args.map((arg, i) => (arg.constant ? `${arg.value}` : columnName(i)));
    const literals = args.map((arg) => (arg.constant ? arg.value : undefined));
    const printed = SCALARS.get(name).print?.(texts, literals) ?? `${name}(${texts.join(', ')})`;
    expect(`array(${printed})`).toBe(recorded(key).value);
  });
});
