import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { decode } from '@rxcube/core';
import { columnsOf, QueryError } from 'rxcube';
import { sql } from 'rxcube/sql';
import type { Answer } from './oracle.ts';
import { randomQuery } from './random-queries.ts';
import { type RandomTable, randomTable, SCHEMA } from './random-tables.ts';
import { inserted, sameUpToTies, streamed } from './streamed.ts';

export const QUERIES_PER_TABLE = 10;
export const RECORDED = new URL('random-answers.jsonl', import.meta.url);

export interface RandomCase {
  readonly text: string;
  readonly table: RandomTable;
  /** Ties a recorded answer to the question that it answers. */
  readonly digest: string;
}

export const digestOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12);

export function randomCase(seed: number): RandomCase {
  const text = randomQuery(seed);
  const table = randomTable(Math.floor(seed / QUERIES_PER_TABLE));
  return { text, table, digest: digestOf(text + table.view) };
}

/** Spark rounds at each step of a sum, so numbers need only be close. */
function close(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number')
    return Object.is(a, b) || Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (a instanceof Date) return Number(a) === Number(b);
  const [ours, theirs] = [Object.entries(a), Object.entries(b)];
  return (
    ours.length === theirs.length &&
    ours.every(([name, value], i) => name === theirs[i][0] && close(value, theirs[i][1]))
  );
}

function differenceWith({ text, table }: RandomCase, answer: Answer, schema: string | undefined): string | undefined {
  const query = sql(text, { schema });
  if ('error' in answer) return `Spark refuses it with ${answer.error}`;
  const names = (columnsOf(query) ?? []).map(({ name }) => name);
  const [ours, theirs] = [names.map((name) => name.replace(/#\d+$/, '')), answer.columns.map(([name]) => name)];
  if (schema && !close(ours, theirs)) return `the columns are ${inspect(ours)}, not ${inspect(theirs)}`;
  const expected = decode(JSON.stringify(answer.rows)) as unknown[][];
  for (const retractions of [true, false]) {
    const { rows, ranks } = streamed(query, retractions ? table.history : inserted(table.alive), { retractions });
    const actual = rows.map((row) => names.map((name) => row[name]));
    if (!sameUpToTies(actual, ranks, expected, close))
      return `gave ${JSON.stringify(actual)}\nand not ${JSON.stringify(expected)}`;
  }
  return undefined;
}

/** How rxcube differs from Spark's answer, with a schema or without, with deletes or with only the rows they leave. */
export function differenceOf(each: RandomCase, answer: Answer): string | undefined {
  for (const schema of [SCHEMA, undefined]) {
    try {
      const difference = differenceWith(each, answer, schema);
      if (difference) return `${each.text}\n${schema ? '' : 'with no schema, '}${difference}`;
    } catch (error) {
      return error instanceof QueryError && 'error' in answer ? undefined : `${each.text}\n${error}`;
    }
  }
  return undefined;
}
