import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Some files, compiled with the project's own settings. */
export function programOf(files: readonly string[]): ts.Program {
  const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile);
  return ts.createProgram(files, { ...ts.parseJsonConfigFileContent(config, ts.sys, root).options, checkJs: false });
}
