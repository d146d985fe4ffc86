import { type Changes, changes, type InputChange, incremental, inserts } from 'rxcube';
import { sql } from 'rxcube/sql';
import { Subject } from 'rxjs';
import type { Event, Library, Output } from './workloads.ts';

export default ((workload, read) => {
  const source = new Subject<Event | Changes<Event>>();
  source
    .pipe(incremental(sql<Output>(workload.sql), { retractions: workload.kind === 'extremes' }))
    .subscribe((tick) => {
      for (const { op, row } of tick) read(row, op === 'delete');
    });
  const send = (added: Event[], removed: Event[]): void => {
    const list: InputChange<Event>[] = added.map((row) => ({ op: 'insert', row }));
    for (const row of removed) list.push({ op: 'delete', row });
    source.next(changes(list));
  };
  return {
    tick: (added, removed) => (removed.length === 0 ? source.next(inserts(added)) : send(added, removed)),
    async plainRows(added, removed) {
      for (const row of added) source.next(row);
      if (removed.length > 0) send([], removed);
    },
  };
}) satisfies Library;
