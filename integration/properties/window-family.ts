import { incremental, over } from 'rxcube';
import { map, pipe } from 'rxjs';
import type { Frame, SortKey, Spec } from '../naive/frames.ts';
import * as N from '../naive/frames.ts';
import type { Row } from '../naive/values.ts';
import type { ColumnName } from './columns.ts';
import type { Family } from './family.ts';
import type { Output } from './replica.ts';
import { type Call, type Calls, pluck, windowOf } from './window-calls.ts';

/** Input columns pass through a window as they came, so there `undefined` and a missing field stand for NULL too. */
export function passingThrough(family: Family): Family {
  const fill = (row: Row): Row => ({
    ...row,
    ...Object.fromEntries(family.reads.map((name) => [name, row[name] ?? null])),
  });
  const fillAll = (output: Output): Output =>
    [...output].map(({ op, key, row, previous }) => ({
      op,
      key,
      row: fill(row),
      previous: previous && fill(previous),
    }));
  return {
    ...family,
    operator: (options) => pipe(family.operator(options), map(fillAll)),
    expected: (rows) => family.expected(rows).map(fill),
  };
}

export function queried(
  name: string,
  reads: ColumnName[],
  built: Call['column'],
  expected: Family['expected'],
): Family {
  return { name, reads, operator: (options) => incremental(built, options), expected };
}

export const orderText = (keys: readonly SortKey[]): string =>
  keys
    .map((key) => `${key.column} ${key.descending ? 'desc' : 'asc'} nulls ${key.nullsFirst ? 'first' : 'last'}`)
    .join(', ');

export function readsOf({ partitionBy, orderBy }: Spec, calls: Calls): ColumnName[] {
  const columns = [...partitionBy, ...orderBy.map(({ column }) => column)] as ColumnName[];
  return [...new Set([...columns, ...Object.values(calls).flatMap(({ reads }) => reads)])];
}

export function windowed(name: string, calls: Calls, orderBy: SortKey[], frame?: Frame, partitionBy = ['c']): Family {
  const spec = { partitionBy, orderBy, frame };
  return passingThrough({
    name: `${name} by ${orderText(orderBy) || 'nothing'}, ${frame?.join(' ') ?? 'default frame'}`,
    reads: readsOf(spec, calls),
    operator: (options) => over(windowOf(spec), pluck(calls, 'column'), options),
    expected: (rows) => N.over(rows, spec, pluck(calls, 'naive')),
  });
}
