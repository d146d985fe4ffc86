import { type ChildProcess, fork } from 'node:child_process';
import type { Bound } from './suite.ts';

export function quantile(values: readonly number[], fraction: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(fraction * sorted.length))];
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

export function verdictOf(value: number, { atLeast, atMost }: Bound): string {
  if (atLeast === undefined && atMost === undefined) return '';
  const met = value >= (atLeast ?? 0) && value <= (atMost ?? Number.POSITIVE_INFINITY);
  return `${met ? 'met   ' : 'MISSED'} (${atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`})`;
}

export function printFigure(label: string, value: number, unit: string, bound: Bound = {}): void {
  const text = value.toLocaleString('en', { maximumSignificantDigits: 3 });
  console.log(`  ${label.padEnd(52)}${text.padStart(10)} ${unit.padEnd(10)}${verdictOf(value, bound)}`.trimEnd());
}

const children = new Set<ChildProcess>();
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
});

/** A script in a process of its own, which gets `input` as JSON in its first argument and answers with messages. */
export class Child {
  readonly process: ChildProcess;
  private readonly messages: unknown[] = [];
  private wake = (): void => {};
  private isGone = false;

  constructor(script: URL, input: unknown, nodeFlags: readonly string[] = []) {
    this.process = fork(script, [JSON.stringify(input)], { execArgv: [...process.execArgv, ...nodeFlags] });
    children.add(this.process);
    this.process.on('message', (message) => {
      this.messages.push(message);
      this.wake();
    });
    this.process.on('close', () => {
      this.isGone = true;
      this.wake();
    });
  }

  async next<T>(): Promise<T> {
    while (this.messages.length === 0) {
      if (this.isGone) throw new Error('A process of the benchmark ended early.');
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.messages.shift() as T;
  }

  /** Its next message, after which it is killed. */
  last<T>(): Promise<T> {
    return this.next<T>().finally(() => this.process.kill('SIGKILL'));
  }
}

export const peakMegabytes = (): number => (process.resourceUsage().maxRSS * 1024) / 1e6;

/** Needs the flag --expose-gc. */
export function liveBytes(): number {
  // Array buffers that one collection finds dead are only sure to be released by the next.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 }).format;

export function tableLine(name: string, cells: readonly string[], width = 14): string {
  return `  ${name.padEnd(16)}${cells.map((cell) => cell.padStart(width)).join('')}`;
}
