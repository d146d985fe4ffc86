import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { outOfMemory } from '@rxcube/core';
import { beforeAll, describe, expect, it } from 'vitest';
import { rxcube } from '../command/rxcube.ts';

const SMALL_HEAP = '--max-old-space-size=96';
const WORKLOAD = fileURLToPath(new URL('workload.ts', import.meta.url));

const FAILURES = {
  cube: /^The aggregation that gives \(c0, c1, c2, c3, …, n\).* fewer than its 4,096 grouping sets.* fewer rows at a time/,
  storedCube: /^The aggregation that gives \(c0, .* lower memoryLimit/,
  sliding: /^The aggregation that gives \(id, window, n\).* a longer slide, or a watermark with emit 'close'/,
  closingPanes: /^The aggregation that gives \(id, n\)/,
  changedRows: /^The window or limit/,
  projectedRows: /^The aggregation/,
  groups: /^The aggregation that gives \(id, mean\).* a store/,
  wideGroups: /^The aggregation that gives \(id, note\)/,
  distinct: /^The aggregation that gives \(n\)/,
  partition: /^The window or limit that gives \(id, before\)/,
  sessions: /^The aggregation by session/,
  primaryKey: /^The index of the input, kept for its primary key/,
  table: /^The table that toRows keeps.* read the changes instead/,
};

describe('in one process with a small heap', () => {
  let outcomes;
  beforeAll(async () => {
    const names = [...Object.keys(FAILURES), 'churn'];
    const { stdout } = await promisify(execFile)(process.execPath, [SMALL_HEAP, '--import', 'tsx', WORKLOAD, ...names]);
    outcomes = Object.fromEntries(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    );
  }, 180_000);

  it.each(Object.entries(FAILURES))('%s fails with an error that names the step and the remedy', (name, message) => {
    expect(outcomes[name]).toMatch(/^OUT_OF_MEMORY: .* heap of 96 MB\. .*--max-old-space-size=384\.$/);
    expect(outcomes[name].replace('OUT_OF_MEMORY: ', '')).toMatch(message);
  });

  it('a query that fits runs to its end, whatever garbage it and those have made', () => {
    expect(outcomes.churn).toBe('done');
  });
});

describe('the command', () => {
  const run = (text, rows, ...flags) => {
    const input = Array.from({ length: rows }, (_, id) => `{"id":${id},"ts":${id}}\n`).join('');
    return rxcube(['run', text, '--input-format', 'jsonl', ...flags], input, { NODE_OPTIONS: SMALL_HEAP });
  };

  it('names its own flags', async () => {
    const { code, stderr } = await run(
      "SELECT id, count(*) FROM t GROUP BY id, window(ts, '1 day', '10 seconds')",
      1000,
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(/EMIT ON CLOSE; or give it --redis.* --memory/)]);
  });

  it('refuses a result that it cannot keep', async () => {
    const { code, stderr } = await run("SELECT id, upper(lpad(id, 200, 'x')) AS a, array(id, ts) AS b FROM t", 400_000);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/The result, with .* pass --changes/)]);
  });

  it('refuses a table that it cannot lay out', async () => {
    const { code, stderr } = await run(`SELECT id, '${'x'.repeat(900)}' AS a FROM t`, 100_000);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/The text of 100,000 rows .* pass --format csv/)]);
  });
});

it("explains V8's limits on one collection, and no other error", () => {
  const explained = (error) => outOfMemory(error, () => ['The result', 'You can keep less.']);
  expect(explained(new RangeError('Map maximum size exceeded'))).toMatchObject({
    code: 'OUT_OF_MEMORY',
    message: 'The result is more than JavaScript can hold in one piece (Map maximum size exceeded). You can keep less.',
  });
  const other = new RangeError('Invalid time value');
  expect(explained(other)).toBe(other);
});
