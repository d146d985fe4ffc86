import {
  D2,
  groupBy,
  groupByOperators,
  MultiSet,
  map,
  orderByWithFractionalIndex,
  output,
  reduce,
} from '@tanstack/db-ivm';
import type { Event, Library, Output } from '../suites/libraries/workloads.ts';

const { avg, count, max, min, sum } = groupByOperators;
const price = (event: Event): number => event.UnitPrice;
const TOTALS = { a: count<Event>(), b: sum<Event>((event) => event.Quantity), c: avg<Event>(price) };
const EXTREMES = { a: min<Event>(price), b: max<Event>(price) };

/** It has no grouping sets, so one input feeds a groupBy for each, and it has no window frames. */
export default (({ kind, keys, sets }, read) => {
  if (kind === 'ranks' || kind === 'moving') return undefined;
  const graph = new D2();
  const input = graph.newInput<Event>();
  const reading = <T>(rowOf: (item: T) => Output) =>
    output<T>((changes) => {
      for (const [item, multiplicity] of changes.getInner()) if (multiplicity < 0) read(rowOf(item), true);
      for (const [item, multiplicity] of changes.getInner()) if (multiplicity > 0) read(rowOf(item));
    });
  if (kind === 'top') {
    input.pipe(
      map((event): [number, Event] => [event.id, event]),
      orderByWithFractionalIndex((event) => event, {
        limit: 10,
        comparator: (a, b) => b.Quantity - a.Quantity || a.id - b.id,
      }),
      reading(([id, [event]]) => ({ k1: id, a: event.Quantity })),
    );
  } else if (kind === 'distinct') {
    input.pipe(
      map((event): [string, number] => [event.StockCode, event.CustomerID]),
      reduce((values) => [[values.length, 1]]),
      reading(([k1, a]) => ({ k1, a })),
    );
  } else {
    for (const set of sets) {
      const [first, second] = keys.map((key) => (set.includes(key) ? key : undefined));
      const keyOf = (event: Event) => ({ k1: first ? event[first] : null, k2: second ? event[second] : null });
      input.pipe(
        groupBy(keyOf, (kind === 'totals' ? TOTALS : EXTREMES) as typeof TOTALS),
        reading(([, row]) => row),
      );
    }
  }
  graph.finalize();
  return {
    tick(added, removed) {
      input.sendData(
        new MultiSet([
          ...added.map((event): [Event, number] => [event, 1]),
          ...removed.map((event): [Event, number] => [event, -1]),
        ]),
      );
      graph.run();
    },
  };
}) satisfies Library;
