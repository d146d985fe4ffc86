// npx tsx examples/embedded.ts: operators in a plain RxJS program, with an aggregate of its own.
import { changes, inserts, rollup } from 'rxcube';
import * as F from 'rxcube/functions';
import { of } from 'rxjs';

const weightedMean = F.defineAggregate({
  name: 'weightedMean',
  initialize: () => ({ sum: 0, weight: 0 }),
  update: ({ sum, weight }, value: number, by: number) => ({ sum: sum + value * by, weight: weight + by }),
  retract: ({ sum, weight }, value: number, by: number) => ({ sum: sum - value * by, weight: weight - by }),
  merge: (a, b) => ({ sum: a.sum + b.sum, weight: a.weight + b.weight }),
  evaluate: ({ sum, weight }) => (weight === 0 ? null : sum / weight),
});

const trades = [
  { symbol: 'ABC', price: 10, shares: 100 },
  { symbol: 'ABC', price: 14, shares: 300 },
  { symbol: 'XYZ', price: 2, shares: 400 },
];

of(inserts(trades), changes([{ op: 'delete', row: trades[1] }]))
  .pipe(rollup(['symbol'], { shares: F.sum('shares'), price: weightedMean('price', 'shares') }, { retractions: true }))
  .subscribe((tick) => {
    for (const { op, row } of tick) console.log(op, row.symbol ?? 'all', row.shares, row.price);
  });
