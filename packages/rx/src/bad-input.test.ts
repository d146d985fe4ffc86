import { aggregate, changes, cube, incremental, inserts, pivot, QueryError, query, rollup, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { from, lastValueFrom, of, tap } from 'rxjs';
import { describe, expect, test } from 'vitest';

const n = { n: F.count() };
const total = { total: F.sum('v') };
const table = (source$, operator) => lastValueFrom(source$.pipe(operator, toRows()));
const typed = () => query({ schema: 'k STRING, v INT, at TIMESTAMP' });
const nested = (depth) => Array.from({ length: depth }).reduce((sum) => sum.plus(1), F.col('v'));
const columns = (count) => Array.from({ length: count }, (_, i) => `c${i}`);

describe('a bad query fails when it is built', () => {
  test.each([
    [() => aggregate(['k'], { x: F.col('v') }), /`v` is neither a grouping key nor inside an aggregate/],
    [() => aggregate(['k'], { x: F.sum(F.count()) }), /aggregate count\(1\) cannot be used here/],
    [() => query().where(F.sum('v').gt(1)), /aggregate sum\(v\) cannot be used here/],
    [() => aggregate(['k'], { k: F.count() }), /Two columns are named `k`/],
    [() => aggregate([], {}), /at least one key or aggregate/],
    [() => aggregate('k', n), /keys must be an array/],
    [() => aggregate(['k'], { x: F.sum }), /JS function among the results/],
    [() => aggregate(['k'], { g: F.grouping('k') }), /only with a rollup/],
    [() => rollup(['k'], { g: F.grouping('v') }), /must name one of the grouping keys: k/],
    [() => rollup(['k', 'v'], { g: F.groupingId('v', 'k') }), /all the grouping keys in order/],
    [() => aggregate([], { p: F.percentile('v', 50) }), /from 0 to 1, but is 50/],
    [() => aggregate([], { p: F.approxCountDistinct('v', 0.5) }), /relative error/],
    [() => pivot(['k'], 'p', [1, 1], n), /lists the value 1 twice/],
    [() => query().rollup('k').pivot('p'), /pivot can follow groupBy/],
    [() => query().groupBy('k').count().select('cuont'), /no column `cuont`. Did you mean `count`/],
    [() => typed().groupBy('kk').count(), /no column `kk`. Did you mean `k`/],
    [() => typed().agg(F.stddev('at')), /stddev needs a number, but at is TIMESTAMP/],
    [() => typed().where(F.col('v')), /needs true or false, but v is INT/],
    [() => incremental(typed(), { primaryKey: ['id'] }), /primary key `id` is not in the schema/],
    [() => aggregate(['k'], n, { retraction: true }), /no option `retraction`.*Did you mean `retractions`/],
    [() => aggregate(['k'], n, { tickSize: 0 }), /`tickSize` must be 1 or more, but is 0/],
    [() => aggregate(['k'], n, { timeZone: 'Mars/Olympus' }), /Mars\/Olympus/],
    [() => incremental(query().groupBy('k')), /needs its \.agg/],
    [() => F.defineAggregate({ initialize: () => 0 }), /needs `update`/],
    [() => cube(columns(13), n), /8,192 grouping sets; the limit is 4,096. Set limits.groupingSets/],
    [() => cube(columns(100), n), /limit is 4,096/],
    [() => pivot(['k'], 'p', columns(10_001), n), /10,001 columns; the limit is 10,000/],
    [() => query().withColumn('x', nested(100_000)), /limit is 256. Set limits.expressionDepth/],
    [
      () =>
        query().where(
          columns(60)
            .reduce((sum) => sum.plus(sum), F.col('v'))
            .gt(0),
        ),
      /over a million parts/,
    ],
  ])('%#: %s', (build, message) => {
    expect(build).toThrow(QueryError);
    expect(build).toThrow(message);
  });

  test('limits can be raised and lowered', async () => {
    const deep = query({ limits: { expressionDepth: 400 } }).select({ x: nested(300) });
    expect(await table(of({ v: 1 }), incremental(deep))).toEqual([{ x: 301 }]);
    const wide = Object.fromEntries(columns(13).map((name) => [name, 1]));
    expect(await table(of(wide), cube(columns(13), n, { limits: { groupingSets: 8192 } }))).toHaveLength(8192);
    const rows$ = from([1, 2, 3].map((p) => ({ p })));
    await expect(table(rows$, pivot([], 'p', n, { limits: { pivotColumns: 2 } }))).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });
});

describe.each([true, false])('a bad row, with codegen %s', (codegen) => {
  const good = { k: 'a', v: 1 };

  test.each([
    [{ k: 'x', v: 'x' }, 'WRONG_TYPE', 'v', /Row 2 is bad: `v` is "x", which is not a number/],
    [{ k: new Date(Number.NaN), v: 1 }, 'WRONG_TYPE', 'k', /invalid Date/],
    [{ k: new Map(), v: 1 }, 'WRONG_TYPE', 'k', /a Map/],
    [null, 'NOT_A_ROW', undefined, /not an object/],
    [undefined, 'NOT_A_ROW', undefined, /not an object/],
    [[good], 'NOT_A_ROW', undefined, /use inserts/],
  ])('%o names its place, after the rows before it', async (row, code, column, message) => {
    const before = [];
    const rows$ = from([good, row, good]).pipe(
      aggregate(['k'], total, { codegen }),
      toRows(),
      tap((rows) => before.push(rows)),
    );
    await expect(lastValueFrom(rows$)).rejects.toMatchObject({
      code,
      column,
      row,
      rowNumber: 2,
      message: expect.stringMatching(message),
    });
    expect(before).toEqual([[{ k: 'a', total: 1 }]]);
  });

  test('keeps its number and its own columns through earlier steps', async () => {
    const bad = [];
    const steps = query()
      .where((row) => row.k === 'a')
      .select({ w: 'v' })
      .agg({ total: F.sum((row) => row.w) });
    const rows = [{ k: 'b' }, good, { k: 'a', v: true }, good];
    expect(await table(from(rows), incremental(steps, { codegen, onBadRow: (error) => bad.push(error) }))).toEqual([
      { total: 2 },
    ]);
    expect(bad).toMatchObject([{ rowNumber: 3, row: rows[2], value: true }]);
  });

  test('an undeclared delete names the option, and is never diverted', async () => {
    const source$ = of(inserts([good]), changes([{ op: 'delete', row: good }]));
    await expect(table(source$, aggregate(['k'], n, { codegen, onBadRow() {} }))).rejects.toThrow(/retractions: true/);
  });

  test.each([
    [{ k: 'b', v: 1 }, total, {}, 'k'],
    [{ k: 'a', v: 2 }, { top: F.max('v') }, {}, 'v'],
    [{ k: 'a', v: 2 }, total, {}, 'v'],
    [{ k: 'a', v: 2 }, n, { verifyDeletes: true }, undefined],
    [{ k: 'b' }, n, { primaryKey: ['k'] }, 'k'],
  ])('deleting %o, which was never inserted, is caught', async (row, results, options, column) => {
    const source$ = of(inserts([good]), changes([{ op: 'delete', row }]));
    const result = table(source$, aggregate(['k'], results, { retractions: true, codegen, ...options }));
    await expect(result).rejects.toMatchObject({ code: 'IMPOSSIBLE_DELETE', row, column, rowNumber: 2 });
  });

  test('a bad upsert leaves the earlier row in place', async () => {
    const bad = [];
    const options = { primaryKey: ['k'], codegen, onBadRow: (error) => bad.push(error.code) };
    const rows = [good, { k: 'a', v: 'x' }, { v: 3 }, { k: 'b', v: 2 }];
    expect(await table(from(rows), aggregate([], total, options))).toEqual([{ total: 3 }]);
    expect(bad).toEqual(['WRONG_TYPE', 'BAD_PRIMARY_KEY']);
  });

  test('a schema coerces what it can, and refuses what it would lose', async () => {
    const bad = [];
    const rows = [
      { k: 1, v: '2' },
      { k: '1', v: 2.5 },
      { k: '1', v: 'x' },
      { k: '1', v: '' },
    ];
    const options = { schema: 'k STRING, v INT', codegen, onBadRow: (error) => bad.push([error.column, error.value]) };
    expect(await table(from(rows), aggregate(['k'], { ...n, ...total }, options))).toEqual([
      { k: '1', n: 2, total: 2 },
    ]);
    expect(bad).toEqual([
      ['v', 2.5],
      ['v', 'x'],
    ]);
  });

  test("users' text stays text", async () => {
    const names = ['__proto__', 'constructor', 'a"]; throw 1; //', '`\\\n\u2028*/', 'a.b', '$0', 'row'];
    for (const name of names) {
      const row = Object.fromEntries([[name, name]]);
      const steps = query()
        .where(F.col(name).neq(`${name}!`).or(F.col(name).isNull()))
        .groupBy(name)
        .agg({ [`${name} `]: F.max(name) });
      const rows = await table(of(row, {}), incremental(steps, { codegen }));
      expect(rows.map(Object.entries)).toEqual(
        [name, null].map((value) => [
          [name, value],
          [`${name} `, value],
        ]),
      );
    }
  });

  test('a pivot value that spells another column does not replace it', async () => {
    const rows = [
      { k: 'a', p: 'k' },
      { k: 'a', p: 1 },
      { k: 'a', p: '1' },
      { k: 'a', p: '1' },
    ];
    expect(await table(from(rows), pivot(['k'], 'p', n, { codegen }))).toEqual([{ k: 'a', 1: 1, '1#2': 2, 'k#2': 1 }]);
  });
});

test('an error in a custom aggregate ends the stream, even where bad rows are diverted', async () => {
  const cause = new Error('boom');
  const broken = F.defineAggregate({
    initialize: () => 0,
    update() {
      throw cause;
    },
    merge: (a) => a,
    evaluate: (a) => a,
  });
  await expect(table(of({ v: 1 }), aggregate([], { x: broken('v') }, { onBadRow() {} }))).rejects.toBe(cause);
});
