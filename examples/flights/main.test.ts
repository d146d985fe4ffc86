import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

it('prints the final totals once, as plain text, when no terminal is attached', () => {
  const main = fileURLToPath(new URL('main.ts', import.meta.url));
  const output = execFileSync(process.execPath, ['--import', 'tsx', main], { encoding: 'utf8' });

  const data = join(createRequire(import.meta.url).resolve('vega-datasets'), '../../data/flights-20k.json');
  const flights = JSON.parse(readFileSync(data, 'utf8'));
  const expected = (rows) => [
    rows.length.toLocaleString('en'),
    (rows.reduce((sum, { delay }) => sum + delay, 0) / rows.length).toFixed(1),
    String(Math.max(...rows.map(({ delay }) => delay))),
    `${((100 * rows.filter(({ delay }) => delay >= 15).length) / rows.length).toFixed(1)}%`,
  ];
  const printed = (label) =>
    output
      .split('\n')
      .filter((line) => line.includes(label))
      .map((line) => line.match(/-?\d[\d,.%]*/g));

  expect(printed('All flights')).toEqual([expected(flights)]);
  expect(printed('LAX')).toEqual([expected(flights.filter(({ origin }) => origin === 'LAX'))]);
  expect(output).not.toContain('\u001b');
});
