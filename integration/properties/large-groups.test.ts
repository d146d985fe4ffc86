import fc from 'fast-check';
import { describe, it } from 'vitest';
import { everyAggregate } from './aggregate-families.ts';
import { histories, inputs, LONG } from './histories.ts';
import { runChecked } from './run.ts';
import { settings } from './settings.ts';

describe('groups of hundreds of rows', () => {
  it.each(Object.keys(inputs))('equal the batch result on the closure path: %s', (input) => {
    const property = fc.property(histories(everyAggregate.reads, input, LONG), (history) => {
      runChecked(everyAggregate, history.randomTicks, { ...inputs[input], codegen: false });
    });
    fc.assert(property, { ...settings(`large groups ${input}`, 1), endOnFailure: true });
  });
});
