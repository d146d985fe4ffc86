import assert from 'node:assert/strict';
import { changes, type Options } from 'rxcube';
import { Subject } from 'rxjs';
import { assertSameRows } from '../naive/tables.ts';
import type { Family } from './family.ts';
import type { Tick } from './histories.ts';
import { type Output, Replica } from './replica.ts';

export type Stats = Parameters<NonNullable<Options['onStats']>>[0];

/**
 * Runs ticks through a query with no store. After each, the result must be the naive one and the change stream
 * within its contract; whenever no row is alive, no state may be left. Returns the table after each tick.
 */
export function runChecked(family: Family, ticks: readonly Tick[], options: Options): string[][] {
  const source = new Subject<unknown>();
  const outputs: Output[] = [];
  const errors: unknown[] = [];
  let stats: Stats | undefined;
  const onStats = (latest: Stats): void => {
    stats = latest;
    options.onStats?.(latest);
  };
  source.pipe(family.operator({ onWarning: () => {}, ...options, onStats })).subscribe({
    next: (output) => outputs.push(output),
    error: (error) => errors.push(error),
  });

  const replica = new Replica(family.naming);
  const snapshots = ticks.map((tick, i) => {
    source.next(changes(tick.changes));
    if (errors.length > 0) throw errors[0];
    assert.ok(outputs.length <= 1, `tick ${i} emitted ${outputs.length} times`);
    for (const output of outputs.splice(0)) replica.apply(output);
    assertSameRows(replica.rows.values(), family.expected(tick.alive), `after tick ${i} of ${ticks.length}`);
    if (tick.alive.length === 0) {
      assert.equal(stats?.cachedState, family.restingState ?? 0, `state was left with no row alive, after tick ${i}`);
    }
    return replica.snapshot();
  });
  source.complete();
  assert.deepEqual([...errors, ...outputs], [], 'completion emitted something more');
  replica.assertNothingMutated();
  return snapshots;
}
