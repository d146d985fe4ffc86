import fc from 'fast-check';
import kafkajs from 'kafkajs';
import { expect, it } from 'vitest';
import { partitionOfKey } from './partitioner.ts';

it("agrees with kafkajs's port of Java's partitioner", () => {
  const choose = kafkajs.Partitioners.DefaultPartitioner();
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.integer({ min: 1, max: 100 }), (key, count) => {
      const partitionMetadata = Array.from({ length: count }, (_, partitionId) => ({ partitionId, leader: 0 }));
      expect(partitionOfKey(key, count)).toBe(choose({ topic: 't', partitionMetadata, message: { key } }));
    }),
    { seed: 1, numRuns: 300 },
  );
});
