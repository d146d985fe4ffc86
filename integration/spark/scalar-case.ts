/** One call of a scalar function, both as values for rxcube and as SQL for Spark. */
import type { DataType, Value } from '@rxcube/core';
import { parseInterval } from '../../packages/core/src/time/interval.ts';
import { parseType } from '../../packages/core/src/values/ddl.ts';
import type { Statement } from './oracle.ts';

export interface Argument {
  readonly sql: string;
  readonly type: DataType;
  readonly value: Value;
  /** Whether it has to be a literal. */
  readonly constant?: boolean;
}

export interface ScalarCase {
  readonly name: string;
  readonly args: readonly Argument[];
  readonly timeZone: string;
}

/** A plain value stands for the obvious type; a whole number is an INT. */
type Given = Argument | null | boolean | number | bigint | string;

function argumentOf(given: Given): Argument {
  if (given === null) return { sql: 'NULL', type: 'null', value: null };
  switch (typeof given) {
    case 'object':
      return given;
    case 'string':
      return { sql: `'${JSON.stringify(given).slice(1, -1).replaceAll("'", "\\'")}'`, type: 'string', value: given };
    case 'boolean':
      return { sql: `${given}`, type: 'boolean', value: given };
    case 'bigint':
      return { sql: `${given}L`, type: 'bigint', value: Number.isSafeInteger(Number(given)) ? Number(given) : given };
    default:
      return (given | 0) === given ? { sql: `${given}`, type: 'int', value: given } : double(given);
  }
}

export function double(value: number): Argument {
  const sql = Number.isFinite(value) ? `${Object.is(value, -0) ? '-0.0' : value}D` : `double('${value}')`;
  return { sql, type: 'double', value };
}

export const float = (value: number): Argument => ({ sql: `${value}F`, type: 'float', value: Math.fround(value) });
export const date = (value: string): Argument => ({ sql: `DATE'${value}'`, type: 'date', value });
export const nullOf = (type: string): Argument => ({
  sql: `CAST(NULL AS ${type})`,
  type: parseType(type),
  value: null,
});
export const constant = (given: Given): Argument => ({ ...argumentOf(given), constant: true });

/** From `yyyy-MM-dd HH:mm:ss` in UTC. */
export function timestamp(text: string): Argument {
  return { sql: `TIMESTAMP'${text}Z'`, type: 'timestamp', value: new Date(`${text.replace(' ', 'T')}Z`) };
}

export function interval(text: string): Argument {
  const value = parseInterval(text);
  // Spark's literals cannot mix months with days.
  const sql = value.months && value.days ? `make_interval(0, ${value.months}, 0, ${value.days})` : `INTERVAL '${text}'`;
  return { sql, type: 'interval', value, constant: true };
}

export function array(...items: Given[]): Argument {
  const args = items.map(argumentOf);
  const type = { element: args.find((arg) => arg.type !== 'null')?.type ?? 'null' };
  return { sql: `array(${args.map((arg) => arg.sql).join(', ')})`, type, value: args.map((arg) => arg.value) };
}

export function struct(given: Record<string, Given>): Argument {
  const fields = Object.entries(given).map(([name, field]) => ({ name, ...argumentOf(field) }));
  return {
    sql: `named_struct(${fields.map(({ name, sql }) => `'${name}', ${sql}`).join(', ')})`,
    type: { fields: fields.map(({ name, type }) => ({ name, type })) },
    value: Object.fromEntries(fields.map(({ name, value }) => [name, value])),
  };
}

/** Each of the functions, whose names are separated by spaces, on each list of arguments. */
export function calls(names: string, lists: readonly (readonly Given[])[], timeZone = 'UTC'): ScalarCase[] {
  return names.split(' ').flatMap((name) => lists.map((list) => ({ name, args: list.map(argumentOf), timeZone })));
}

/** Every list that takes one item from each of the choices. */
export function product(...choices: readonly (readonly Given[])[]): Given[][] {
  return choices.reduce<Given[][]>(
    (lists, items) => lists.flatMap((list) => items.map((item) => [...list, item])),
    [[]],
  );
}

function sqlOf({ name, args }: ScalarCase, texts: readonly string[]): string {
  const [a, b, c] = texts;
  if (name === '~' || name === 'not') return `${name} ${a}`;
  if (name === 'negative') return `-(${a})`;
  if (name === 'cast') return `CAST(${a} AS ${args[1].value})`;
  if (name === 'in') return `${a} IN (${texts.slice(1).join(', ')})`;
  if (name === 'field') return args[1].type === 'string' ? `${a}.${args[1].value}` : `${a}[${b}]`;
  if (name === 'struct')
    return `struct(${texts.flatMap((text, i) => (i % 2 ? `${text} AS ${args[i - 1].value}` : [])).join(', ')})`;
  if (name === 'like' || name === 'ilike') return `${a} ${name} ${b}${c ? ` ESCAPE ${c}` : ''}`;
  return /^\W|^div$/.test(name) ? `${a} ${name} ${b}` : `${name}(${texts.join(', ')})`;
}

/** Asks for the case's value. */
export function valueStatement(each: ScalarCase): Statement {
  const sql = `SELECT ${sqlOf(
    each,
    each.args.map((arg) => arg.sql),
  )}`;
  return each.timeZone === 'UTC' ? { sql } : { sql, timeZone: each.timeZone };
}

export const columnName = (index: number): string => 'abcdefgh'[index];

/** Asks for the name that Spark gives the call when its arguments are columns. It is nested, as in an aggregate. */
export function nameStatement(each: ScalarCase): Statement {
  const texts = each.args.map((arg, i) => (arg.constant ? arg.sql : columnName(i)));
  return {
    sql: `SELECT array(${sqlOf(each, texts)}) FROM (SELECT ${each.args.map((arg, i) => `${arg.sql} ${columnName(i)}`).join(', ')})`,
  };
}

export function keyOf({ sql, timeZone }: Statement): string {
  return `${sql.slice('SELECT '.length)}${timeZone ? ` -- ${timeZone}` : ''}`;
}
