import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readBatches } from '../log/batches.ts';
import { recordBatch } from './record-batch.ts';

const sized = fc.constantFrom(63, 64, 8191, 8192).map((length) => 'x'.repeat(length));
const text = fc.option(fc.oneof(fc.string({ unit: 'grapheme' }), sized));
const headers = fc.dictionary(fc.constantFrom('a', 'é', ''), text, { noNullPrototype: true });
const textOf = (bytes) => bytes?.toString() ?? null;

it('writes records that read back the same', () => {
  const messages = fc.array(fc.record({ key: text, value: text, headers }), {
    minLength: 1,
    maxLength: 70,
    size: 'max',
  });
  fc.assert(
    fc.property(messages, (given) => {
      const { records, next } = readBatches(recordBatch(given, 1234), { topic: 't', partition: 0, offset: 0 }, []);
      const read = records.slice().map((record) => ({
        key: textOf(record.key),
        value: textOf(record.value),
        headers: Object.fromEntries(Object.entries(record.headers).map(([name, value]) => [name, textOf(value)])),
      }));
      expect(read).toEqual(given);
      expect([next, records.last.timestamp]).toEqual([given.length, 1234]);
    }),
    { seed: 1, numRuns: 50 },
  );
});
