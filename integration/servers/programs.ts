import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function onPath(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

function installFromDebian(name: string): void {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  console.error(`Installing the Debian package ${name}, which the tests need.`);
  for (const words of [['update'], ['install', '--yes', '--no-install-recommends', name]]) {
    const [command, ...args] = [...asRoot, 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300', ...words];
    spawnSync(command, args, { stdio: 'ignore', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  }
}

/** The path of a program that the tests need, under any of its names. Where apt can, it is installed if missing. */
export function obtain(names: readonly string[], debianPackage: string): string {
  const find = (): string | undefined => names.map(onPath).find(Boolean);
  if (find() === undefined && onPath('apt-get')) installFromDebian(debianPackage);
  const path = find();
  if (path !== undefined) return path;
  throw new Error(`The tests need ${names[0]} on the PATH. On Debian, run: sudo apt-get install ${debianPackage}`);
}

export const redisProgram = (): string => obtain(['redis-server'], 'redis-server');

export const chromiumProgram = (): string => obtain(['chromium', 'chromium-browser', 'google-chrome'], 'chromium');

let docker: boolean | undefined;

/** Whether servers can run in containers. RXCUBE_DOCKER=0 says not to. */
export function dockerAnswers(): boolean {
  docker ??=
    process.env.RXCUBE_DOCKER !== '0' &&
    spawnSync('docker', ['info'], { stdio: 'ignore', timeout: 10_000 }).status === 0;
  return docker;
}
