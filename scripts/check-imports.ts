import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import ts from 'typescript';
import { importViolations } from './import-rules.ts';
import { root } from './pnpm.mjs';

const sources = ['packages/*/src', 'state/*/src', 'connectors/*/src'];
const files = ts.sys.readDirectory(root, ['.ts', '.tsx'], ['**/*.test.ts', '**/*.test-d.ts'], sources);
const violations = files.flatMap((file) =>
  importViolations(relative(root, file).replaceAll(sep, '/'), readFileSync(file, 'utf8')),
);

for (const violation of violations) console.error(violation);
console.log(`Checked the imports of ${files.length} files: ${violations.length} forbidden.`);
process.exitCode = violations.length > 0 ? 1 : 0;
