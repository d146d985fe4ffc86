/** Asks real Spark for the answers that scalars.test.ts replays: `npx tsx integration/spark/record-scalars.ts`. */
import { writeFileSync } from 'node:fs';
import { type Answer, askSpark } from './oracle.ts';
import { keyOf, nameStatement, valueStatement } from './scalar-case.ts';
import { NAME_CASES, SCALAR_CASES } from './scalar-cases.ts';

const statements = [...SCALAR_CASES.map(valueStatement), ...NAME_CASES.map(nameStatement)];

function recordOf(answer: Answer, index: number): unknown[] {
  const key = keyOf(statements[index]);
  if ('error' in answer) return [key, 'error', answer.error];
  const [[name, type]] = answer.columns;
  return index < SCALAR_CASES.length ? [key, type, answer.rows[0][0]] : [key, 'name', name];
}

const lines = askSpark(statements).map((answer, index) => `${JSON.stringify(recordOf(answer, index))}\n`);
writeFileSync(new URL('scalar-answers.jsonl', import.meta.url), lines.join(''));
console.log(`Recorded ${lines.length} answers.`);
