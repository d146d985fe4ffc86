import { incremental, query, Window } from 'rxcube';
import * as F from 'rxcube/functions';
import { from } from 'rxjs';
import { expect, it } from 'vitest';
import { readRetail } from '../retail.ts';
import { describeShared } from '../shared.ts';
import { bareTables, readArticle } from './articles.ts';

describeShared('the window table of the tour of aggregations', () => {
  it('comes from the streamed retail data', async () => {
    const [header, ...printed] = bareTables(readArticle('aggregations-tour')).find(([cells]) =>
      cells.includes('quantityRank'),
    );
    const purchases = Window.partitionBy('CustomerID', 'date')
      .orderBy(F.desc('Quantity'))
      .rowsBetween(Window.unboundedPreceding, Window.currentRow);
    const ranked = query()
      .withColumn('date', F.toDate('InvoiceDate'))
      .where(F.col('CustomerID').isNotNull())
      .select(
        'CustomerID',
        'date',
        'Quantity',
        F.rank().over(purchases).as('quantityRank'),
        F.denseRank().over(purchases).as('quantityDenseRank'),
        F.max('Quantity').over(purchases).as('maxPurchaseQuantity'),
      );

    const table = new Map();
    await from(readRetail())
      .pipe(incremental(ranked))
      .forEach((changes) => {
        for (const { op, key, row } of changes) op === 'delete' ? table.delete(key) : table.set(key, row);
      });

    expect(table.size).toBe(readRetail().filter(({ CustomerID }) => CustomerID !== null).length);
    expect(printed).toHaveLength(20);
    const shown = [...table.values()]
      .sort(
        (a, b) =>
          a.CustomerID - b.CustomerID || Date.parse(a.date) - Date.parse(b.date) || a.quantityRank - b.quantityRank,
      )
      .slice(0, printed.length);
    expect(shown.map((row) => header.map((column) => String(row[column])))).toEqual(printed);
  });
});
