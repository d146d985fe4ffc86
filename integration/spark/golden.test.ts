import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeShared, sharedPath } from '../shared.ts';
import { playGolden, printedAnswer, WITHOUT_ANSI } from './golden.ts';
import { digestOf } from './random-cases.ts';

describeShared("Spark's own SQL tests", () => {
  it('gives no wrong answer, and the counts that the docs state', () => {
    const corrections = JSON.parse(readFileSync(WITHOUT_ANSI, 'utf8'));
    const correct = (statement) => corrections[digestOf(statement)] && printedAnswer(corrections[digestOf(statement)]);
    const files = readdirSync(sharedPath('spark-golden'));
    const verdicts = files.flatMap((file) => playGolden(sharedPath(`spark-golden/${file}`), correct));
    const having = (wanted) => verdicts.filter(({ outcome }) => outcome === wanted);
    expect(having('wrong')).toEqual([]);
    const page = readFileSync(new URL('../../docs/sql.md', import.meta.url), 'utf8');
    expect(page).toContain(`${verdicts.length} statements`);
    for (const outcome of ['matched', 'rejected', 'unsupported'])
      expect(page).toContain(`| ${outcome} | ${having(outcome).length} |`);
  });
});
