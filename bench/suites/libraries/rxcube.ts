import { type Changes, changes, incremental, inserts } from 'rxcube';
import { sql } from 'rxcube/sql';
import { Subject } from 'rxjs';
import type { Event, Library, Output } from './workloads.ts';

export default ((workload, read) => {
  const source = new Subject<Changes<Event>>();
  source
    .pipe(incremental(sql<Output>(workload.sql), { retractions: workload.kind === 'extremes' }))
    .subscribe((tick) => {
      for (const { op, row } of tick) read(row, op === 'delete');
    });
  const changeOf = (op: 'insert' | 'delete') => (row: Event) => ({ op, row });
  return {
    tick: (added, removed) =>
      source.next(
        removed.length === 0
          ? inserts(added)
          : changes([...added.map(changeOf('insert')), ...removed.map(changeOf('delete'))]),
      ),
  };
}) satisfies Library;
