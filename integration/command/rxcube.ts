import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { spawnOwned } from '../servers/server-process.ts';

const BIN = fileURLToPath(new URL('../../packages/cli/src/bin.ts', import.meta.url));

/** The command, run from its source. */
export class Command {
  stdout = '';
  stderr = '';
  readonly process: ChildProcess;
  readonly ended: Promise<{ code: number; stdout: string; stderr: string }>;

  constructor(args: readonly string[], env?: NodeJS.ProcessEnv) {
    this.process = spawnOwned(process.execPath, ['--import', 'tsx', BIN, ...args], env);
    for (const name of ['stdout', 'stderr'] as const) {
      this.process[name]?.setEncoding('utf8').on('data', (text) => {
        this[name] += text;
      });
    }
    // It may end without reading all its input.
    this.process.stdin?.on('error', () => {});
    this.ended = once(this.process, 'close').then(([code]) => ({ code, stdout: this.stdout, stderr: this.stderr }));
  }
}

export function rxcube(args: readonly string[], stdin = '', env?: NodeJS.ProcessEnv): Command['ended'] {
  const command = new Command(args, env);
  command.process.stdin?.end(stdin);
  return command.ended;
}
