import { aggregate, changes, inserts, rollup, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { memoryStore } from 'rxcube/memory';
import { from, of } from 'rxjs';
import { beforeAll, describe, expect, it } from 'vitest';
import * as naive from '../naive/groupings.ts';
import { describeAgainstBatch } from './batch-suite.ts';
import { describeWithStore } from './store-suite.ts';

// The coarse sketch has so few registers that values share them, and a delete must uncover the runner-up.
const sketches = { fine: F.approxCountDistinct('text'), coarse: F.approxCountDistinct('level', 0.3) };

function freshRun(rows) {
  let result = {};
  of(inserts(rows))
    .pipe(aggregate([], sketches, { onWarning: () => {} }), toRows())
    .subscribe(([row]) => {
      result = row;
    });
  return result;
}

const family = {
  name: 'approxCountDistinct in a rollup, against a fresh append-only run of each group',
  reads: ['c', 'text', 'level'],
  operator: (options) => rollup(['c'], sketches, options),
  expected: (rows) => naive.rollup(rows, ['c'], freshRun),
};

describeAgainstBatch([family], 5);
describeWithStore([family], () => memoryStore(), 5);

// Recorded from Spark 4.0.1 over the last so many of the ids below 20,000. `corrected` holds the estimates between
// linear counting and five times the number of registers, which Spark adjusts from tables of measured bias.
describe.each([
  { type: 'BIGINT', rsd: 0.05, plain: { 20000: 19522, 10000: 10002, 100: 99, 10: 9 }, corrected: { 1000: 1041 } },
  { type: 'BIGINT', rsd: 0.1, plain: { 20000: 18211, 10000: 9233, 1000: 967, 10: 8 }, corrected: { 100: 95 } },
  { type: 'STRING', rsd: 0.05, plain: { 20000: 20827, 10000: 10029, 100: 100, 10: 10 }, corrected: { 1000: 1012 } },
  { type: 'STRING', rsd: 0.1, plain: { 20000: 18792, 10000: 9514, 1000: 996, 10: 10 }, corrected: { 100: 99 } },
  { type: 'DOUBLE', rsd: 0.05, plain: { 20000: 19102, 10000: 9421, 100: 98, 10: 10 }, corrected: { 1000: 938 } },
  { type: 'DOUBLE', rsd: 0.1, plain: { 20000: 20378, 10000: 10046, 1000: 1200, 10: 10 }, corrected: { 100: 99 } },
])('approxCountDistinct of $type at rsd $rsd, as rows are deleted', ({ type, rsd, plain, corrected }) => {
  const sizes = [20_000, 10_000, 1000, 100, 10];
  const estimates = {};

  beforeAll(() => {
    const value = { BIGINT: BigInt, STRING: (id) => `k${id}`, DOUBLE: (id) => id + 0.5 }[type];
    const rows = Array.from({ length: sizes[0] }, (_, id) => ({ v: value(id) }));
    const deletes = sizes
      .slice(1)
      .map((size, i) => changes(rows.slice(-sizes[i], -size).map((row) => ({ op: 'delete', row }))));
    const estimate = aggregate([], { size: F.count(), n: F.approxCountDistinct('v', rsd) }, { retractions: true });
    return from([inserts(rows), ...deletes])
      .pipe(estimate, toRows())
      .forEach(([{ size, n }]) => {
        estimates[size] = n;
      });
  });

  it('gives what Spark gives for small and large counts', () => expect(estimates).toMatchObject(plain));
  it('is within one standard error of Spark where Spark corrects its bias from tables', () => {
    for (const [size, spark] of Object.entries(corrected))
      expect(Math.abs(estimates[size] / spark - 1)).toBeLessThan(rsd);
  });
});
