import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const PYSPARK_VERSION = '4.0.1';

export interface Statement {
  readonly sql: string;
  readonly timeZone?: string;
}

/** Values are tagged JSON, which `decode` from the core reads. */
export type Answer =
  | { readonly columns: readonly (readonly [name: string, type: string])[]; readonly rows: readonly unknown[][] }
  | { readonly error: string };

function beside(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** The interpreter that RXCUBE_PYTHON names, or else a virtual environment with PySpark, made on first use. */
function python(): string {
  const named = process.env.RXCUBE_PYTHON;
  if (named) return named.includes('/') ? resolve(named) : named;
  const home = beside(`../../node_modules/.cache/pyspark-${PYSPARK_VERSION}`);
  const interpreter = join(home, 'bin', 'python');
  const installed = join(home, 'installed');
  if (!existsSync(installed)) {
    execFileSync('python3', ['-m', 'venv', home], { stdio: 'inherit' });
    execFileSync(interpreter, ['-m', 'pip', 'install', `pyspark==${PYSPARK_VERSION}`], { stdio: 'inherit' });
    writeFileSync(installed, '');
  }
  return interpreter;
}

/** Runs the statements, in order, in one session of real Spark. Needs Python 3 and Java 17 or later. */
export function askSpark(statements: readonly Statement[]): Answer[] {
  const folder = mkdtempSync(join(tmpdir(), 'rxcube-spark-'));
  try {
    writeFileSync(join(folder, 'statements.json'), JSON.stringify(statements));
    execFileSync(python(), [beside('oracle.py'), 'statements.json', 'answers.json'], { cwd: folder, stdio: 'inherit' });
    return JSON.parse(readFileSync(join(folder, 'answers.json'), 'utf8'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
