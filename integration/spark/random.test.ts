import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { differenceOf, RECORDED, randomCase } from './random-cases.ts';

const recorded = readFileSync(RECORDED, 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

it.each(recorded)("gives Spark's recorded answer to random query %i", (seed, digest, answer) => {
  const each = randomCase(seed);
  expect(each.digest, 'The generator has changed. Run: npm run test:spark -- --record').toBe(digest);
  expect(differenceOf(each, answer)).toBeUndefined();
});
