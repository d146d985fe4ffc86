/** groupBy and scan, as one would write them by hand. They emit for each row, since they know no ticks. */
import { groupBy, merge, mergeMap, type Observable, Subject, scan } from 'rxjs';
import type { Event, Key, Library, Output, Read, Workload } from './workloads.ts';

type Signed = { event: Event; sign: number };

function grouped(source: Observable<Signed>, set: readonly Key[], { kind, keys }: Workload): Observable<Output> {
  const [first, second] = keys.map((key) => (set.includes(key) ? key : undefined));
  const keyOf = ({ event }: Signed): unknown => (set.length > 1 ? `${event[set[0]]}\0${event[set[1]]}` : event[set[0]]);
  return source.pipe(
    groupBy(keyOf),
    mergeMap((group) => {
      const seen = kind === 'totals' ? undefined : new Map<number, number>();
      let prices = 0;
      const step = (last: { a: number; b: number }, { event, sign }: Signed): Output & typeof last => {
        const [k1, k2] = [first && event[first], second && event[second]];
        prices += event.UnitPrice;
        if (seen === undefined) return { k1, k2, a: last.a + 1, b: last.b + event.Quantity, c: prices / (last.a + 1) };
        if (kind === 'distinct') return { k1, a: seen.set(event.CustomerID, 1).size, b: 0 };
        const price = event.UnitPrice;
        const count = (seen.get(price) ?? 0) + sign;
        if (count === 0) seen.delete(price);
        else seen.set(price, count);
        if (sign > 0 && seen.size > 1) return { k1, a: Math.min(last.a, price), b: Math.max(last.b, price) };
        return { k1, a: Math.min(...seen.keys()), b: Math.max(...seen.keys()) };
      };
      return group.pipe(scan(step, { a: 0, b: 0 }));
    }),
  );
}

function topTen(source: Observable<Signed>, read: Read): void {
  const order = (a: Event, b: Event): number => b.Quantity - a.Quantity || a.id - b.id;
  const step = (top: Event[], { event }: Signed): Event[] => {
    if (top.length === 10 && order(event, top[9]) > 0) return top;
    read({ k1: event.id, a: event.Quantity });
    if (top.length === 10) read({ k1: top[9].id, a: 0 }, true);
    return [...top, event].sort(order).slice(0, 10);
  };
  source.pipe(scan(step, [])).subscribe();
}

export default ((workload, read) => {
  if (workload.kind === 'window') return undefined;
  const source = new Subject<Signed>();
  if (workload.kind === 'top') topTen(source, read);
  else
    merge(...workload.sets.map((set) => grouped(source, set, workload))).subscribe((row) =>
      read(row, row.a === Infinity),
    );
  return {
    tick(added, removed) {
      for (const event of added) source.next({ event, sign: 1 });
      for (const event of removed) source.next({ event, sign: -1 });
    },
  };
}) satisfies Library;
