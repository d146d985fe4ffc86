import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const running = new Set<ChildProcess>();

process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

/** Starts a process that does not outlive this one. */
export function spawnOwned(command: string, args: readonly string[], env?: NodeJS.ProcessEnv): ChildProcess {
  const child = spawn(command, args, { env: { ...process.env, ...env } });
  running.add(child);
  child.on('exit', () => running.delete(child));
  return child;
}

export async function killed(child: ChildProcess | undefined, signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
  if (child === undefined || !running.has(child)) return;
  child.kill(signal);
  await once(child, 'exit');
}

/** A server on this machine, which a test can crash and start again. */
export class ServerProcess {
  private child: ChildProcess | undefined;

  /** @param ready What it prints once it takes connections. */
  constructor(
    private readonly command: string,
    private readonly args: readonly string[],
    private readonly ready: RegExp,
  ) {}

  get pid(): number | undefined {
    return this.child?.pid;
  }

  start(): Promise<void> {
    const child = spawnOwned(this.command, this.args);
    this.child = child;
    let log = '';
    return new Promise((resolve, reject) => {
      const read = (chunk: Buffer): void => {
        log = (log + chunk).slice(-100_000);
        if (this.ready.test(log)) resolve();
      };
      child.stdout?.on('data', read);
      child.stderr?.on('data', read);
      child.on('error', reject);
      child.on('exit', () => reject(new Error(`${this.command} ended before it was ready:\n${log.slice(-3000)}`)));
    });
  }

  kill(signal?: NodeJS.Signals): Promise<void> {
    return killed(this.child, signal);
  }
}
