// Usage: node scripts/setup.mjs [--force] [TASK...]. Installs the workspace if needed, then runs turbo's tasks.
import { parseArgs } from 'node:util';
import { install, pnpm, root } from './pnpm.mjs';

const { values, positionals: tasks } = parseArgs({ options: { force: { type: 'boolean' } }, allowPositionals: true });

install(root, values);
if (tasks.length > 0) pnpm(['exec', 'turbo', 'run', ...tasks, '--continue', '--output-logs=errors-only']);
