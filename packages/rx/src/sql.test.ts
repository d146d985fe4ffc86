import fc from 'fast-check';
import { from, lastValueFrom, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { memoryStore } from '../../../state/memory/src/index.ts';
import * as F from './functions/index.ts';
import { incremental, inserts, QueryError, query, toRows } from './index.ts';
import { sql } from './sql.ts';

const sales = [
  { City: 'Oslo', amount: 1, at: { Floor: 1 } },
  { City: 'Oslo', amount: 2, at: { Floor: 2 } },
  { City: 'Lima', amount: 4, at: null },
];

const rowsOf = (planned, rows = sales, options = {}) =>
  lastValueFrom(from(rows).pipe(incremental(planned, options), toRows()));

function errorOf(text, options?) {
  try {
    sql(text, options);
  } catch (error) {
    return error;
  }
  return expect.unreachable();
}

it.each([true, false])('reads names in any case with no schema, with codegen %s', async (codegen) => {
  const warnings = [];
  const planned = sql(
    'select CITY, SUM(Amount) total, max(s.at.floor) from Sales s /* a /* nested */ note */ group by city order by TOTAL desc',
  );
  expect(await rowsOf(planned, sales, { codegen, onWarning: (text) => warnings.push(text) })).toEqual([
    { CITY: 'Lima', total: 4, 'max(at.floor)': null },
    { CITY: 'Oslo', total: 3, 'max(at.floor)': 2 },
  ]);
  expect(warnings).toEqual([]);
});

it('keeps the unknown columns of `*`, and sorts by one that it leaves out', async () => {
  expect(await rowsOf(sql('SELECT * EXCEPT (AT, amount), 1 AS one FROM t ORDER BY amount DESC LIMIT 1'))).toEqual([
    { City: 'Lima', one: 1 },
  ]);
});

it('takes a parameter as a value, whatever it holds', async () => {
  const text = 'SELECT count(*) AS n FROM t WHERE city = :city LIMIT :most';
  expect(await rowsOf(sql(text, { parameters: { city: 'Oslo', most: 1 } }))).toEqual([{ n: 2 }]);
  expect(await rowsOf(sql(text, { parameters: { city: "' OR true --", most: 1 } }))).toEqual([{ n: 0 }]);
});

it('calls a custom aggregate by name, in a group and over a window', async () => {
  const product = F.defineAggregate({
    initialize: () => 1,
    update: (a, b) => a * b,
    merge: (a, b) => a * b,
    evaluate: (a) => a,
  });
  const text = 'SELECT PRODUCT(amount + 1) AS own, product(count(*) + 1) OVER () AS `all` FROM t GROUP BY city';
  expect(await rowsOf(sql(text, { aggregates: { product } }))).toEqual([
    { own: 6, all: 6 },
    { own: 5, all: 6 },
  ]);
});

it('gives the builder expressions, and the regression and bit aggregates', async () => {
  const planned = query()
    .where(F.expr('amount < :most', { most: 9 }))
    .agg(F.expr('sum(amount * 2) AS twice'), {
      slope: F.regrSlope(F.expr('3 * amount + 1'), 'amount'),
      bits: F.bitOr('amount'),
    });
  expect(await rowsOf(planned)).toEqual([{ twice: 14, slope: 3, bits: 7 }]);
});

it('pivots on the values that come, with IN (ANY)', async () => {
  expect(await rowsOf(sql('SELECT * FROM (SELECT city, amount FROM t) PIVOT (sum(amount) FOR city IN (ANY))'))).toEqual(
    [{ Lima: 4, Oslo: 3 }],
  );
});

it('compares intervals by their length', async () => {
  const planned = query().select({ longer: F.interval('36 hours').gt(F.interval('1 day')) });
  expect(await rowsOf(planned, [{}])).toEqual([{ longer: true }]);
});

describe('a watermark', () => {
  const at = (minute) => ({ ts: new Date(minute * 60_000) });
  const timed = 't WATERMARK ts DELAY OF INTERVAL 1 MINUTE EMIT ON CLOSE';

  it.each([
    [timed, 2],
    [`(WITH w AS (SELECT * FROM ${timed}) SELECT ts FROM w UNION ALL SELECT ts FROM w)`, 4],
  ])('closes the windows of %s', async (relation, n) => {
    const planned = sql(`SELECT window.end, count(*) AS n FROM ${relation} GROUP BY window(ts, '10 minutes')`);
    const options = { tickSize: 1, closeOnComplete: false, onLateRow: () => {} };
    expect(await rowsOf(planned, [1, 9, 12, 3].map(at), options)).toEqual([{ end: at(10).ts, n }]);
  });
});

describe('a union', () => {
  const union = sql(
    "SELECT 'rows' AS what, count(*) AS n FROM t UNION ALL SELECT 'sum', sum(v) FROM t UNION ALL VALUES ('one', 1)",
  );

  it('gives no branch a row that is bad for another', async () => {
    const bad = [];
    const rows = await rowsOf(union, [{ v: 2 }, { v: 'lots' }], { onBadRow: ({ rowNumber }) => bad.push(rowNumber) });
    expect([rows.map(({ n }) => n), bad]).toEqual([[1, 2, 1], [2]]);
  });

  it('goes on from a store', async () => {
    const options = { store: memoryStore(), cacheLimit: 0 };
    await rowsOf(union, [{ v: 2 }], options);
    const rows = await lastValueFrom(of(inserts([{ v: 3 }])).pipe(incremental(union, options), toRows()));
    expect(Object.fromEntries(rows.map(({ what, n }) => [what, n]))).toEqual({ rows: 2, sum: 5, one: 1 });
  });
});

it('points at a mistake', () => {
  const error = errorOf('SELECT city,\n       sum(amont)\nFROM t GROUP BY city', { schema: 'city STRING, amount INT' });
  expect(error).toMatchObject({ code: 'UNKNOWN_COLUMN', line: 2, column: 12 });
  expect(error.message).toBe(
    'There is no column `amont`. Did you mean `amount`?\nAt line 2, column 12:\n         sum(amont)\n             ^',
  );
});

it.each([
  ['SELCT 1', 'SYNTAX_ERROR', 1, 'Did you mean `SELECT`'],
  ['SELECT a FORM t', 'SYNTAX_ERROR', 10, 'Did you mean `FROM`'],
  ["SELECT 'a", 'SYNTAX_ERROR', 8, 'never closed'],
  ['SELECT a, FROM t', 'SYNTAX_ERROR', 11, 'Expected an expression'],
  ['SELECT cuont(*) FROM t', 'UNSUPPORTED', 8, 'Did you mean `count`'],
  ['SELECT 1, max(true + 1) FROM t', 'INVALID_QUERY', 20, 'BOOLEAN + INT'],
  ['SELECT a, b FROM t GROUP BY a', 'INVALID_QUERY', 11, '`b` is neither a grouping key'],
  ['SELECT a + 1 AS b, b FROM t', 'INVALID_QUERY', 20, 'could be a column or the alias'],
  ['SELECT :x', 'INVALID_QUERY', 8, ':x has no value'],
  ['SELECT * FROM a JOIN b', 'UNSUPPORTED', 17, 'joins'],
  ['SELECT * FROM a x, b', 'UNSUPPORTED', 18, 'joins'],
  ['SELECT * FROM a LEFT JOIN b', 'UNSUPPORTED', 17, 'joins'],
  ['SELECT x FROM a WHERE EXISTS (SELECT 1 FROM b)', 'UNSUPPORTED', 30, 'subqueries'],
  ['SELECT x FROM a WHERE x IN (SELECT 1)', 'UNSUPPORTED', 28, 'subqueries'],
  ['SELECT x FROM a UNION ALL SELECT x FROM b', 'UNSUPPORTED', 41, 'a second stream'],
  ['SELECT x FROM a EXCEPT SELECT 1', 'UNSUPPORTED', 17, 'EXCEPT'],
  ['SELECT constructor(1)', 'UNSUPPORTED', 8, 'no function'],
])('refuses %s', (text, code, column, message) => {
  expect(errorOf(text)).toMatchObject({ code, line: 1, column, message: expect.stringContaining(message) });
});

const doubling = (step) => Array.from({ length: 60 }, (_, i) => step(i));

it.each(
  Object.entries({
    long: `SELECT ${'1,'.repeat(600_000)}1`,
    'deep in parentheses': `SELECT ${'('.repeat(100_000)}`,
    'deep in operators': `SELECT 1${' + a'.repeat(100_000)}`,
    'deep in signs': `SELECT ${'~'.repeat(100_000)}1`,
    'deep in subqueries': `${'SELECT * FROM ('.repeat(10_000)}t`,
    'doubled by aliases': `SELECT 1 AS a0, ${doubling((i) => `a${i} + a${i} AS a${i + 1}`)}`,
    'doubled by tables': `WITH t0 AS (SELECT a FROM s), ${doubling((i) => `t${i + 1} AS (TABLE t${i} UNION ALL TABLE t${i})`)} TABLE t60`,
    'wide in sets': `SELECT 1 FROM t GROUP BY ${doubling((i) => `CUBE(a${i})`)}`,
  }),
)('refuses text that is %s', (_, text) => expect(errorOf(text).code).toBe('LIMIT_EXCEEDED'));

it('gives a plan or its own error for any change to a query', () => {
  const texts = [
    "WITH w ( a , b ) AS ( VALUES ( 1 , 'x' ) , ( 2 , NULL ) ) SELECT DISTINCT w . * , a :: int FROM w ORDER BY 1 DESC NULLS FIRST LIMIT 1 OFFSET 1",
    'SELECT a , grouping ( a ) , count ( DISTINCT b ) FILTER ( WHERE a IN ( 1 , 2 ) ) FROM t GROUP BY GROUPING SETS ( ROLLUP ( a ) , ( ) ) HAVING sum ( a ) BETWEEN 1 AND 2',
    'SELECT lag ( a , 1 ) IGNORE NULLS OVER w , sum ( a ) OVER ( PARTITION BY b ORDER BY c RANGE INTERVAL 1 DAY PRECEDING ) FROM t WINDOW w AS ( ORDER BY a )',
    "SELECT * FROM ( SELECT a , b FROM t ) PIVOT ( max ( a ) AS m FOR b IN ( 'x' y , 2 ) ) UNION ALL SELECT CASE WHEN a IS NULL THEN 1 END , struct ( a , b ) . a FROM t",
    "SELECT window . start , mode ( ) WITHIN GROUP ( ORDER BY a ) , trim ( BOTH 'x' FROM max ( b ) ) FROM t WATERMARK c DELAY OF INTERVAL '1 2' DAY TO HOUR GROUP BY window ( c , '1 hour' )",
    "SELECT extract ( YEAR FROM DATE '2020-01-01' ) , CAST ( array ( 1.5 ) [ 0 ] AS DECIMAL ( 3 , 1 ) ) , - 1L , 'a' NOT LIKE 'b' ESCAPE '#' FROM range ( 3 )",
  ].map((text) => text.split(' '));
  const word = fc.oneof(
    { arbitrary: fc.constantFrom(...texts.flat(), '', '__proto__', '`\0`', '1e999', ':p'), weight: 9 },
    { arbitrary: fc.string({ maxLength: 3 }), weight: 1 },
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), word), { minLength: 1, maxLength: 3 });
  const schemas = fc.constantFrom(undefined, 'a INT, b STRING, c TIMESTAMP');
  const property = fc.property(fc.constantFrom(...texts), edits, schemas, (words, changes, schema) => {
    const text = changes
      .reduce((all, [at, gone, added]) => all.toSpliced(at % all.length, gone, added), words)
      .join(' ');
    try {
      return typeof incremental(sql(text, { schema })) === 'function';
    } catch (error) {
      if (error instanceof QueryError && error.line >= 1) return true;
      throw new Error(`${text}\n${error.stack}`);
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RXCUBE_RUNS ?? 10_000) });
});
