import { constants } from 'node:os';
import type { Stderr } from './stderr.ts';
import type { Stdout } from './stdout.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** A wrapper such as npx passes on the signal that its whole process group has just had. That is no second request. */
const ECHO_MS = 200;
const SLOW_MS = 2000;

/** A request to end a run early: a signal, or the reader of stdout leaving. A second signal ends the process at once. */
export class Stop {
  /** The signal, if it was one. */
  cause: (typeof SIGNALS)[number] | undefined;
  private readonly controller = new AbortController();
  private askedAt = 0;

  constructor(stdout: Stdout, stderr: Stderr) {
    stdout.closed.addEventListener('abort', () => this.controller.abort());
    for (const name of SIGNALS) {
      process.on(name, () => {
        if (this.cause) {
          if (performance.now() - this.askedAt > ECHO_MS) process.exit(this.exitCode);
          return;
        }
        this.cause = name;
        this.askedAt = performance.now();
        this.controller.abort();
        setTimeout(() => stderr.say('Still finishing. Signal again to quit at once.'), SLOW_MS).unref();
      });
    }
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Lets go of whatever still waits for input. */
  finish(): void {
    this.controller.abort();
  }

  /** As a shell reports a process that the signal killed. */
  get exitCode(): number {
    return this.cause ? 128 + constants.signals[this.cause] : 0;
  }
}
