import { fileURLToPath } from 'node:url';
import { install } from '../../scripts/pnpm.mjs';
import { firstDifference } from '../answers.ts';
import { Child, verdictOf } from '../figures.ts';
import { salesSource } from '../sales.ts';
import type { Suite } from '../suite.ts';
import type { Measured } from './libraries/contender.ts';
import { FEEDS, WORKLOADS } from './libraries/workloads.ts';

const MODULES = {
  rxcube: './rxcube.ts',
  'RxJS scan': './scan.ts',
  'db-ivm': '../../peers/db-ivm.ts',
  Perspective: '../../peers/perspective.ts',
  DuckDB: '../../peers/duckdb.ts',
};

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 2 }).format;
const line = (name: string, cells: readonly string[]): string =>
  `  ${name.padEnd(14)}${cells.map((cell) => cell.padStart(22)).join('')}`;

async function race(workload: string): Promise<void> {
  install(fileURLToPath(new URL('../peers', import.meta.url)));
  console.log(
    line(
      '',
      FEEDS.map(({ name }) => name),
    ),
  );
  let ours: Measured[] = [];
  const best = FEEDS.map(() => 0);
  for (const [name, module] of Object.entries(MODULES)) {
    const results = await new Child(new URL('libraries/contender.ts', import.meta.url), { module, workload }).last<
      Measured[]
    >();
    if (name === 'rxcube') ours = results;
    for (const [i, { answer, speed }] of results.entries()) {
      const difference = firstDifference(new Map(ours[i].answer), new Map(answer));
      if (difference) throw new Error(`rxcube and ${name} disagree ${difference}.`);
      if (name !== 'rxcube') best[i] = Math.max(best[i], speed);
    }
    const cells = results.map(({ speed, p99 }) => `${compact(speed)}/s ${compact(p99).padStart(6)} ms`);
    console.log(line(name, cells.length > 0 ? cells : ['cannot express it']));
  }
  console.log(
    line(
      'rxcube / best',
      ours.map(
        ({ speed }, i) =>
          `${(speed / best[i]).toFixed(2)}x ${verdictOf(speed / best[i], { atLeast: 1 }).split(' ')[0]}`,
      ),
    ),
  );
}

export default {
  description: `Rows a second, and the p99 of a tick, over the start of ${salesSource}: ${FEEDS.map(({ name, rows }) => `${rows} for "${name}"`).join(', ')}.
The peers that recompute slow down as rows arrive, so a short input flatters them.`,
  comparisons: [],
  scenarios: Object.keys(WORKLOADS).map((name) => ({ name, thorough: true, run: () => race(name) })),
} satisfies Suite;
