import fc from 'fast-check';
import { describe, it } from 'vitest';
import type { Family } from './family.ts';
import { histories, type Input, inputs } from './histories.ts';
import { runChecked } from './run.ts';
import { settings } from './settings.ts';

/** Tests each family against the naive evaluator, for every kind of input, cut of ticks and execution path. */
export function describeAgainstBatch(families: readonly Family[], runs: number): void {
  for (const family of families) {
    describe(family.name, () => {
      it.each(Object.keys(inputs) as Input[])('equals the batch result after every tick: %s', (input) => {
        const property = fc.property(histories(family.reads, input), fc.boolean(), (history, codegen) => {
          runChecked(family, history.randomTicks, { ...inputs[input], codegen: true });
          runChecked(family, history.randomTicks, { ...inputs[input], codegen: false });
          runChecked(family, history.rowByRow, { ...inputs[input], codegen });
          runChecked(family, history.oneTick, { ...inputs[input], codegen });
        });
        fc.assert(property, settings(`${family.name} ${input}`, runs));
      });
    });
  }
}
