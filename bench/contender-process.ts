import { type ChildProcess, fork } from 'node:child_process';
import type { Contender } from './suite.ts';
import type { Requests } from './worker.ts';

type Reply<R extends keyof Requests> = Awaited<ReturnType<Requests[R]>>;

/** A contender in a process of its own, so that no other shapes its heap or its compiled code. */
export class ContenderProcess {
  readonly contender: Contender;
  readonly #child: ChildProcess;
  readonly #ready: Promise<unknown>;

  constructor(suite: string, comparison: string, contender: Contender) {
    this.contender = contender;
    this.#child = fork(new URL('worker.ts', import.meta.url), [suite, comparison, contender.name], {
      execArgv: [...process.execArgv, '--expose-gc'],
      serialization: 'advanced',
    });
    this.#ready = this.#nextMessage();
  }

  async ask<R extends keyof Requests>(request: R): Promise<Reply<R>> {
    await this.#ready;
    this.#child.send(request);
    return (await this.#nextMessage()) as Reply<R>;
  }

  stop(): void {
    this.#child.kill();
  }

  #nextMessage(): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const fail = (code: number | null, signal: string | null): void =>
        reject(new Error(`The process of ${this.contender.name} ended early (${signal ?? `exit code ${code}`}).`));
      this.#child.once('exit', fail).once('message', (message) => {
        this.#child.off('exit', fail);
        resolve(message);
      });
    });
  }
}
