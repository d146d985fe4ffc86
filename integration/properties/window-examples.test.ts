import { incremental, over, QueryError, query, toRows, Window } from 'rxcube';
import * as F from 'rxcube/functions';
import { from, lastValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { Live } from './live.ts';

const start = (built, options = {}) => new Live((all) => incremental(built, all), options);
const values = (count) => Array.from({ length: count }, (_, v) => ({ v }));
const byValue = Window.orderBy('v');

describe.each([10, 500])('in a partition of %i rows', (size) => {
  it('emits only the rows whose frame took in the new one', () => {
    const live = start(query().over(byValue.rowsBetween(-2, 0), { sum: F.sum('v') }));
    live.insert(...values(size));
    const emitted = live.insert({ v: 4.5 }).map(({ op, row }) => `${op} ${row.v} ${row.sum}`);
    expect(emitted.sort()).toEqual(['insert 4.5 11.5', 'update 5 13.5', 'update 6 15.5']);
  });

  it('keeps the key of a row that an update moves', () => {
    const live = start(query().over(byValue, { r: F.rank() }), { retractions: true });
    const { key } = live.insert(...values(size)).find(({ row }) => row.v === 0);
    const emitted = live.send({ op: 'update', previous: { v: 0 }, row: { v: size } });
    expect(emitted).toHaveLength(size);
    expect(emitted.find((change) => change.key === key)).toMatchObject({ op: 'update', row: { v: size, r: size } });
  });
});

it('reads a range of days over dates', () => {
  const live = start(query().over(Window.orderBy('day').rangeBetween('-7 days', 0), { n: F.count() }));
  live.insert(...['2024-03-04', '2024-02-25', '2024-02-26', '2024-03-03'].map((day) => ({ day })));
  const counts = Object.fromEntries(live.rows.map(({ day, n }) => [day, n]));
  expect(counts).toEqual({ '2024-02-25': 1, '2024-02-26': 2, '2024-03-03': 3, '2024-03-04': 3 });
});

describe.each(
  Object.entries({
    rank: () =>
      query()
        .over(Window.orderBy(F.desc('v')), { r: F.rank() })
        .where(F.col('r').lte(3)),
    denseRank: () =>
      query()
        .withColumn('r', F.denseRank().over(Window.orderBy(F.desc('v'))))
        .where(F.col('r').lt(4)),
    rowNumber: () =>
      query()
        .over(Window.orderBy(F.desc('v')), { r: F.rowNumber() })
        .where(F.col('r').lte(3)),
    limit: () => query().orderBy(F.desc('v')).limit(3),
  }),
)('a top three by %s', (_, build) => {
  it('keeps little more than the top of append-only input', () => {
    const live = start(build());
    for (const row of values(300)) live.insert(row);
    live.insert(...values(200));
    expect(live.rows.map(({ v }) => v).sort()).toEqual([297, 298, 299]);
    expect(live.stats.cachedState).toBeLessThanOrEqual(10);
  });

  it('is silent about a row below the top, and promotes it when a leader goes', () => {
    const live = start(build(), { retractions: true });
    live.insert(...values(100));
    expect(live.insert({ v: 96.5 })).toEqual([]);
    live.send({ op: 'delete', row: { v: 99 } });
    expect(live.rows.map(({ v }) => v).sort()).toEqual([96.5, 97, 98]);
  });
});

it('gives a page in its order', async () => {
  const page = query().orderBy(F.desc('v')).offset(2).limit(3);
  const rows = await lastValueFrom(from(values(50)).pipe(incremental(page, { tickSize: 1 }), toRows()));
  expect(rows).toEqual([{ v: 47 }, { v: 46 }, { v: 45 }]);
});

const sum = { sum: F.sum('v') };
it.each(
  Object.entries({
    'a frame that ends before it starts': () => over(byValue.rowsBetween(1, -1), sum),
    'a range that ends before it starts': () => over(byValue.rangeBetween('-1 day', '-2 days'), sum),
    'a frame that starts after every row': () =>
      over(byValue.rowsBetween(Window.unboundedFollowing, Window.unboundedFollowing), sum),
    'a frame that ends before every row': () =>
      over(byValue.rowsBetween(Window.unboundedPreceding, Window.unboundedPreceding), sum),
    'a fraction of a row': () => over(byValue.rowsBetween(-1.5, 0), sum),
    'a bound of NaN': () => over(byValue.rangeBetween(Number.NaN, 0), sum),
    'an interval of rows': () => over(byValue.rowsBetween('-1 day', 0), sum),
    'a bound that is no interval': () => over(byValue.rangeBetween('lately', 0), sum),
    'a range over two sort keys': () => over(Window.orderBy('v', 'w').rangeBetween(-1, 0), sum),
    'a range with no ordering': () => over(Window.partitionBy('k').rangeBetween(-1, 0), sum),
    'a rank with no ordering': () => over(Window.partitionBy('k'), { r: F.rank() }),
    'a lag with no ordering': () => over(Window.partitionBy('k'), { r: F.lag('v') }),
    'no tiles': () => over(byValue, { r: F.ntile(0) }),
    'a value before the first': () => over(byValue, { r: F.nthValue('v', 0) }),
    'a rank with no window': () => incremental(query().groupBy('k').agg({ r: F.rank() })),
    'a window function in a filter': () => incremental(query().where(F.rank().over(byValue).lte(3))),
    'a negative limit': () => incremental(query().orderBy('v').limit(-1)),
  }),
)('refuses %s when the query is built', (_, build) => {
  expect(build).toThrow(QueryError);
});
