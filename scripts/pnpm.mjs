// Plain JavaScript with no dependency, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs the pnpm that package.json names, with its output on stderr. Ends this process if it fails.
 * @param {string[]} args
 * @param {string} cwd
 */
export function pnpm(args, cwd = root) {
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const { status, error } = spawnSync('npx', ['--yes', '--prefer-offline', packageManager, ...args], {
    cwd,
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1', npm_config_update_notifier: 'false' },
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Installs what the folder's lock file lists, unless pnpm's record of the last install already matches it.
 * @param {string} folder The root, or a folder outside the workspace with a lock file of its own.
 */
export function install(folder, { force = false } = {}) {
  const record = join(folder, 'node_modules/.pnpm/lock.yaml');
  const wanted = readFileSync(join(folder, 'pnpm-lock.yaml'), 'utf8');
  // A plain `npm install` changes the tree without touching pnpm's record, so what it left is replaced.
  if (existsSync(join(folder, 'node_modules/.package-lock.json')))
    rmSync(join(folder, 'node_modules'), { recursive: true });
  if (!force && existsSync(record) && readFileSync(record, 'utf8') === wanted) return;
  const flags = ['--frozen-lockfile', '--ignore-scripts', '--config.confirm-modules-purge=false'];
  pnpm(['install', ...flags, ...(folder === root ? [] : ['--ignore-workspace'])], folder);
}
