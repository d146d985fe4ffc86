import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readBatches } from '../log/batches.ts';
import { recordBatch } from './record-batch.ts';

const sized = fc.constantFrom(63, 64, 8191, 8192).map((length) => 'x'.repeat(length));
const text = fc.option(fc.oneof(fc.string({ unit: 'grapheme' }), sized));
const headers = fc.dictionary(fc.constantFrom('a', 'é', ''), text, { noNullPrototype: true });
const textOf = (bytes) => bytes?.toString() ?? null;

it.each(['none', 'gzip', 'snappy', 'lz4'])('writes records that read back the same, with %s', (compression) => {
  const messages = fc.array(fc.record({ key: text, value: text, headers }), {
    minLength: 1,
    maxLength: 70,
    size: 'max',
  });
  fc.assert(
    fc.property(messages, (given) => {
      const { records, next } = readBatches(
        recordBatch(given, 1234, undefined, compression),
        { topic: 't', partition: 0, offset: 0 },
        [],
      );
      const read = records.slice().map((record) => ({
        key: textOf(record.key),
        value: textOf(record.value),
        headers: Object.fromEntries(Object.entries(record.headers).map(([name, value]) => [name, textOf(value)])),
      }));
      expect(read).toEqual(given);
      expect([next, records.last.timestamp]).toEqual([given.length, 1234]);
    }),
    { seed: 1, numRuns: 20 },
  );
});

it('has a checksum that shows a change to any byte that it covers', () => {
  const place = { topic: 't', partition: 3, offset: 0 };
  const batch = recordBatch([{ key: 'a', value: 'b' }], 1234);
  for (let at = 16; at < batch.length; at++) {
    const damaged = Buffer.from(batch);
    damaged[at] ^= 0x10;
    expect(() => readBatches(damaged, place, [])).toThrow('offset 0 of `t`, partition 3, does not match its checksum');
    expect(readBatches(Buffer.concat([batch, damaged]), place, []).next).toBe(1);
  }
});
