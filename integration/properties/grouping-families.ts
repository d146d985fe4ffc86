import { aggregate, cube, groupingSets, incremental, pivot, query, rollup } from 'rxcube';
import * as F from 'rxcube/functions';
import { pipe } from 'rxjs';
import * as N from '../naive/aggregates.ts';
import * as naive from '../naive/groupings.ts';
import { isNull, type Row, unique } from '../naive/values.ts';
import type { Family } from './family.ts';
import { aggsOf, kinds, type Measures, readsOf, rowCount, summaryOf } from './measures.ts';

const numeric = { n: rowCount, sum: kinds.sums.sum, top: kinds.extremes.max };
const { collectList } = kinds['aggregates by arrival'];
const mixed = { ...numeric, list: collectList, set: kinds['distinct aggregates'].collectSet };
const aggs = aggsOf(mixed);
const summary = summaryOf(mixed);
const levelled = { ...aggs, id: F.groupingId(), noA: F.grouping('a') };

/** For groupings whose first key, of `keyCount`, is `a`. */
function levelledSummary(keyCount: number): naive.Summary {
  return (rows, id) => ({ ...summary(rows, id), id, noA: id >> (keyCount - 1) });
}

const valuesOf = (rows: Row[], name: string): unknown[] => rows.map((row) => row[name]);
const above = (value: unknown, bound: number): boolean => !isNull(value) && (value as number) > bound;
// biome-ignore lint/suspicious/noExplicitAny: generated rows have no static type.
const source = query<Record<string, any>>();

function pivoted(name: string, keys: 'a'[], measures: Measures, values?: (string | null)[]): Family {
  return {
    name,
    reads: readsOf(measures, ...keys, 'heading'),
    operator: (options) =>
      values
        ? pivot(keys, 'heading', values, aggsOf(measures), options)
        : pivot(keys, 'heading', aggsOf(measures), options),
    expected: (rows) => naive.pivot(rows, keys, 'heading', summaryOf(measures), values),
    naming: keys,
    restingState: keys.length === 0 ? 1 : 0,
  };
}

const inner = { n: F.count(), total: F.sum('small') };
const outer = { groups: F.count(), least: F.min('total'), totals: F.collectSet('total'), total: F.sum('total') };

function twiceAggregated(rows: Row[]): Row[] {
  const groups = naive.groupBy(rows, ['a', 'b'], (group) => ({
    n: group.length,
    total: N.sum(valuesOf(group, 'small')),
  }));
  return naive.rollup(groups, ['n'], (group) => {
    const totals = valuesOf(group, 'total');
    return { groups: group.length, least: N.min(totals), totals: N.collectSet(totals), total: N.sum(totals) };
  });
}

