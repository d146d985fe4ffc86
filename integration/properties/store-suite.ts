import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { changes, type Options } from 'rxcube';
import { lastValueFrom, Subject, toArray } from 'rxjs';
import { describe, it } from 'vitest';
import type { Family } from './family.ts';
import { histories, type Input, inputs, type Size, type Tick } from './histories.ts';
import { type Output, Replica } from './replica.ts';
import { runChecked } from './run.ts';
import { settings } from './settings.ts';

type Store = NonNullable<Options['store']>;

/** From room for everything, through room for some pages of a record, to none, so that every tick evicts. */
export const CACHES: readonly Options[] = [
  {},
  { cacheLimit: 4 },
  { cacheLimit: 30 },
  { memoryLimit: '40KB' },
  { memoryLimit: 0 },
  { memoryLimit: 0 },
];

/** What the source does after a tick: send the next at once, give the store a turn, or complete and start again. */
type Pause = 'none' | 'turn' | 'restart';

/** One subscription, from its restore to its final checkpoint. */
async function subscription(family: Family, ticks: Tick[], pauses: Pause[], options: Options): Promise<Output[]> {
  const source = new Subject<unknown>();
  const feed = async (): Promise<void> => {
    for (const [i, tick] of ticks.entries()) {
      source.next(changes(tick.changes));
      if (pauses[i] === 'turn') await nextTurn();
    }
    source.complete();
  };
  const operator = family.operator({ onWarning: () => {}, ...options });
  const [outputs] = await Promise.all([lastValueFrom(source.pipe(operator, toArray())), feed()]);
  return outputs;
}

/**
 * Ticks under one checkpoint may merge, so a subscriber may skip tables. It must see the restored rows first,
 * then only tables that a run without a store shows, in their order, and end on the last.
 */
function assertFollows(family: Family, outputs: Output[], restored: string[], tables: string[][]): void {
  const replica = new Replica(family.naming);
  let restoring = restored.length > 0;
  let reached = 0;
  for (const output of outputs) {
    replica.apply(output);
    const table = replica.snapshot();
    if (restoring) {
      const strangers = table.filter((row) => !restored.includes(row));
      assert.deepEqual(strangers, [], `rows other than the checkpoint's came first; it held ${restored.join('; ')}`);
      restoring = table.length < restored.length;
    } else {
      reached = tables.findIndex((candidate, i) => i >= reached && isDeepStrictEqual(candidate, table));
      assert.ok(reached >= 0, `no tick gives the table ${table.join('; ')}`);
    }
  }
  assert.deepEqual(replica.snapshot(), tables.at(-1) ?? restored);
  replica.assertNothingMutated();
}

/** Tests that a store, its cache limit and restarts change no output. `createStore` gives an empty store each time. */
export function describeWithStore(
  families: readonly Family[],
  createStore: () => Store | Promise<Store>,
  runs: number,
  size?: Size,
): void {
  const plans = fc.record({
    pauses: fc.array(fc.constantFrom<Pause>('restart', 'turn', 'turn', 'none'), { minLength: 1, maxLength: 8 }),
    cache: fc.constantFrom<Options>(...CACHES),
    pageSize: fc.constantFrom(1, 2, 2, 4, undefined),
    checkpointInterval: fc.constantFrom(0, 0, 60_000),
    codegen: fc.boolean(),
  });
  for (const family of families) {
    describe(family.name, () => {
      it.each(Object.keys(inputs) as Input[])('gives the same output across restores and evictions: %s', (input) => {
        const property = fc.asyncProperty(histories(family.reads, input, size), plans, async (history, plan) => {
          const ticks = history.randomTicks;
          const tables = runChecked(family, ticks, inputs[input]);
          const { pauses: cycle, codegen, cache, ...tuning } = plan;
          const pauses = ticks.map((_, i) => cycle[i % cycle.length]);
          const options = { ...inputs[input], ...tuning, ...cache, store: await createStore() };
          for (let start = 0, life = 0; start < ticks.length; life++) {
            const end = pauses.indexOf('restart', start) + 1 || ticks.length;
            // Paths alternate, since either must read what the other wrote.
            const path = { ...options, codegen: codegen === (life % 2 === 0) };
            const outputs = await subscription(family, ticks.slice(start, end), pauses.slice(start, end), path);
            assertFollows(family, outputs, tables[start - 1] ?? [], tables.slice(start, end));
            start = end;
          }
          assertFollows(family, await subscription(family, [], [], options), tables[tables.length - 1], []);
        });
        return fc.assert(property, {
          ...settings(`${family.name} ${input} stored`, runs),
          endOnFailure: size !== undefined,
        });
      });
    });
  }
}
