import { incremental, query, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { sql } from 'rxcube/sql';
import { from, lastValueFrom } from 'rxjs';
import { expect, it } from 'vitest';
import { describeShared } from '../shared.ts';
import { dataFrame, printsAs, readArticle, rowsOf, ruledTables } from './articles.ts';

/** Marks a printed table that is not the result of an aggregation. */
const NOT_A_RESULT = null;

const q = query();
const run = (rows, built, options) => lastValueFrom(from(rows).pipe(incremental(built, options), toRows()));

/** Takes one entry for each table of the article, in order: a name, how to compute it, and the columns it is sorted by. */
function reproduces(article, entries) {
  const tables = ruledTables(article);
  it('has an entry for every printed table', () => expect(entries.length).toBe(tables.length));
  entries.forEach((entry, index) => {
    if (entry === NOT_A_RESULT) return;
    const [name, compute, sortedBy = []] = entry;
    it.each([{ tickSize: 1 }, { codegen: false }])(`${name}, with %o`, async (options) => {
      const { header, rows } = tables[index];
      const result = await compute((input, built) => run(input, built, options));
      for (const row of result) expect(Object.keys(row)).toEqual(header);

      const shown = result.map((row) =>
        header.map((column, i) => rows.find((cells) => printsAs(row[column], cells[i]))?.[i] ?? row[column]),
      );
      expect(shown.toSorted()).toEqual(rows.toSorted());
      const order = (table) => table.map((cells) => sortedBy.map((column) => cells[header.indexOf(column)]));
      expect(order(shown)).toEqual(order(rows));
    });
  });
}

describeShared('the article on groupBy, cube and rollup', () => {
  const article = readArticle('groupby-cube-rollup');
  const [goals, students, players, words] = ['goalsDF', 'studentsDF', 'hockeyPlayersDF', 'df'].map((name) =>
    dataFrame(article, name),
  );
  const byWord = [F.col('word').asc(), F.col('num').asc()];
  const cubed = q
    .cube('word', 'num')
    .count()
    .orderBy(...byWord);
  const onlyInCube = (rolledUp) => async (run) => {
    const others = await run(words, rolledUp);
    return (await run(words, cubed)).filter(
      (row) => !others.some(({ word, num }) => row.word === word && row.num === num),
    );
  };

  reproduces(article, [
    NOT_A_RESULT,
    ['goals by name', (run) => run(goals, q.groupBy('name').agg(F.sum('goals')))],
    ['the sum of every numeric column', (run) => run(goals, q.groupBy('name').agg(F.sum('goals')))],
    ['count(*) by two keys', (run) => run(students, q.groupBy('continent', 'country').agg(F.count('*')))],
    ['the count method', (run) => run(students, q.groupBy('continent', 'country').count())],
    [
      'where before aggregation',
      (run) =>
        run(
          players,
          q.where(F.col('season').isin('1991', '1992')).groupBy('name').agg(F.avg('goals'), F.avg('assists')),
        ),
    ],
    [
      'where after aggregation',
      (run) => {
        const averages = q.groupBy('name').agg(F.avg('goals'), F.avg('assists').as('average_assists'));
        return run(players, averages.where(F.col('average_assists').gte(100)));
      },
    ],
    ['a cube', (run) => run(words, cubed), ['word', 'num']],
    [
      'a rollup',
      (run) =>
        run(
          words,
          q
            .rollup('word', 'num')
            .count()
            .orderBy(...byWord),
        ),
      ['word', 'num'],
    ],
    ['what that rollup lacks', onlyInCube(q.rollup('word', 'num').count())],
    [
      'the rollup reversed',
      (run) =>
        run(
          words,
          q
            .rollup('num', 'word')
            .count()
            .orderBy(...byWord)
            .select('word', 'num', 'count'),
        ),
      ['word', 'num'],
    ],
    ['what the reversed rollup lacks', onlyInCube(q.rollup('num', 'word').count())],
  ]);
});

describeShared('the article on multi-dimensional aggregation', () => {
  const article = readArticle('multi-dimensional');
  const [sales, inventory, scores] = ['sales', 'inventory', 'quarterlyScores'].map((name) => dataFrame(article, name));
  const expenses = rowsOf(ruledTables(article)[3]);
  const amount = F.sum('amount').as('amount');
  const byCity = [F.col('city').desc(), F.col('year').ascNullsLast()];
  const ofSales = (name, grouped) => [
    name,
    (run) => run(sales, grouped.agg(amount).orderBy(...byCity)),
    ['city', 'year'],
  ];
  const statements = article.match(/SELECT city.*?year ASC NULLS LAST/gs);
  const inSql = (name, index) => [
    `${name}, in the article's SQL`,
    (run) => run(sales, sql(statements[index])),
    ['city', 'year'],
  ];
  const unionOf =
    (...groupings) =>
    async (run) => {
      const parts = await Promise.all(groupings.map((keys) => run(sales, q.groupBy(...keys).agg(amount))));
      return parts.flat().map((row) => ({ city: null, year: null, ...row }));
    };
  const byStruct = (name) => (run) =>
    run(inventory, q.rollup(F.struct('item', 'color').as(name)).agg(F.sum('quantity')));

  reproduces(article, [
    ['a union of two groupings', unionOf(['city', 'year'], ['city'])],
    [
      'a rollup without its grand total',
      (run) => {
        const levels = q
          .rollup('city', 'year')
          .agg(amount, F.groupingId().as('gid'))
          .orderBy(...byCity);
        return run(sales, levels.where(F.col('gid').neq(3)).select('city', 'year', 'amount'));
      },
      ['city', 'year'],
    ],
    inSql('two grouping sets', 0),
    NOT_A_RESULT,
    [
      'a rollup of year and month',
      (run) => {
        const months = q.rollup(F.year('date').as('year'), F.month('date').as('month')).agg(amount);
        return run(expenses, months.orderBy(F.col('year').ascNullsLast(), F.col('month').ascNullsLast()));
      },
      ['year', 'month'],
    ],
    ofSales('a rollup', q.rollup('city', 'year')),
    ['a union of three groupings', unionOf(['city', 'year'], ['city'], [])],
    NOT_A_RESULT,
    ['a rollup of the inventory', (run) => run(inventory, q.rollup('item', 'color').agg(F.sum('quantity')))],
    NOT_A_RESULT,
    ['a rollup of scores', (run) => run(scores, q.rollup('period', 'student').agg(F.sum('score')))],
    ['a rollup of a struct', byStruct('(item,color)')],
    ['a rollup of a tuple', byStruct('(item, color)')],
    ofSales('a cube', q.cube('city', 'year')),
    inSql('the grouping sets of a rollup', 1),
    inSql('the grouping sets of a cube', 2),
  ]);
});

describeShared('the article on aggregate functions', () => {
  const article = readArticle('aggregate-functions');
  const workshops = rowsOf(ruledTables(article)[0]);
  const cubed = (...aggs) =>
    q
      .cube('city', 'year')
      .agg(...aggs)
      .orderBy(F.col('city').desc(), F.col('year').desc());

  reproduces(article, [
    NOT_A_RESULT,
    ['grouping', (run) => run(workshops, cubed(F.grouping('city'), F.grouping('year'))), ['city', 'year']],
    NOT_A_RESULT,
    ['grouping_id', (run) => run(workshops, cubed(F.groupingId())), ['city', 'year']],
    NOT_A_RESULT,
    [
      'grouping_id as a bitmask',
      (run) =>
        run(
          workshops,
          cubed(F.groupingId()).withColumn('bitmask', (row) => row['grouping_id()'].toString(2)),
        ),
      ['city', 'year'],
    ],
  ]);
});
