import { aggregate, type Changes, cube, groupingSets, incremental, pivot, query, rollup, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import type { Observable, ObservedValueOf } from 'rxjs';
import { expectTypeOf, test } from 'vitest';

interface Sale {
  city: string;
  year: number;
  amount?: number;
  cents: bigint;
  at: Date;
  shop: { name: string; floor: number };
}

declare const sales$: Observable<Sale>;
declare function rowOf<S extends Observable<unknown>>(
  source: S,
): ObservedValueOf<S> extends Changes<infer T> ? T : never;

test('results take their types from the columns they read', () => {
  const result$ = sales$.pipe(
    aggregate(['city'], {
      n: F.count(),
      total: F.sum('amount'),
      cents: F.sum('cents'),
      latest: F.max('at'),
      shops: F.collectSet('shop.name'),
      gross: F.sum((sale) => sale.year * 2),
      share: F.sum('amount').divide(F.count()),
      tails: F.percentile('amount', [0.1, 0.9]),
    }),
  );
  expectTypeOf(rowOf(result$)).toEqualTypeOf<{
    city: string;
    n: number;
    total: number | null;
    cents: bigint | null;
    latest: Date | null;
    shops: string[];
    gross: number | null;
    share: number | null;
    tails: number[] | null;
  }>();
});

test('keys can be NULL in subtotals', () => {
  type Row = { city: string | null; year: number | null; level: number };
  expectTypeOf(rowOf(sales$.pipe(rollup(['city', 'year'], { level: F.groupingId() })))).toEqualTypeOf<Row>();
  expectTypeOf(rowOf(sales$.pipe(cube([['city', 'year']], { level: F.grouping('city') })))).toEqualTypeOf<Row>();
  expectTypeOf(
    rowOf(sales$.pipe(groupingSets([['city', 'year'], ['city'], []], { level: F.count() }))),
  ).toEqualTypeOf<Row>();
});

test('keys can be expressions and functions', () => {
  const result$ = sales$.pipe(
    aggregate([F.year('at').as('y'), { big: (sale) => sale.year > 2000 }], { n: F.count() }),
    toRows(),
  );
  expectTypeOf(result$).toEqualTypeOf<Observable<{ y: number | null; big: boolean; n: number }[]>>();
  const byRecord$ = sales$.pipe(rollup({ initial: (sale) => sale.city.charAt(0) }, { rolled: F.grouping('initial') }));
  expectTypeOf(rowOf(byRecord$)).toEqualTypeOf<{ initial: string | null; rolled: number }>();
});

test('types pass from one operator to the next', () => {
  const result$ = sales$.pipe(
    aggregate(['city'], { total: F.sum('amount') }),
    aggregate([], { best: F.maxBy('city', 'total') }),
  );
  expectTypeOf(rowOf(result$)).toEqualTypeOf<{ best: string | null }>();
});

test('types pass through a query', () => {
  const totals = query<Sale>()
    .where(F.col('amount').gt(0))
    .withColumn('double', (sale) => sale.year * 2)
    .select('city', 'double', { shop: F.col('shop').getField('name') })
    .groupBy('city', 'shop')
    .agg({ total: F.sum('double') }, F.count().as('n'))
    .where((row) => row.n > 1)
    .drop('shop')
    .orderBy(F.desc('total'));
  expectTypeOf(rowOf(sales$.pipe(incremental(totals)))).toEqualTypeOf<{
    city: string;
    total: number | null;
    n: number;
  }>();
});

test('a pivot with listed values has typed columns', () => {
  const one$ = sales$.pipe(pivot(['city'], 'year', [2016, 2017], { total: F.sum('amount') }));
  expectTypeOf(rowOf(one$)).toEqualTypeOf<{ city: string; 2016: number | null; 2017: number | null }>();
  const two$ = sales$.pipe(pivot([], 'city', ['Oslo'], { n: F.count(), at: F.max('at') }));
  expectTypeOf(rowOf(two$)).toEqualTypeOf<{ Oslo_n: number | null; Oslo_at: Date | null }>();
  expectTypeOf(rowOf(sales$.pipe(pivot(['city'], 'year', { n: F.count() }))).city).toEqualTypeOf<string>();
});

test('a custom aggregate has its own result type', () => {
  const longest = F.defineAggregate({
    initialize: () => '',
    update: (best, name: string) => (name.length > best.length ? name : best),
    merge: (best, other) => (other.length > best.length ? other : best),
    evaluate: (best) => best.length,
  });
  expectTypeOf(rowOf(sales$.pipe(aggregate([], { length: longest('city') })))).toEqualTypeOf<{ length: number }>();
});

test('a source of Changes, and one with no known type, are accepted', () => {
  const ticks$ = null as unknown as Observable<Changes<Sale>>;
  expectTypeOf(rowOf(ticks$.pipe(aggregate(['city'], { n: F.count() })))).toEqualTypeOf<{ city: string; n: number }>();
  const loose$ = null as unknown as Observable<Record<string, unknown>>;
  expectTypeOf(rowOf(loose$.pipe(aggregate(['a'], { s: F.sum('b') })))).toEqualTypeOf<{
    a: unknown;
    s: number | null;
  }>();
  expectTypeOf(rowOf(sales$.pipe(incremental(query().groupBy('a').count())))).toEqualTypeOf<{
    a: unknown;
    count: number;
  }>();
});

test('scalar functions have types', () => {
  const due = F.col('at').plus(F.interval('30 days'));
  const size = F.when(F.col('year').gt(2000), 'new').otherwise('old');
  const steps = query<Sale>().select({ due, size, amount: F.coalesce('amount', 0), loud: F.upper('city') });
  expectTypeOf(rowOf(sales$.pipe(incremental(steps)))).toExtend<{
    due: Date;
    size: string;
    amount: number | null;
    loud: string | null;
  }>();
});

test('mistakes do not compile', () => {
  // @ts-expect-error a misspelt key
  sales$.pipe(rollup(['cty'], { n: F.count() }));
  // @ts-expect-error a misspelt argument
  sales$.pipe(rollup(['city'], { total: F.sum('amont') }));
  // @ts-expect-error text is not summed
  sales$.pipe(rollup(['city'], { total: F.sum('city') }));
  // @ts-expect-error nor multiplied
  sales$.pipe(rollup(['city'], { total: F.sum(F.col('city').times(2)) }));
  // @ts-expect-error a misspelt column in a filter
  sales$.pipe(rollup(['city'], { n: F.count().filter(F.col('yaer').gt(1)) }));
  // @ts-expect-error a misspelt primary key
  sales$.pipe(rollup(['city'], { n: F.count() }, { primaryKey: ['id'] }));
  // @ts-expect-error a column that the aggregation has dropped
  query<Sale>().groupBy('city').count().where(F.col('year').gt(1));
  // @ts-expect-error a query over other rows
  sales$.pipe(incremental(query<{ id: number }>().distinct()));
});
