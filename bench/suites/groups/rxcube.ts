import { aggregate, type Changes, cube, inserts, rollup } from 'rxcube';
import * as F from 'rxcube/functions';
import { type Observable, Subject } from 'rxjs';
import type { Sale } from '../../sales.ts';
import type { Aggregation, Implementation, Reader, Totals } from './reader.ts';

const totals = { n: F.count(), quantity: F.sum('Quantity'), price: F.avg('UnitPrice') };

export function start(
  reader: Reader,
  build: (sales$: Observable<Changes<Sale>>) => Observable<Changes<Totals>>,
): Aggregation {
  const sales$ = new Subject<Changes<Sale>>();
  const subscription = build(sales$).subscribe((changes) => {
    for (const change of changes) reader.read(change.row);
  });
  return { tick: (sales) => sales$.next(inserts(sales)), close: () => subscription.unsubscribe() };
}

export default {
  byStock: (reader) => start(reader, (sales$) => sales$.pipe(aggregate(['StockCode'], totals))),
  rollup: (reader) => start(reader, (sales$) => sales$.pipe(rollup(['day', 'Country'], totals))),
  cube: (reader) => start(reader, (sales$) => sales$.pipe(cube(['CustomerID', 'StockCode'], totals))),
} satisfies Implementation;
