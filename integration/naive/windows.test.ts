import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { windowCases } from './window-cases.ts';

const lines = readFileSync(new URL('window-answers.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n');
const answers = new Map(lines.map((line) => JSON.parse(line)).map(({ sql, rows }) => [sql, rows]));

describe('the naive window evaluator gives what Spark recorded', () => {
  it.each(windowCases.map((each) => [each.sql.replace(/ FROM .*? (t\(i, k, v\)|e\(ms\)\))/, ''), each]))(
    '%s',
    (_, { sql, naive }) => {
      expect(naive().sort()).toEqual(answers.get(sql));
    },
  );
});
