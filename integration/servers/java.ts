import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { obtain } from './programs.ts';

const CACHE = fileURLToPath(new URL('../../node_modules/.cache/java/', import.meta.url));

export const javaProgram = (): string => obtain(['java'], 'default-jdk-headless');

/** A folder made once from a file's content. Test files run side by side, so it gets its name only when it is whole. */
function madeFrom(source: URL, make: (folder: string) => void): string {
  const folder = join(CACHE, createHash('sha256').update(readFileSync(source)).digest('hex').slice(0, 16));
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    make(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** The class path of a POM's dependencies. */
export function jarsOf(pom: URL): string {
  const fetch = (folder: string): void => {
    console.error(`Fetching the jars in ${fileURLToPath(pom)} with Maven.`);
    const args = ['-q', '-B', '-f', fileURLToPath(pom), 'dependency:copy-dependencies', `-DoutputDirectory=${folder}`];
    execFileSync(obtain(['mvn'], 'maven'), args, { stdio: ['ignore', 2, 2] });
  };
  return join(madeFrom(pom, fetch), '*');
}

/** The class path of one compiled source file and its jars. */
export function compiled(source: URL, jars: string): string {
  const compile = (folder: string): void => {
    execFileSync(
      obtain(['javac'], 'default-jdk-headless'),
      ['-proc:none', '-cp', jars, '-d', folder, fileURLToPath(source)],
      { stdio: ['ignore', 2, 2] },
    );
  };
  return madeFrom(source, compile) + delimiter + jars;
}
