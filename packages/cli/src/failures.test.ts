import { expect, it } from 'vitest';
import { withKafkaFlags } from './failures.ts';

it.each([
  ["To go on, pass onOffsetsLost: 'skip'.", 'To go on, pass --on-offsets-lost skip.'],
  ['partitions must be a whole number.', '--partitions must be a whole number.'],
  ['outputKey needs a toTopic. Use another name.', '--output-key needs a --to-topic. Use another --name.'],
  [
    'There is no topic `toTopic`, and its partitions must exist.',
    'There is no topic `toTopic`, and its partitions must exist.',
  ],
])('names flags in %s', (message, expected) => expect(withKafkaFlags(message)).toBe(expected));
