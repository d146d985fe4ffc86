import { expect, test } from 'vitest';
import { KeyedTable } from './keyed-table.ts';
import { State } from './state.ts';

test('a scan does not bring back a record whose delete is acknowledged while the scan is under way', () => {
  const state = new State(true);
  const records = new KeyedTable(state, 'rows');
  const { table } = records;
  for (const key of ['gone', 'kept']) table.changed(records.open(key));
  const [{ records: stored }] = state.flush();
  state.committed();
  table.remove(records.slotOfKey('gone'));
  state.evict({ bytes: 0, count: 0 });
  state.flush();

  const steps = table.loadAll();
  const [scan] = steps.next().value;
  state.committed();
  scan.restore(stored);
  expect(steps.next().done).toBe(true);
  expect([records.slotOfKey('gone') >= 0, records.slotOfKey('kept') >= 0, table.size]).toEqual([false, true, 1]);
});
