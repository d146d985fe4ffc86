/**
 * The keys of output records. Each is made from the change's key alone, since a tombstone has no row, and no two change
 * keys give the same one.
 */
import {
  type DataType,
  decode,
  encode,
  invalidQuery,
  isStruct,
  jsonText,
  type KeyColumn,
  type Limits,
  type Plan,
  type Row,
  resultKeyOf,
  type Value,
} from '@rxcube/core';
import type { OutputOptions } from '../options.ts';

export interface RecordKeys {
  /** Differs whenever some change would get another key. It is stored, and shown to people. */
  readonly form: string;
  /** What its keys look like, well enough to tell them from most keys of the other forms. */
  readonly shape: RegExp;
  keyOf(changeKey: string): string;
}

export const CHANGE_KEYS: RecordKeys = { form: 'change', shape: /^[[\d]/, keyOf: (key) => key };

/** Text that a plain key of unknown type must quote: what starts or reads like another value's JSON, or like a tag. */
const LIKE_ANOTHER_TYPE = /^(?:["[{~]|(?:null|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]\d+)?)$)/;
/** In a column of text, only NULL needs telling apart. */
const LIKE_NULL = /^(?:"|null$)/;

/** Throws QueryError if two of the query's rows could get one key. */
export function recordKeysOf(
  outputKey: OutputOptions['outputKey'],
  { plan, limits }: { readonly plan: Plan; readonly limits: Limits },
  primaryKey: readonly string[] | undefined,
): RecordKeys {
  if (outputKey === undefined || outputKey === 'change') return CHANGE_KEYS;
  const refusal = (problem: string, remedy: string): Error =>
    invalidQuery(`outputKey '${outputKey}' does not suit this query: ${problem}. ${remedy}`);
  const key = resultKeyOf(plan, limits, primaryKey);
  if ('problem' in key) throw refusal(key.problem, "Change the query, or use outputKey 'change'.");
  const { columns, hasSubtotals } = key;
  if (outputKey === 'object') {
    const names = columns.map((column) => `${JSON.stringify(column.name)}: ${formOf(column)}`);
    return { form: `object {${names.join(', ')}}`, shape: /^\{/, keyOf: (changeKey) => objectKey(columns, changeKey) };
  }
  if (columns.length !== 1) throw refusal(`it has ${columns.length} key columns, not one`, "Use outputKey 'object'.");
  if (hasSubtotals) throw refusal('a subtotal has no value in the key column', "Use outputKey 'object'.");
  const [column] = columns;
  return {
    form: `plain ${formOf(column)}`,
    shape: typeof column.type === 'object' ? /^/ : /^(?![[{])/,
    keyOf: (changeKey) => plainKey(valueIn(decode(changeKey) as Value[], column), column.type),
  };
}

function formOf({ type, field }: KeyColumn): string {
  return `${typeof type === 'string' ? type : JSON.stringify(type)}${field ? ` (${field})` : ''}`;
}

function valueIn(values: readonly Value[], { place, field }: KeyColumn): Value {
  const value = values[place];
  return field && isStruct(value) ? (value[field] as Value) : value;
}

/** A subtotal lacks the columns that it leaves out, while a NULL is written. */
function objectKey(columns: readonly KeyColumn[], changeKey: string): string {
  const values = decode(changeKey) as Value[];
  const fields = columns
    .filter(({ place }) => values[place] !== undefined)
    .map((column) => `${JSON.stringify(column.name)}:${jsonOf(valueIn(values, column), column.type)}`);
  return `{${fields}}`;
}

function plainKey(value: Value, type: DataType): string {
  if (typeof value === 'string') {
    const isAmbiguous = (type === 'unknown' ? LIKE_ANOTHER_TYPE : LIKE_NULL).test(value);
    // UTF-8 has no bytes for a lone surrogate, but JSON has an escape.
    return isAmbiguous || /\p{Surrogate}/u.test(value) ? JSON.stringify(value) : value;
  }
  const json = jsonOf(value, type);
  // Bytes keep their quotes where their Base64 reads `null`.
  return json.startsWith('"') && json !== '"null"' ? json.slice(1, -1) : json;
}

/** As in the record's value. But where the type is unknown, what JSON lacks keeps its tag, so that it differs from text. */
function jsonOf(value: Value, type: DataType): string {
  // A key holds a bigint as a number if one equals it, and such a number prints with its last digits rounded.
  if (typeof value === 'bigint' || (Number.isInteger(value) && !Number.isSafeInteger(value)))
    return `${BigInt(value as number)}`;
  const parts = typeof type === 'object' ? type : undefined;
  if (Array.isArray(value)) {
    const element = parts && 'element' in parts ? parts.element : 'unknown';
    return `[${value.map((item) => jsonOf(item, element))}]`;
  }
  if (!isStruct(value)) return type === 'unknown' ? encode(value) : jsonText(value);
  const fields = parts && 'fields' in parts ? parts.fields : [];
  const fieldOf = ([name, field]: [string, Value]): string =>
    `${JSON.stringify(name)}:${jsonOf(field, fields.find((one) => one.name === name)?.type ?? 'unknown')}`;
  return `{${(Object.entries(value as Row) as [string, Value][]).map(fieldOf)}}`;
}
