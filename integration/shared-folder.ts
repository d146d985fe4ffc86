import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = resolve(process.env.RXCUBE_SHARED || fileURLToPath(new URL('../../shared', import.meta.url)));

/** The absolute path of a file in the folder of third-party data: `RXCUBE_SHARED` if set, else `../shared`. */
export function sharedPath(relative: string): string {
  return join(folder, relative);
}

export function hasShared(): boolean {
  return existsSync(folder);
}

export function missingSharedReason(): string {
  return `There is no folder at ${folder}: set RXCUBE_SHARED to the folder of reference data (see docs/contributing.md).`;
}
