import { D2, groupBy, groupByOperators, MultiSet, output } from '@tanstack/db-ivm';
import type { Sale } from '../sales.ts';
import type { Aggregation, Implementation, Reader } from '../suites/groups/reader.ts';

const { avg, count, sum } = groupByOperators;
const totals = {
  n: count<Sale>(),
  quantity: sum<Sale>((sale) => sale.Quantity as number),
  price: avg<Sale>((sale) => sale.UnitPrice as number),
};

/** db-ivm has no grouping sets, so one input feeds a groupBy for each. Its retractions of old rows go unread. */
function start(reader: Reader, ...sets: ((sale: Sale) => Partial<Sale>)[]): Aggregation {
  const graph = new D2();
  const input = graph.newInput<Sale>();
  for (const keyOf of sets) {
    input.pipe(
      groupBy(keyOf, totals),
      output((changes) => {
        for (const [[, row], multiplicity] of changes.getInner()) if (multiplicity > 0) reader.read(row);
      }),
    );
  }
  graph.finalize();
  return {
    tick(sales) {
      input.sendData(new MultiSet(sales.map((sale) => [sale, 1])));
      graph.run();
    },
  };
}

export default {
  byStock: (reader) => start(reader, ({ StockCode }) => ({ StockCode })),
  rollup: (reader) =>
    start(
      reader,
      ({ day, Country }) => ({ day, Country }),
      ({ day }) => ({ day }),
      () => ({}),
    ),
  cube: (reader) =>
    start(
      reader,
      ({ CustomerID, StockCode }) => ({ CustomerID, StockCode }),
      ({ CustomerID }) => ({ CustomerID }),
      ({ StockCode }) => ({ StockCode }),
      () => ({}),
    ),
} satisfies Implementation;
