/** Plays a file of Spark's own SQL tests, with each table as a stream. */

import { readFileSync } from 'node:fs';
import { decode, type Interval } from '@rxcube/core';
import { columnsOf, QueryError } from 'rxcube';
import { sql } from 'rxcube/sql';
import type { Answer } from './oracle.ts';
import { inserted, sameUpToTies, streamed } from './streamed.ts';

export interface Verdict {
  readonly statement: string;
  readonly outcome: 'matched' | 'rejected' | 'unsupported' | 'wrong';
  readonly reason?: string;
  /** The statements that made the views it can see. */
  readonly views?: readonly string[];
}

interface View {
  readonly schema: string;
  readonly rows: Record<string, unknown>[];
}

const TIME_ZONE = 'America/Los_Angeles';

/** Real Spark's answers to the statements that have another outcome in the files, which were recorded in ANSI mode. */
export const WITHOUT_ANSI = new URL('golden-without-ansi.jsonl', import.meta.url);

/** A value as Spark's test suite prints it, but for numbers. */
function printed(value: unknown, nested = false, asMonths = false): string {
  if (value === null) return nested ? 'null' : 'NULL';
  if (value instanceof Date) return value.toLocaleString('sv', { timeZone: TIME_ZONE });
  if (typeof value === 'object' && 'millis' in value) {
    const { months, days, millis } = value as Interval;
    return asMonths
      ? `${Math.floor(months / 12)}-${months % 12}`
      : `${days} ${new Date(millis).toISOString().slice(11, 23)}000000`;
  }
  if (Array.isArray(value)) return `[${value.map((item) => printed(item, true))}]`;
  if (typeof value === 'object')
    return `{${Object.entries(value).map(([name, field]) => `"${name}":${printed(field, true)}`)}}`;
  return nested && typeof value === 'string' ? `"${value}"` : `${value}`;
}

const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/gi;

function sameLine(a: string, b: string): boolean {
  const [ours, theirs] = [a, b].map((line) => (line.match(NUMBER) ?? []).map(Number));
  const close = ours.every((number, i) => Math.abs(number - theirs[i]) <= 1e-9 * Math.max(1, Math.abs(number)));
  return a.replace(NUMBER, '#') === b.replace(NUMBER, '#') && close;
}

/** An answer in the files' form: its schema and its output. */
export function printedAnswer(answer: Answer): [string, string] {
  if ('error' in answer) return ['struct<>', `org.apache.spark.SparkException ${answer.error}`];
  const rows = decode(JSON.stringify(answer.rows)) as unknown[][];
  return [
    `struct<${answer.columns.map((column) => column.join(':'))}>`,
    rows.map((row) => row.map((value) => printed(value)).join('\t')).join('\n'),
  ];
}

function viewOf(text: string, names: string | undefined): View {
  const query = sql(names ? `WITH v ${names} AS (${text}) TABLE v` : text);
  const schema = (columnsOf(query) ?? [])
    .map(({ name, type }) => `\`${name}\` ${type === 'NULL' ? 'VOID' : type}`)
    .join(', ');
  return { schema, rows: streamed(query, [], { timeZone: TIME_ZONE }).rows };
}

function judge(
  statement: string,
  schema: string,
  output: string,
  views: ReadonlyMap<string, View | QueryError>,
): Omit<Verdict, 'statement'> {
  const sparkRejects = /^org\.apache\.spark\.\S*(Exception|Error)/.test(output);
  const named = [...statement.matchAll(/(?:from|table)[\s(]+(\w+)/gi)].map(([, name]) => views.get(name.toLowerCase()));
  const view = named.find(Boolean);
  try {
    if (view instanceof QueryError) throw view;
    const query = sql(statement, { schema: view?.schema });
    const { rows, ranks } = streamed(query, inserted(view?.rows ?? []), { timeZone: TIME_ZONE });
    if (sparkRejects) return { outcome: 'wrong', reason: `Spark rejects it: ${output.slice(0, 200)}` };
    const names = (columnsOf(query) ?? []).map(({ name }) => name);
    const pattern = names.map((name) => `${name.replace(/#\d+$/, '').replace(/\W/g, '\\$&')}:.+`);
    if (!new RegExp(`^struct<${pattern}>$`, 's').test(schema))
      return { outcome: 'wrong', reason: `named ${names}, not ${schema}` };
    const lines = rows.map((row) =>
      names
        .map((name) =>
          printed(
            row[name],
            false,
            schema.includes(`${name}:interval month`) || schema.includes(`${name}:interval year`),
          ),
        )
        .join('\t'),
    );
    if (sameUpToTies(lines, ranks, output === '' ? [] : output.split('\n'), sameLine)) return { outcome: 'matched' };
    if (/mode\(\w+(, false)?\)/.test(statement))
      return { outcome: 'unsupported', reason: 'It shows which mode of a tie Spark happens to take.' };
    return { outcome: 'wrong', reason: `gave\n${lines.join('\n')}\nand not\n${output}` };
  } catch (error) {
    if (!(error instanceof QueryError)) return { outcome: 'wrong', reason: `${error}` };
    const [reason] = error.message.split('\n');
    return { outcome: sparkRejects ? 'rejected' : error.code === 'UNSUPPORTED' ? 'unsupported' : 'wrong', reason };
  }
}

/** Gives the schema and the output that take the place of a statement's own.  */
type Correction = (statement: string) => readonly [string, string] | undefined;

export function playGolden(path: string, withoutAnsi?: Correction): Verdict[] {
  const made: string[] = [];
  const views = new Map<string, View | QueryError>();
  const settings = new Map<string, string>();
  const blocks = readFileSync(path, 'utf8')
    .split(/^-- !query\n/m)
    .slice(1);
  return blocks.map((block): Verdict => {
    const [statement, schema, output] = block
      .split(/^-- !query (?:schema|output)\n/m)
      .map((part) => part.replace(/\n+$/, ''));
    const [, name, columns, text] =
      /^create (?:or replace )?temp\w* view (\w+)\s*(\(.*?\))?\s*as\s(.*)/is.exec(statement) ?? [];
    const setting = /^set (.*)/is.exec(statement)?.[1].replaceAll(' ', '');
    if (setting) settings.set(setting.split('=')[0], setting);
    try {
      if (name) views.set(name.toLowerCase(), viewOf(text, columns));
    } catch (error) {
      views.set(name.toLowerCase(), error as QueryError);
    }
    const changed =
      setting || name
        ? undefined
        : [...settings.values()].find((one) => /legacy.*=true|groupByOrdinal=false/.test(one));
    const [columnsText, rowsText] = withoutAnsi?.(statement) ?? [schema, output];
    const verdict = judge(statement, columnsText, rowsText, name ? new Map() : views);
    if (name) made.push(statement);
    if (changed && verdict.outcome === 'wrong')
      return { statement, outcome: 'unsupported', reason: `It needs ${changed}.` };
    return { statement, ...verdict, views: [...made] };
  });
}
