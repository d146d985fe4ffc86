import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { retailPath } from '../../integration/retail.ts';
import { median, printFigure } from '../figures.ts';
import type { Suite } from '../suite.ts';

const ROLLUP =
  'SELECT to_date(InvoiceDate) AS day, Country, count(*) AS n, sum(Quantity), avg(UnitPrice) FROM t GROUP BY ROLLUP(1, 2) ORDER BY n';
const BIN = fileURLToPath(new URL('../../dist/command/rxcube.js', import.meta.url));

/** udsv at its fastest: the whole text at once, into arrays of strings that are counted and not kept. */
const PARSE = `const { inferSchema, initParser } = require('udsv');
const text = require('node:fs').readFileSync(process.argv[1], 'utf8');
let n = 0;
initParser(inferSchema(text)).stringArrs(text, () => { n++; });
console.log(n);`;

async function retailRollup(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'rxcube-bench-'));
  const file = join(folder, 'retail.csv');
  writeFileSync(file, gunzipSync(readFileSync(retailPath)));
  const timed = (...args: string[]): number => {
    const started = performance.now();
    if (!execFileSync(process.execPath, args).includes('541909'))
      throw new Error(`${args[0]} did not count every row.`);
    return performance.now() - started;
  };
  const rounds = Array.from({ length: 9 }, () => [timed('-e', PARSE, file), timed(BIN, 'run', ROLLUP, file)]);
  const [parse, command] = [0, 1].map((i) => median(rounds.map((round) => round[i])));
  printFigure('udsv, parsing alone', parse, 'ms');
  printFigure('rxcube run', command, 'ms');
  printFigure('time, rxcube run / udsv', command / parse, 'x', { atMost: 1.5 });
  rmSync(folder, { recursive: true });
}

export default {
  description: 'Whole processes over the Online Retail CSV file, taking turns; the median of nine.',
  comparisons: [],
  scenarios: [{ name: 'rollup(day, Country)', run: retailRollup }],
} satisfies Suite;
