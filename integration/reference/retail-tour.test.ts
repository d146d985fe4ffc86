import { aggregate, cube, incremental, pivot, query, rollup } from 'rxcube';
import * as F from 'rxcube/functions';
import { from, lastValueFrom, reduce } from 'rxjs';
import { expect, it } from 'vitest';
import { readRetail } from '../retail.ts';
import { describeShared } from '../shared.ts';
import { bareTables, printsAs, readArticle } from './articles.ts';

/** Streams rows through an operator, and gives the table that its changes add up to. */
async function stream(operator, rows = readRetail()) {
  const apply = (table, changes) => {
    for (const { op, key, row } of changes) op === 'delete' ? table.delete(key) : table.set(key, row);
    return table;
  };
  return [...(await lastValueFrom(from(rows).pipe(operator, reduce(apply, new Map())))).values()];
}

/** The article shows some of a result's rows, in no order: each must be there, once, under its first `keys` cells. */
function expectShown(result, printed, columns, keys = 0) {
  expect(printed).not.toEqual([]);
  for (const cells of printed) {
    const found = result.filter((row) => columns.slice(0, keys).every((column, i) => String(row[column]) === cells[i]));
    const shown = found.map((row) =>
      columns.map((column, i) => (printsAs(row[column], cells[i]) ? cells[i] : row[column])),
    );
    expect(shown).toEqual([cells]);
  }
}

