import { pathToFileURL } from 'node:url';
import { changes, incremental, query, toRows, Window } from 'rxcube';
import * as F from 'rxcube/functions';
import { sql as parsed } from 'rxcube/sql';
import { Subject } from 'rxjs';
import { expect, it } from 'vitest';
import { assertSameRows } from './naive/tables.ts';
import { describeShared, sharedPath } from './shared.ts';

const t = query();

/** Each case's SQL, as the builder says it. */
const queries = {
  'SELECT sum(v) AS s FROM t': t.agg({ s: F.sum('v') }),
  'SELECT sum(v) AS s, max(v) AS hi FROM t': t.agg({ s: F.sum('v'), hi: F.max('v') }),
  'SELECT stddev_samp(v) AS d FROM t': t.agg({ d: F.stddevSamp('v') }),
  'SELECT sum(v) AS s, count(*) AS n FROM t': t.agg({ s: F.sum('v'), n: F.count('*') }),
  'SELECT max(v) AS hi FROM t': t.agg({ hi: F.max('v') }),
  'SELECT min(v) AS lo FROM t': t.agg({ lo: F.min('v') }),
  'SELECT k, sum(v) AS s FROM t GROUP BY k': t.groupBy('k').agg({ s: F.sum('v') }),
  'SELECT a, b, count(*) AS n FROM t GROUP BY a, b': t.groupBy('a', 'b').agg({ n: F.count('*') }),
  'SELECT v, count(*) AS n FROM t GROUP BY v': t.groupBy('v').agg({ n: F.count('*') }),
  'SELECT k, grouping(k) AS g, sum(v) AS s FROM t GROUP BY ROLLUP(k)': t
    .rollup('k')
    .agg({ g: F.grouping('k'), s: F.sum('v') }),
  'SELECT v FROM t ORDER BY v DESC LIMIT 2': t.select('v').orderBy(F.desc('v')).limit(2),
  'SELECT v FROM (SELECT v, row_number() OVER (ORDER BY v) AS r FROM t) WHERE r <= 1': t
    .select('v', F.rowNumber().over(Window.orderBy('v')).as('r'))
    .where(F.col('r').lte(1))
    .select('v'),
  'SELECT sum(v) OVER (ORDER BY v) AS s FROM t': t.select(F.sum('v').over(Window.orderBy('v')).as('s')),
  'SELECT i, sum(v) OVER (ORDER BY i ROWS 1 PRECEDING) AS s FROM t': t.select(
    'i',
    F.sum('v').over(Window.orderBy('i').rowsBetween(-1, 0)).as('s'),
  ),
};

const readCases = async () => (await import(pathToFileURL(sharedPath('cases/pitfalls.mjs')).href)).default;

describeShared('pitfalls of other engines', () => {
  it('has a query for every case', async () => {
    const unmapped = (await readCases()).filter(({ sql }) => !(sql in queries));
    expect(unmapped.map(({ name }) => name)).toEqual([]);
  });

  for (const codegen of [true, false]) {
    it.each(
      Object.keys(queries).flatMap((text) => [
        [text, 'the builder', queries[text]],
        [text, 'SQL', parsed(text)],
      ]),
    )(`%s, from %s, with codegen ${codegen}`, async (sql, _, planned) => {
      const cases = (await readCases()).filter((each) => each.sql === sql);
      expect(cases).not.toEqual([]);
      for (const { name, steps } of cases) {
        const source = new Subject();
        let table = [];
        let failure: unknown;
        source.pipe(incremental(planned, { retractions: true, codegen }), toRows()).subscribe({
          next: (rows) => {
            table = rows;
          },
          error: (error) => {
            failure = error;
          },
        });
        for (const step of steps) {
          source.next(changes(['insert', 'delete'].flatMap((op) => (step[op] ?? []).map((row) => ({ op, row })))));
          expect(failure, name).toBeUndefined();
          if (step.rows) assertSameRows(table, step.rows, `in "${name}"`);
        }
      }
    });
  }
});
