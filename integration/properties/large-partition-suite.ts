import assert from 'node:assert/strict';
import fc from 'fast-check';
import { changes, type Options } from 'rxcube';
import { from, lastValueFrom, tap } from 'rxjs';
import { describe, it } from 'vitest';
import { assertSameRows, matches } from '../naive/tables.ts';
import type { Row } from '../naive/values.ts';
import { type Draws, draws } from './draws.ts';
import type { Family } from './family.ts';
import { type Input, inputs, type Tick } from './histories.ts';
import { largeHistory } from './large-histories.ts';
import type { Output } from './replica.ts';
import { settings } from './settings.ts';
import { CACHES } from './store-suite.ts';

type Store = NonNullable<Options['store']>;
type Table = Map<string, Row>;

/** The fewest and most rows loaded, and the number of small ticks after the load. */
export interface Scale {
  readonly rows: readonly [number, number];
  readonly ticks: number;
}

/** Applies changes, and checks that each one changes something and that a key stays with its input row. */
function apply(table: Table, output: Output): void {
  for (const { op, key, row, previous } of output) {
    const held = table.get(key);
    assert.equal(held === undefined, op === 'insert', `${op} of key ${key}`);
    assert.ok(
      !held || matches(op === 'delete' ? row : previous, held),
      `${op} of ${key} misquotes the row last emitted`,
    );
    assert.ok(op !== 'update' || !matches(row, held), `an update of ${key} changed nothing`);
    assert.ok(!held || held.id === row.id, `key ${key} came to name another row`);
    if (op === 'delete') table.delete(key);
    else table.set(key, row);
  }
}

/** Pairing whole tables is quadratic, so rows are first split by their `id`. */
function assertTable(table: Table, expected: Row[], where: string): void {
  const parts = new Map<unknown, [Row[], Row[]]>();
  [[...table.values()], expected].forEach((rows, side) => {
    for (const row of rows) {
      const part = parts.get(row.id) ?? [[], []];
      part[side].push(row);
      parts.set(row.id, part);
    }
  });
  for (const [actual, wanted] of parts.values()) assertSameRows(actual, wanted, where);
}

async function runInMemory(family: Family, ticks: Tick[], options: Options): Promise<void> {
  const table: Table = new Map();
  let state = 0;
  function* feed(): Generator<unknown> {
    for (const [i, tick] of ticks.entries()) {
      yield changes(tick.changes);
      assertTable(table, family.expected(tick.alive), `after tick ${i} of ${ticks.length}`);
      if (tick.alive.length === 0) assert.equal(state, 0, 'state was left with no row alive');
    }
  }
  const onStats: Options['onStats'] = ({ cachedState }) => {
    state = cachedState;
  };
  await from(feed())
    .pipe(family.operator({ ...options, onStats }))
    .forEach((output) => {
      apply(table, output);
    });
}

async function runRestarting(
  family: Family,
  ticks: Tick[],
  options: Options,
  { between, among }: Draws,
): Promise<void> {
  let keyed: Table = new Map();
  for (let start = 0; start < ticks.length; ) {
    const end = Math.min(ticks.length, start + between(1, 6));
    const table: Table = new Map();
    const tuning = {
      ...among(...CACHES),
      pageSize: among(2, 5, undefined),
      checkpointInterval: 0,
      codegen: among(true, false),
    };
    const source = from(ticks.slice(start, end).map((tick) => changes(tick.changes)));
    const applied = source.pipe(
      family.operator({ ...options, ...tuning }),
      tap((output) => apply(table, output)),
    );
    await lastValueFrom(applied, { defaultValue: undefined });
    assertTable(table, family.expected(ticks[end - 1].alive), `after a restore at tick ${start}, run to ${end}`);
    for (const [key, { id }] of table) assert.equal(id, (keyed.get(key) ?? { id }).id, `key ${key} moved in a restore`);
    [keyed, start] = [table, end];
  }
}

/**
 * Tests partitions too large to be recomputed whole, changed a few rows at a time. Families take the kinds of input in
 * turn. With `createStore`, the query restarts every few ticks.
 */
export function describeLargePartitions(
  families: readonly Family[],
  scale: Scale,
  createStore?: () => Store | Promise<Store>,
): void {
  const turns: Input[] = ['retractions', 'primary key', 'append-only', 'retractions', 'primary key'];
  describe(`partitions of ${scale.rows.join(' to ')} rows${createStore ? ', across restores' : ''}`, () => {
    families.forEach((family, index) => {
      it(family.name, () => {
        let turn = index;
        const property = fc.asyncProperty(draws, async (draw) => {
          const input = turns[turn++ % turns.length];
          const ticks = largeHistory(family.reads, input, draw.between(...scale.rows), scale.ticks, draw);
          const options = { ...inputs[input], onWarning: () => {} };
          if (createStore) await runRestarting(family, ticks, { ...options, store: await createStore() }, draw);
          else await runInMemory(family, ticks, { ...options, codegen: draw.among(true, true, false) });
        });
        return fc.assert(property, settings(`${family.name} ${scale.rows} ${Boolean(createStore)}`, 1));
      });
    });
  });
}
