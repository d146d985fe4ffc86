// `npm run test:spark`: compares random queries with real Spark. With --record, also saves the answers that `npm test` replays.
import { readdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { sharedPath } from '../shared-folder.ts';
import { playGolden, WITHOUT_ANSI } from './golden.ts';
import { askSpark } from './oracle.ts';
import { differenceOf, digestOf, QUERIES_PER_TABLE, RECORDED, randomCase } from './random-cases.ts';

const RECORDED_COUNT = 300;

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '2000' },
    from: { type: 'string', default: '0' },
    record: { type: 'boolean' },
  },
});
const seeds = Array.from({ length: Number(values.count) }, (_, i) => Number(values.from) + i);
const cases = seeds.map(randomCase);
const startsTable = (i: number): boolean => i === 0 || seeds[i] % QUERIES_PER_TABLE === 0;
const statements = cases.flatMap(({ text, table }, i) =>
  startsTable(i) ? [{ sql: table.view }, { sql: text }] : [{ sql: text }],
);
const answers = askSpark(statements).filter((_, i) => !statements[i].sql.startsWith('CREATE'));

const differences = cases.flatMap((each, i) => {
  const difference = differenceOf(each, answers[i]);
  return difference ? [`Seed ${seeds[i]}: ${difference}\n`] : [];
});
const refused = answers.filter((answer) => 'error' in answer).length;
console.log(
  `${differences.join('\n')}${cases.length} queries, of which Spark refused ${refused}; ${differences.length} differ.`,
);
process.exitCode = differences.length > 0 ? 1 : 0;

if (values.record) {
  const lines = cases
    .slice(0, RECORDED_COUNT)
    .map(({ digest }, i) => `${JSON.stringify([seeds[i], digest, answers[i]])}\n`);
  writeFileSync(RECORDED, lines.join(''));
  const corrections: Record<string, unknown> = {};
  for (const file of readdirSync(sharedPath('spark-golden'))) {
    for (const { statement, outcome, views = [] } of playGolden(sharedPath(`spark-golden/${file}`))) {
      if (outcome === 'wrong')
        corrections[digestOf(statement)] = askSpark([...views, statement].map((sql) => ({ sql }))).at(-1);
    }
  }
  writeFileSync(WITHOUT_ANSI, `${JSON.stringify(corrections)}\n`);
}
