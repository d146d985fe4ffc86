import fc from 'fast-check';
import { aggregate, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { from, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { assertSameRows } from '../naive/tables.ts';
import { groupingFamilies } from './grouping-families.ts';
import { histories, inputs } from './histories.ts';
import { Replica } from './replica.ts';
import { settings } from './settings.ts';

describe('plain rows', () => {
  it.each(groupingFamilies)('give the batch result at any tick size: $name', (family) => {
    const streams = fc
      .constantFrom('append-only', 'primary key')
      .chain((input) => fc.tuple(fc.constant(input), histories(family.reads, input)));
    const property = fc.asyncProperty(streams, fc.constantFrom(1, 2, 7, 1024), async ([input, history], tickSize) => {
      const rows = history.oneTick[0].changes.map(({ row }) => Object.freeze(row));
      const alive = input === 'primary key' ? [...new Map(rows.map((row) => [row.id, row])).values()] : rows;
      const result$ = from(rows).pipe(family.operator({ ...inputs[input], tickSize, onWarning: () => {} }));

      const outputs = await lastValueFrom(result$.pipe(toArray()));
      expect(outputs.length).toBeLessThanOrEqual(Math.ceil(rows.length / tickSize));
      const replica = new Replica(family.naming);
      for (const output of outputs) replica.apply(output);
      assertSameRows(replica.rows.values(), family.expected(alive));
      assertSameRows(await lastValueFrom(result$.pipe(toRows()), { defaultValue: [] }), family.expected(alive));
    });
    return fc.assert(property, settings(`plain ${family.name}`, 8));
  });

  it.each([true, false])('show no negative zero in a key or a sum, with codegen %s', async (codegen) => {
    const sums = aggregate(['v'], { sum: F.sum('v') }, { codegen });
    expect(await lastValueFrom(from([{ v: -0 }]).pipe(sums, toRows()))).toEqual([{ v: 0, sum: 0 }]);
  });
});
