import { fileURLToPath } from 'node:url';
import { install } from '../../scripts/pnpm.mjs';
import { firstDifference } from '../answers.ts';
import { Child, compact, tableLine } from '../figures.ts';
import { salesSource } from '../sales.ts';
import type { Suite } from '../suite.ts';
import type { Report } from './libraries/contender.ts';
import { FEEDS, PASS_MS, ROWS, WORKLOADS } from './libraries/workloads.ts';

const MODULES = {
  rxcube: './rxcube.ts',
  loop: './loop.ts',
  'RxJS scan': './scan.ts',
  'db-ivm': '../../peers/db-ivm.ts',
  Perspective: '../../peers/perspective.ts',
  DuckDB: '../../peers/duckdb.ts',
};

const CONTENDER = new URL('libraries/contender.ts', import.meta.url);
const HEADINGS = [...FEEDS.map(({ name }) => name), ...FEEDS.map(({ name }) => `${name}, shuffled`)];
const print = (name: string, cells: readonly string[]): void => console.log(tableLine(name, cells, 17));

async function race(workload: string): Promise<void> {
  install(fileURLToPath(new URL('../peers', import.meta.url)));
  print('', [...HEADINGS, 'bytes a group']);
  const speeds = new Map<string, number[]>();
  let ours: Report | undefined;
  for (const [name, module] of Object.entries(MODULES)) {
    const report = await new Child(CONTENDER, { module, workload }, ['--expose-gc']).last<Report>();
    ours ??= report;
    if (report.feeds.length === 0) {
      print(name, ['cannot express it']);
      continue;
    }
    for (const [i, { answer }] of report.feeds.entries()) {
      const difference = firstDifference(new Map(ours.feeds[i].answer), new Map(answer));
      if (difference) throw new Error(`rxcube and ${name} disagree in "${HEADINGS[i]}" ${difference}.`);
    }
    speeds.set(
      name,
      report.feeds.map(({ speed }) => speed),
    );
    print(name, [
      ...report.feeds.map(({ speed, p99 }) => `${compact(speed)} ${compact(p99).padStart(8)}`),
      compact(report.bytesPerGroup),
    ]);
  }
  const printRatios = (label: string, names: readonly string[], atLeast: (feed: number) => number): void => {
    const ratios = speeds
      .get('rxcube')
      ?.map((speed, i) => speed / Math.max(...names.map((name) => speeds.get(name)?.[i] ?? 0)));
    print(label, ratios?.map((ratio, i) => `${ratio < atLeast(i) ? 'MISSED ' : ''}${compact(ratio)}x`) ?? []);
  };
  printRatios('/ best library', Object.keys(MODULES).slice(2), () => 1);
  if (speeds.has('db-ivm')) printRatios('/ db-ivm', ['db-ivm'], (i) => (i % FEEDS.length === 0 ? 50 : 1));
}

export default {
  description: `Changes a second, then the p99 of a tick in ms, by the size of a tick, over the first ${ROWS.toLocaleString('en')} of ${salesSource}.
A pass ends after ${PASS_MS} ms, which flatters the libraries that slow down as rows arrive.`,
  comparisons: [],
  scenarios: Object.keys(WORKLOADS).map((name) => ({ name, thorough: true, run: () => race(name) })),
} satisfies Suite;
