/**
 * npx tsx integration/redis/record-format.ts BUILD
 *
 * Records the fixtures of a format. BUILD is a checkout in which `npm run build` has been run: its `dist` stores the
 * state. A fixture that exists is never overwritten.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };
import tsconfig from '../../tsconfig.json' with { type: 'json' };

if (process.argv.length !== 3) throw new Error('Give the folder of the build that is to store the state.');
const build = resolve(process.argv[2]);
const root = fileURLToPath(new URL('../..', import.meta.url));

// The cases import `rxcube` by name, so they are run under a configuration in which that name leads to the build.
const paths = Object.fromEntries([
  ...Object.entries(tsconfig.compilerOptions.paths).map(([name, [source]]) => [name, [join(root, source)]]),
  ...Object.entries(manifest.exports).map(([name, file]) => [`rxcube${name.slice(1)}`, [join(build, file)]]),
]);
const folder = mkdtempSync(join(tmpdir(), 'rxcube-record-'));
const config = join(folder, 'tsconfig.json');
writeFileSync(
  config,
  JSON.stringify({ compilerOptions: { ...tsconfig.compilerOptions, paths }, include: [`${root}**/*`] }),
);
const script = fileURLToPath(new URL('record-cases.ts', import.meta.url));
const { status } = spawnSync(process.execPath, ['--import', 'tsx', script, join(build, manifest.bin.rxcube), folder], {
  env: { ...process.env, TSX_TSCONFIG_PATH: config },
  stdio: 'inherit',
});
rmSync(folder, { recursive: true });
process.exitCode = status ?? 1;
