import { type Changes, inserts, over, Window } from 'rxcube';
import * as F from 'rxcube/functions';
import { Subject } from 'rxjs';
import type { Sale } from '../../sales.ts';
import type { Ranking, RankReader } from './rank-reader.ts';

const purchases = Window.partitionBy('CustomerID', 'day')
  .orderBy(F.desc('Quantity'))
  .rowsBetween(Window.unboundedPreceding, Window.currentRow);

export default function start(reader: RankReader): Ranking {
  const sales$ = new Subject<Changes<Sale>>();
  const subscription = sales$
    .pipe(over(purchases, { rank: F.rank(), denseRank: F.denseRank(), most: F.max('Quantity') }))
    .subscribe((changes) => {
      for (const change of changes) reader.read(change.row);
    });
  return { tick: (sales) => sales$.next(inserts(sales)), close: () => subscription.unsubscribe() };
}
