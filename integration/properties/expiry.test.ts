import fc from 'fast-check';
import { aggregate, inserts, over, toRows, Window } from 'rxcube';
import * as F from 'rxcube/functions';
import { memoryStore } from 'rxcube/memory';
import { from, lastValueFrom, VirtualTimeScheduler } from 'rxjs';
import { describe, expect, it } from 'vitest';
import * as N from '../naive/frames.ts';
import { groupBy } from '../naive/groupings.ts';
import { assertSameRows } from '../naive/tables.ts';
import { lag } from '../naive/window-functions.ts';
import { draws } from './draws.ts';
import { Live } from './live.ts';
import { settings } from './settings.ts';

const SECOND = 1000;
const queries = {
  groups: {
    operator: (options) => aggregate(['k'], { list: F.collectList('v'), low: F.min('v') }, options),
    expected: (rows) =>
      groupBy(rows, ['k'], (group) => ({ list: group.map(({ v }) => v), low: Math.min(...group.map(({ v }) => v)) })),
  },
  partitions: {
    operator: (options) => over(Window.partitionBy('k').orderBy('v'), { before: F.lag('id') }, options),
    expected: (rows) => N.over(rows, { partitionBy: ['k'], orderBy: [N.asc('v')] }, { before: lag('id') }),
  },
};

/** Each rule says whether a held row is still alive. */
const rules = {
  'retention by arrival': { options: { retention: '10 seconds' }, keeps: ({ at }, { now }) => at > now - 10 * SECOND },
  'retention by last upsert': {
    options: { retention: '10 seconds', primaryKey: ['id'] },
    keeps: ({ at }, { now }) => at > now - 10 * SECOND,
  },
  'retention by a column': {
    options: { retention: { duration: '10 seconds', column: 't' } },
    keeps: ({ row }, { latest }) => row.t > latest - 10 * SECOND,
  },
  'retention by a column against the clock': {
    options: { retention: { duration: '10 seconds', column: 't', clock: true } },
    keeps: ({ row }, { now }) => row.t > now - 10 * SECOND,
  },
  'an idle timeout': {
    options: { idleTimeout: '10 seconds' },
    keeps: ({ row }, { now, held }) => held.some((other) => other.row.k === row.k && other.at > now - 10 * SECOND),
  },
};

/** Moments on the clock, each with the rows that then arrive, if any, and the rows alive afterwards. */
function history({ options, keeps }, { between, among }) {
  const model = { now: 0, latest: -Infinity, held: [] };
  const expire = () => {
    model.held = model.held.filter((each) => keeps(each, model));
  };
  return Array.from({ length: 15 }, (_, i) => {
    model.now += SECOND * among(0, 1, 2, 5, 5, 10);
    expire();
    const rows = Array.from({ length: between(0, 3) }, (_, j) => ({
      id: options.primaryKey ? between(0, 5) : 3 * i + j,
      k: among('x', 'y', 'z'),
      v: between(0, 5),
      t: model.now - SECOND * between(0, 12),
    }));
    for (const row of rows) {
      const place = model.held.findIndex((each) => each.row.id === row.id);
      model.held[place < 0 ? model.held.length : place] = { row, at: model.now };
      model.latest = Math.max(model.latest, row.t);
    }
    expire();
    return { now: model.now, rows, alive: model.held.map(({ row }) => row) };
  });
}

describe.each(Object.keys(rules))('%s', (name) => {
  const rule = rules[name];

  it.each(Object.keys(queries))('leaves the %s of the rows still alive', (kind) => {
    const { operator, expected } = queries[kind];
    const property = fc.property(draws, (draw) => {
      const live = new Live(operator, rule.options);
      for (const { now, rows, alive } of history(rule, draw)) {
        live.advanceTo(now);
        if (rows.length > 0) live.insert(...rows);
        assertSameRows(live.rows, expected(alive), `at ${now} ms`);
        if (alive.length === 0) expect(live.stats?.cachedState ?? 0).toBe(0);
      }
    });
    fc.assert(property, settings(`${name} ${kind}`, 15));
  });

  it.each(Object.keys(queries))('ages the rows of %s across restores', (kind) => {
    const { operator, expected } = queries[kind];
    const property = fc.asyncProperty(draws, async (draw) => {
      const store = memoryStore();
      for (const { now, rows, alive } of history(rule, draw).filter((step) => step.rows.length > 0)) {
        const scheduler = Object.assign(new VirtualTimeScheduler(), { frame: now });
        const options = {
          ...rule.options,
          store,
          scheduler,
          checkpointInterval: 0,
          memoryLimit: draw.among(undefined, 0),
          pageSize: 2,
        };
        const table = await lastValueFrom(from([inserts(rows)]).pipe(operator(options), toRows()), {
          defaultValue: [],
        });
        assertSameRows(table, expected(alive), `at ${now} ms`);
      }
    });
    return fc.assert(property, settings(`${name} ${kind} stored`, 4));
  });
});

it('does not retract a second time a row that was deleted before it aged', () => {
  const live = new Live((options) => aggregate([], { n: F.count() }, options), {
    retention: '15 minutes',
    retractions: true,
  });
  live.insert({ v: 1 });
  live.advanceTo(60 * SECOND);
  live.insert({ v: 2 });
  live.send({ op: 'delete', row: { v: 1 } });
  expect(live.advanceTo(959 * SECOND)).toEqual([]);
  expect(live.advanceTo(960 * SECOND)).toMatchObject([{ op: 'update', row: { n: 0 } }]);
});
