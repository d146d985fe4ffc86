import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'rxcube-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function run(cwd, command, ...args) {
  const shell = command === 'npm' && process.platform === 'win32';
  try {
    return (await promisify(execFile)(command, args, { cwd, shell })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

const consumer = `
import { aggregate, QueryError, rollup, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { memoryStore } from 'rxcube/memory';
import { from, lastValueFrom } from 'rxjs';

const sales$ = from([
  { city: 'Oslo', year: 2024, amount: 1 },
  { city: 'Oslo', year: 2025, amount: 2 },
  { city: 'Lima', year: 2025, amount: 4 },
]);
const rows = await lastValueFrom(
  sales$.pipe(rollup(['city', 'year'], { amount: F.sum('amount') }, { store: memoryStore() }), toRows()),
);
const amounts: (number | null)[] = rows.map((row) => row.amount);

export function mistakes() {
  // @ts-expect-error
  sales$.pipe(rollup(['town'], { n: F.count() }));
  // @ts-expect-error
  return rows[0].missing;
}

let sharesClasses = false;
try {
  sales$.pipe(aggregate([], { n: F.approxCountDistinct('city', -1) }));
} catch (error) {
  sharesClasses = error instanceof QueryError;
}

console.log(JSON.stringify({ rows: rows.map((row, i) => [row.city, row.year, amounts[i]]), sharesClasses }));
`;

const sources = {
  'the packed tarball': async () => {
    await run(root, 'npm', 'pack', '--pack-destination', scratch);
    return join(
      scratch,
      readdirSync(scratch).find((file) => file.endsWith('.tgz')),
    );
  },
  'the git URL': async () => `git+${pathToFileURL(root).href.replace(/\/$/, '')}`,
};

describe.each(Object.entries(sources))('rxcube installed from %s', (name, source) => {
  const project = join(scratch, name.replaceAll(' ', '-'));
  const installed = join(project, 'node_modules/rxcube');

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
    await run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', await source());
  }, 600_000);

  it('compiles a strict consumer against its types, and runs its rollup', async () => {
    writeFileSync(join(project, 'main.ts'), consumer);
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    await run(project, process.execPath, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'main.ts');

    const { rows, sharesClasses } = JSON.parse(await run(project, process.execPath, 'main.js'));
    expect(rows.sort()).toEqual(
      [
        ['Oslo', 2024, 1],
        ['Oslo', 2025, 2],
        ['Oslo', null, 3],
        ['Lima', 2025, 4],
        ['Lima', null, 4],
        [null, null, 7],
      ].sort(),
    );
    expect(sharesClasses).toBe(true);
  });

  it('runs the command, and loads every entry', async () => {
    writeFileSync(join(project, 'rows.csv'), 'k,v\na,1\na,2\n');
    const bin = join(installed, 'dist/command/rxcube.js');
    expect(
      await run(project, process.execPath, bin, 'run', 'SELECT sum(v) AS s FROM t', 'rows.csv', '--format', 'csv'),
    ).toBe('s\n3\n');
    const script = `for (const entry of ['client', 'kafka', 'redis', 'sql']) await import('rxcube/' + entry);
const server = await (await import('rxcube/server')).serve({});
console.log((await fetch(server.url + 'page.js')).status);
await server.close();`;
    expect(await run(project, process.execPath, '--input-type=module', '-e', script)).toBe('200\n');
  });

  it('passes publint', async () => {
    const { messages } = await publint({ pkgDir: installed, pack: false, level: 'warning' });
    expect(messages).toEqual([]);
  });

  it('ships its licence, source maps and public types only', () => {
    const files = readdirSync(installed, { recursive: true }).map((file) => file.replaceAll('\\', '/'));
    const stray = files.filter((file) => !/^(dist|node_modules|LICENSE$|README\.md$|package\.json$)/.test(file));
    expect(stray).toEqual([]);
    expect(files).toContain('LICENSE');

    const read = (suffix) =>
      files
        .filter((file) => file.startsWith('dist') && file.endsWith(suffix))
        .map((file) => readFileSync(join(installed, file), 'utf8'));
    expect(read('.js.map').join()).toContain('packages/core/src/errors.ts');
    expect(read('.d.ts').join()).not.toContain('@internal');
  });
});