describeShared('the tour of aggregations, on the retail data', () => {
  const article = readArticle('aggregations-tour');
  const names = `count countDistinct approx firstLast minMax sum sumDistinct avg variance covariance collect
    byInvoiceAndCustomer countsByInvoice momentsByInvoice window rollup rollupDays rollupTotal cube groupingId pivot custom`.split(
    /\s+/,
  );
  const tables = bareTables(article);
  const isHeader = (cells) => cells.some((cell) => /\(.*\)|^(date|CustomerID)$/i.test(cell));
  const printed = Object.fromEntries(names.map((name, i) => [name, tables[i]?.filter((cells) => !isHeader(cells))]));
  const date = F.toDate('InvoiceDate');
  const quantity = { quantity: F.sum('Quantity') };

  it('has a name for every printed table', () => expect(names.length).toBe(tables.length));

  // Spark casts InvoiceNo itself, which turns the cancellations ("C536379") into NULL.
  const invoice = F.col('InvoiceNo').cast('double');
  it.each([
    ['count', [F.count('StockCode')]],
    ['countDistinct', [F.countDistinct('StockCode')]],
    ['approx', [F.approxCountDistinct('StockCode', 0.1)]],
    ['firstLast', [F.first('StockCode'), F.last('StockCode')]],
    ['minMax', [F.min('Quantity'), F.max('Quantity')]],
    ['sum', [F.sum('Quantity')]],
    ['sumDistinct', [F.sumDistinct('Quantity')]],
    ['avg', [F.sum('Quantity').divide(F.count('Quantity')), F.avg('Quantity'), F.mean('Quantity')]],
    ['variance', [F.varPop, F.varSamp, F.stddevPop, F.stddevSamp].map((moment) => moment('Quantity'))],
    ['covariance', [F.corr, F.covarSamp, F.covarPop].map((moment) => moment(invoice, 'Quantity'))],
  ])('%s over the whole table', async (name, columns) => {
    const aggs = Object.fromEntries(columns.map((column, i) => [`c${i}`, column]));
    expectShown(await stream(aggregate([], aggs)), printed[name], Object.keys(aggs));
  });

  it('skewness and kurtosis, which the article leaves out, as Spark 4.0.1 gives them', async () => {
    const result = await stream(aggregate([], { skewness: F.skewness('Quantity'), kurtosis: F.kurtosis('Quantity') }));
    expectShown(result, [['-0.2640755761052689', '119768.0549553362']], ['skewness', 'kurtosis']);
  });

  it('collect_set and collect_list', async () => {
    const collected = aggregate(
      [],
      { set: F.collectSet('Country'), list: F.collectList('Country') },
      { tickSize: 50_000 },
    );
    const [{ set, list }] = await stream(collected);
    const [setStart, listStart] = printed.collect[0].map((cell) => cell.match(/\w[\w ]*/g));
    const countries = readRetail().map((row) => row.Country);
    // Spark's sets have no order, so the members that the article shows may lie anywhere.
    expect(set).toEqual(expect.arrayContaining(setStart));
    expect(set).toEqual([...new Set(countries)].sort());
    expect(list.slice(0, listStart.length)).toEqual(listStart);
    expect(list.join() === countries.join()).toBe(true);
  });

  it('a count by invoice and customer', async () => {
    const result = await stream(incremental(query().groupBy('InvoiceNo', 'CustomerID').count()));
    expectShown(result, printed.byInvoiceAndCustomer, ['InvoiceNo', 'CustomerID', 'count'], 2);
  });

  it('counts and moments by invoice', async () => {
    const aggs = [F.count('Quantity').as('quan'), F.count('Quantity'), F.avg('Quantity'), F.stddevPop('Quantity')];
    const result = await stream(
      incremental(
        query()
          .groupBy('InvoiceNo')
          .agg(...aggs),
      ),
    );
    expectShown(result, printed.countsByInvoice, ['InvoiceNo', 'quan', 'count(Quantity)'], 1);
    expectShown(result, printed.momentsByInvoice, tables[names.indexOf('momentsByInvoice')][0], 1);
  });

  it('a rollup of date and country', async () => {
    const result = await stream(rollup([date.as('Date'), 'Country'], quantity));
    const columns = ['Date', 'Country', 'quantity'];
    expectShown(result, printed.rollup, columns, 2);
    expectShown(result, printed.rollupDays, columns, 2);
    expectShown(
      result.filter((row) => row.Date === null),
      printed.rollupTotal,
      columns,
    );
  });

  it('a cube of date and country', async () => {
    const result = await stream(cube([date.as('Date'), 'Country'], quantity));
    expectShown(result, printed.cube, ['Date', 'Country', 'quantity'], 2);
  });

  it('grouping_id in a cube of customer and stock code', async () => {
    const result = await stream(cube(['CustomerID', 'StockCode'], { id: F.groupingId(), ...quantity }));
    const subtotals = result.filter((row) => row.CustomerID === null);
    expectShown(subtotals, printed.groupingId, ['CustomerID', 'StockCode', 'id', 'quantity'], 3);
  });

  it('a pivot on country', async () => {
    const sums = ['Quantity', 'UnitPrice', 'CustomerID'].map((name) => F.sum(name));
    const pivoted = query()
      .withColumn('date', date)
      .groupBy('date')
      .pivot('Country')
      .agg(...sums);
    const result = await stream(incremental(pivoted));
    const late = result.filter((row) => row.date > '2011-12-05');
    expect(late.length).toBe(printed.pivot.length);
    expectShown(late, printed.pivot, tables[names.indexOf('pivot')][0], 1);

    const [, second, more] = article.match(/pivoted = \[date: date, (\S+): bigint \.\.\. (\d+) more fields/);
    for (const row of result) {
      expect(Object.keys(row).slice(0, 2)).toEqual(['date', second]);
      expect(Object.keys(row).length).toBe(2 + Number(more));
    }
  });

  it('a pivot on one listed country', async () => {
    const result = await stream(pivot([date.as('date')], 'Country', ['USA'], quantity));
    expectShown(result, printed.pivot, ['date', 'USA'], 1);
  });

  it('the custom aggregate BoolAnd', async () => {
    const boolAnd = F.defineAggregate({
      initialize: () => true,
      update: (all, value) => all && value,
      merge: (all, others) => all && others,
      evaluate: (all) => all,
    });
    const both = aggregate([], { t: boolAnd('t'), f: boolAnd('f') });
    const rows = Array.from({ length: 9 }, () => ({ t: true, f: true }));
    expectShown(await stream(both, rows), printed.custom, ['t', 'f']);
    expect(await stream(both, rows.with(4, { t: true, f: false }))).toEqual([{ t: true, f: false }]);
  });
});
