import { groupBy, mergeMap, type Observable, Subject, scan } from 'rxjs';
import { ACCUMULATORS, type Accumulator, type KeyOf, keyReaders } from './by-hand.ts';
import type { Event, Library } from './workloads.ts';

type Signed = { event: Event; sign: number };
type Then = (rows: Observable<Signed>, key: unknown) => Observable<Accumulator>;

function within(rows: Observable<Signed>, keyOf: KeyOf | undefined, then: Then): Observable<Accumulator> {
  if (keyOf === undefined) return then(rows, undefined);
  return rows.pipe(
    groupBy(({ event }) => keyOf(event)),
    mergeMap((group) => then(group, group.key)),
  );
}

function step(accumulator: Accumulator, { event, sign }: Signed): Accumulator {
  accumulator.add(event, sign);
  return accumulator;
}

/** groupBy and scan know no ticks, so they emit after each row. */
export default ((workload, read) => {
  const Kind = ACCUMULATORS[workload.kind];
  const source = new Subject<Signed>();
  for (const [first, second] of keyReaders(workload)) {
    within(source, first, (rows, k1) =>
      within(rows, second, (group, k2) => group.pipe(scan(step, new Kind(k1, k2)))),
    ).subscribe((accumulator) => accumulator.emit(read));
  }
  return {
    tick(added, removed) {
      for (const event of added) source.next({ event, sign: 1 });
      for (const event of removed) source.next({ event, sign: -1 });
    },
  };
}) satisfies Library;