export const groupingFamilies: Family[] = [
  {
    name: 'an awkward key',
    reads: readsOf(mixed, 'key'),
    operator: (options) => aggregate(['key'], aggs, options),
    expected: (rows) => naive.groupBy(rows, ['key'], summary),
    naming: ['key'],
  },
  {
    name: 'a cube with an awkward key',
    reads: readsOf(mixed, 'a', 'key'),
    operator: (options) => cube(['a', 'key'], levelled, options),
    expected: (rows) => naive.cube(rows, ['a', 'key'], levelledSummary(2)),
    naming: ['a', 'key', 'id'],
  },
  {
    name: 'a rollup of three keys',
    reads: readsOf(mixed, 'a', 'b', 'time'),
    operator: (options) => rollup(['a', 'b', 'time'], levelled, options),
    expected: (rows) => naive.rollup(rows, ['a', 'b', 'time'], levelledSummary(3)),
    naming: ['a', 'b', 'time', 'id'],
  },
  {
    name: 'a rollup with a composite key',
    reads: readsOf(mixed, 'a', 'b', 'c'),
    operator: (options) => rollup(['a', ['b', 'c']], levelled, options),
    expected: (rows) => naive.rollup(rows, ['a', ['b', 'c']], levelledSummary(3)),
    naming: ['a', 'b', 'c', 'id'],
  },
  {
    name: 'a cube of composite keys that overlap',
    reads: readsOf(mixed, 'a', 'b', 'c'),
    operator: (options) => cube([['a', 'b'], ['a', 'c'], 'b'], levelled, options),
    expected: (rows) => naive.cube(rows, [['a', 'b'], ['a', 'c'], 'b'], levelledSummary(3)),
  },
  {
    name: 'grouping sets with duplicates and without their union',
    reads: readsOf(mixed, 'a', 'b', 'c'),
    operator: (options) => groupingSets([['a'], ['c', 'b'], ['a'], ['b', 'c'], [], []], levelled, options),
    expected: (rows) => naive.groupingSets(rows, [['a'], ['c', 'b'], ['a'], ['b', 'c'], [], []], levelledSummary(3)),
  },
  {
    name: 'keys from an expression, a function and a struct',
    reads: readsOf(mixed, 'small', 'a', 'c'),
    operator: (options) =>
      rollup(
        [F.col('small').gt(0).as('positive'), { isX: (row: Row) => row.a === 'x' }, F.struct('a', 'c').as('pair')],
        aggs,
        options,
      ),
    expected: (rows) => {
      const keyed = rows.map((row) => ({
        ...row,
        positive: isNull(row.small) ? null : above(row.small, 0),
        isX: row.a === 'x',
        pair: { a: row.a, c: row.c },
      }));
      return naive.rollup(keyed, ['positive', 'isX', 'pair'], summary);
    },
  },
  {
    name: 'an expression over aggregates and keys',
    reads: ['b', 'small'],
    operator: (options) => aggregate(['b'], { value: F.sum('small').divide(F.count()).plus(F.col('b')) }, options),
    expected: (rows) =>
      naive.groupBy(rows, ['b'], (group) => {
        const [sum, b] = [N.sum(valuesOf(group, 'small')), group[0].b];
        return { value: isNull(sum) || isNull(b) ? null : Number(sum) / group.length + Number(b) };
      }),
    naming: ['b'],
  },
  pivoted('a pivot of listed values', ['a'], numeric, ['red', '😀', null, 'never']),
  pivoted('a pivot of listed values, with one aggregate and no key', [], { n: rowCount }, ['red', '__proto__']),
  pivoted('a pivot whose columns come and go', ['a'], numeric),
  pivoted('a pivot whose columns come and go, with one aggregate', ['a'], { n: rowCount }),
  pivoted('a pivot of lists', ['a'], { collectList }),
  {
    name: 'distinct rows',
    reads: ['key', 'c'],
    operator: (options) => incremental(source.select('key', 'c').distinct(), options),
    expected: (rows) => unique(rows.map((row) => ({ key: row.key ?? null, c: row.c }))),
    naming: ['key', 'c'],
  },
  {
    name: 'a count of distinct rows',
    reads: ['a', 'small'],
    operator: (options) => incremental(source.select('a', 'small').distinct().groupBy('a').count(), options),
    expected: (rows) =>
      naive.groupBy(
        unique(rows, (row) => [row.a, row.small]),
        ['a'],
        (group) => ({ count: group.length }),
      ),
    naming: ['a'],
  },
  {
    name: 'where before aggregation',
    reads: readsOf(mixed, 'c', 'small'),
    operator: (options) => incremental(source.where(F.col('small').gt(0)).groupBy('c').agg(aggs), options),
    expected: (rows) =>
      naive.groupBy(
        rows.filter((row) => above(row.small, 0)),
        ['c'],
        summary,
      ),
    naming: ['c'],
  },
  {
    name: 'where before a global aggregate',
    reads: readsOf(mixed, 'flag'),
    operator: (options) => incremental(source.where(F.col('flag')).agg(aggs), options),
    expected: (rows) =>
      naive.groupBy(
        rows.filter((row) => row.flag === true),
        [],
        summary,
      ),
    restingState: 1,
  },
  {
    name: 'where after aggregation, then a select that hides changes',
    reads: ['a', 'b', 'small'],
    operator: (options) =>
      incremental(source.cube('a', 'b').agg(inner).where(F.col('total').gt(1)).select('a', 'b'), options),
    expected: (rows) =>
      naive
        .cube(rows, ['a', 'b'], (group) => ({ total: N.sum(valuesOf(group, 'small')) }))
        .filter((row) => above(row.total, 1))
        .map(({ a, b }) => ({ a, b })),
  },
  {
    name: 'aggregation over aggregation in one query',
    reads: ['a', 'b', 'small'],
    operator: (options) => incremental(source.groupBy('a', 'b').agg(inner).rollup('n').agg(outer), options),
    expected: twiceAggregated,
  },
  {
    name: 'aggregation over aggregation as chained operators',
    reads: ['a', 'b', 'small'],
    operator: (options) =>
      pipe(aggregate(['a', 'b'], inner, options), rollup(['n'], outer, { codegen: options.codegen })),
    expected: twiceAggregated,
  },
];
