// Asks real Spark each of the window cases, and writes its answers beside this file. Run it with tsx.
import { writeFileSync } from 'node:fs';
import { askSpark } from '../spark/oracle.ts';
import { windowCases } from './window-cases.ts';

const lines = askSpark(windowCases.map(({ sql }) => ({ sql }))).map((answer, i) => {
  const { sql } = windowCases[i];
  if ('error' in answer) throw new Error(`Spark refused ${sql}: ${answer.error}`);
  return `${JSON.stringify({ sql, rows: answer.rows.flat().sort() })}\n`;
});
writeFileSync(new URL('window-answers.jsonl', import.meta.url), lines.join(''));
