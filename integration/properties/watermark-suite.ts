import assert from 'node:assert/strict';
import fc from 'fast-check';
import { incremental, inserts, type Options, query } from 'rxcube';
import { from } from 'rxjs';
import { describe, it } from 'vitest';
import { assertSameRows } from '../naive/tables.ts';
import type { Row } from '../naive/values.ts';
import { type Draws, draws } from './draws.ts';
import { Live } from './live.ts';
import type { Output } from './replica.ts';
import { settings } from './settings.ts';
import { CACHES } from './store-suite.ts';
import { type Arrival, endOf, type WatermarkFamily } from './watermark-families.ts';

type Store = NonNullable<Options['store']>;
type Emit = WatermarkFamily['emits'][number];

interface Step {
  readonly rows: Row[];
  /** The late rows so far, and the subscriber's table, after this tick. */
  readonly late: Row[];
  readonly table: Row[];
}

/** Times start before 1970 and drift forward, out of order. A long delay holds enough rows for a large partition. */
function scenario(family: WatermarkFamily, emit: Emit, { between, among }: Draws) {
  const [delay, most] = among([0, 3], [3, 3], [3, 3], [8, 3], [25, 12]);
  const accepted: Arrival[] = [];
  const late: Row[] = [];
  let [now, id, watermark] = [-20, 0, -Infinity];
  const steps = Array.from({ length: between(4, 20) }, (): Step => {
    now += among(0, 1, 2, 3, 9);
    const rows = Array.from({ length: between(1, most) }, () => ({
      id: id++,
      c: among(true, true, true, false),
      t: now - between(0, among(1, delay + 2, delay + 12)),
      text: among('a', 'b', 'c', 'd', null),
    }));
    for (const row of rows) {
      if (family.isLate({ row, watermark })) late.push(row);
      else accepted.push({ row, watermark });
    }
    watermark = Math.max(watermark, ...rows.map(({ t }) => t - delay));
    const table = family.expected(accepted).filter((row) => emit === 'changes' || endOf(row) <= watermark);
    return { rows, late: [...late], table };
  });
  const built = family.build(query().withWatermark('t', `${delay} milliseconds`, { emit }));
  return { built, steps, final: family.expected(accepted) };
}

function runInMemory(family: WatermarkFamily, emit: Emit, draw: Draws): void {
  const { built, steps, final } = scenario(family, emit, draw);
  const late: unknown[] = [];
  const live = new Live((options) => incremental(built, options), {
    onLateRow: (row) => late.push(row),
    codegen: draw.among(true, false),
  });
  steps.forEach((step, i) => {
    const emitted = live.insert(...step.rows);
    assertSameRows(live.rows, step.table, `after tick ${i}`);
    assert.deepEqual(late, step.late);
    assert.equal(live.stats?.lateRows, late.length);
    assert.ok(emit === 'changes' || emitted.every(({ op }) => op === 'insert'), 'a closed window changed');
  });
  live.complete();
  assertSameRows(live.rows, final, 'after completion');
}

/** Each life starts from an empty table, which the restored rows fill. No closed window may come twice in one life. */
async function runRestarting(family: WatermarkFamily, emit: Emit, draw: Draws, store: Store): Promise<void> {
  const { built, steps, final } = scenario(family, emit, draw);
  const table = new Map<string, Row>();
  const late: unknown[] = [];
  const apply = (output: Output): void => {
    for (const { op, key, row } of output) {
      assert.ok(emit === 'changes' || !table.has(key), `the closed window ${key} was emitted again`);
      if (op === 'delete') assert.ok(table.delete(key), `delete of the unknown key ${key}`);
      else table.set(key, row);
    }
  };
  const run = (part: Step[], options: Options = {}): Promise<void> => {
    table.clear();
    const tuning = {
      ...draw.among(...CACHES),
      pageSize: draw.among(1, 2, undefined),
      checkpointInterval: draw.among(0, 60_000),
    };
    return from(part.map(({ rows }) => inserts(rows)))
      .pipe(incremental<Row, Row>(built, { store, onLateRow: (row) => late.push(row), ...tuning, ...options }))
      .forEach(apply);
  };
  for (let start = 0; start < steps.length; ) {
    const end = Math.min(steps.length, start + draw.between(1, 5));
    await run(steps.slice(start, end));
    assertSameRows(table.values(), steps[end - 1].table, `after a restore at tick ${start}, run to ${end}`);
    assert.deepEqual(late, steps[end - 1].late);
    start = end;
  }
  await run([], { closeOnComplete: true });
  assertSameRows(table.values(), final, 'after closing');
}

/** Tests each family against its model. With `createStore`, the query restarts every few ticks. */
export function describeWatermarks(
  families: readonly WatermarkFamily[],
  runs: number,
  createStore?: () => Store | Promise<Store>,
): void {
  describe(`under a watermark${createStore ? ', across restores' : ''}`, () => {
    for (const family of families) {
      it.each(family.emits)(`${family.name}, emitting on %s`, (emit) => {
        const property = fc.asyncProperty(draws, async (draw) =>
          createStore ? runRestarting(family, emit, draw, await createStore()) : runInMemory(family, emit, draw),
        );
        return fc.assert(property, settings(`${family.name} ${emit} ${Boolean(createStore)}`, runs));
      });
    }
  });
}
