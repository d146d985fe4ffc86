import fc from 'fast-check';
import { BadRowError, cube } from 'rxcube';
import * as F from 'rxcube/functions';
import { describe, expect, it } from 'vitest';
import * as naive from '../naive/groupings.ts';
import { histories, inputs } from './histories.ts';
import { aggsOf, kinds, readsOf, rowCount, summaryOf } from './measures.ts';
import { runChecked } from './run.ts';
import { settings } from './settings.ts';

// The aggregates that can refuse a row come last, after others have had the chance to take it in.
const measures = {
  n: rowCount,
  list: kinds['aggregates by arrival'].collectList,
  set: kinds['distinct aggregates'].collectSet,
  tally: kinds['custom aggregates'].tally,
  sum: kinds.sums.sum,
  variance: kinds.moments.variance,
};

function refuseTraps(row) {
  if (row.trap) throw new Error('a trap');
  return 1;
}

const family = {
  name: 'a cube that refuses rows',
  reads: readsOf(measures, 'a', 'c'),
  operator: (options) => cube(['a', 'c'], { ...aggsOf(measures), ones: F.sum(refuseTraps) }, options),
  expected: (rows) => naive.cube(rows, ['a', 'c'], (group) => ({ ...summaryOf(measures)(group), ones: group.length })),
};

const insert = (row) => ({ op: 'insert', row });

/** Each spoils a row that is alive, and gives the change with the code it should draw. */
const anywhere = [
  (row) => [insert({ ...row, wild: 'oops' }), 'WRONG_TYPE'],
  (row) => [insert({ ...row, a: 'a new group', id: -1, level: { not: 'a number' } }), 'WRONG_TYPE'],
  (row) => [insert({ ...row, trap: true }), 'FUNCTION_THREW'],
  () => [insert(null), 'NOT_A_ROW'],
  () => [insert(7), 'NOT_A_ROW'],
];
const badUpdate = (row) => [{ op: 'update', previous: row, row: { ...row, level: 'oops' } }, 'WRONG_TYPE'];
const deleteOf = (patch) => (row) => [{ op: 'delete', row: { ...row, ...patch } }, 'IMPOSSIBLE_DELETE'];
const spoilers = {
  'append-only': anywhere,
  retractions: [...anywhere, badUpdate, deleteOf({ a: 'no such group' }), deleteOf({ text: 'no such value' })],
  'verified retractions': [...anywhere, badUpdate, deleteOf({ wild: 12345 }), deleteOf({ unread: 2 })],
  'primary key': [
    ...anywhere,
    badUpdate,
    deleteOf({ id: -1 }),
    (row) => [insert({ ...row, id: null }), 'BAD_PRIMARY_KEY'],
  ],
};

describe('bad rows diverted by onBadRow', () => {
  it.each(Object.keys(inputs))('are reported and counted, and change nothing: %s', (input) => {
    const faults = fc.array(fc.record({ at: fc.nat(), spoiler: fc.nat(spoilers[input].length - 1) }), { minLength: 1 });
    const property = fc.property(histories(family.reads, input), faults, fc.boolean(), (history, faults, codegen) => {
      const codes = [];
      const spoiled = history.rowByRow.map(({ changes, alive }, i) => {
        const here = faults.filter(({ at }) => alive.length > 0 && at % history.rowByRow.length === i);
        const bad = here.map(({ at, spoiler }) => spoilers[input][spoiler](alive[at % alive.length]));
        codes.push(...bad.map(([, code]) => code));
        return [...changes, ...bad.map(([change]) => change)];
      });
      const ticks = history.randomTicks.map(({ changes, alive }) => ({
        changes: spoiled.splice(0, changes.length).flat(),
        alive,
      }));

      const diverted = [];
      let counted = 0;
      const tables = runChecked(family, ticks, {
        ...inputs[input],
        codegen,
        onBadRow: (error) => diverted.push(error),
        onStats: (stats) => {
          counted = stats.badRows;
        },
      });
      expect(tables).toEqual(runChecked(family, history.randomTicks, inputs[input]));
      expect(diverted.every((error) => error instanceof BadRowError)).toBe(true);
      expect(diverted.map((error) => error.code).sort()).toEqual(codes.sort());
      expect(counted).toBe(codes.length);
    });
    fc.assert(property, settings(`bad rows ${input}`, 40));
  });

  it.each(['delete', 'update'])('do not include an undeclared %s, which fails the stream', (op) => {
    const row = { a: 'x', c: true };
    const ticks = [{ changes: [insert(row), op === 'delete' ? { op, row } : { op, previous: row, row }], alive: [] }];
    expect(() => runChecked(family, ticks, { onBadRow: () => {} })).toThrow(/retractions: true/);
  });
});
