import {
  type Batch,
  BatchBuilder,
  HIDDEN,
  type OutputTraits,
  type Row,
  sortComparator,
  type Value,
} from '@rxcube/core';
import type { Snapshot, WireChange } from './wire.ts';

const SORT = `${HIDDEN}sort`;

/** The client's copy of a view, which gives each change its previous row, and turns a new snapshot into changes. */
export class Replica {
  traits: OutputTraits = { retracts: true, ordering: undefined, hasHidden: false };
  private readonly rows = new Map<string, Row>();

  reset({ view, changes }: Snapshot): Batch {
    const isOrdered = view.order.length > 0;
    const ordering = { keysOf: (row: Row) => row[SORT] as Value[], compare: sortComparator(view.order) };
    this.traits = { retracts: true, ordering: isOrdered ? ordering : undefined, hasHidden: isOrdered };
    const kept = new Set(changes.map(({ key }) => key));
    const gone = [...this.rows].flatMap(([key, row]): WireChange[] =>
      kept.has(key) ? [] : [{ op: 'delete', key, row }],
    );
    return this.apply([...gone, ...changes]);
  }

  apply(changes: readonly WireChange[]): Batch {
    const output = new BatchBuilder();
    for (const { op, key, row: given, sort } of changes) {
      const row = op === 'delete' ? undefined : sort ? Object.assign(given, { [SORT]: sort }) : given;
      output.pushIfChanged(key, row, this.rows.get(key));
      if (row) this.rows.set(key, row);
      else this.rows.delete(key);
    }
    return output.finish();
  }
}
