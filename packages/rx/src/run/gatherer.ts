import { Batch, type Row } from '@rxcube/core';
import type { Observer, Subscription } from 'rxjs';
import { Changes } from '../changes.ts';
import type { RunOptions } from '../options.ts';
import type { Run } from './run.ts';

const TICK_SIZE = 1024;

/** Cuts a source's values into ticks: each `Changes` is one, and plain rows are gathered until the microtask ends. */
export class Gatherer implements Observer<unknown> {
  private rows: unknown[] = [];
  private readonly tickSize: number;
  private waiting = false;
  private action: Subscription | undefined;
  private ended = false;

  constructor(
    private readonly run: Run,
    private readonly options: RunOptions,
  ) {
    this.tickSize = options.tickSize ?? TICK_SIZE;
  }

  next(value: unknown): void {
    if (value instanceof Changes) {
      this.flush();
      const { batch, position, provenance, hints } = value;
      // Another query's keys and arrivals mean nothing to this one.
      const bare = batch.keys ? new Batch(batch.rows, batch.previous) : batch;
      this.run.push({
        batch: bare,
        atomic: true,
        position,
        hints,
        retracts: provenance?.retracts,
        restored: provenance?.restored,
      });
    } else if (this.rows.push(value) >= this.tickSize) {
      this.flush();
    } else if (this.rows.length === 1) {
      this.flushSoon();
    }
  }

  error(error: unknown): void {
    this.end({ error });
  }

  complete(): void {
    this.end(undefined);
  }

  stop(): void {
    // A store still gets the rows that were taken in.
    if (this.options.store && !this.ended) this.flush();
    this.ended = true;
    this.rows = [];
    this.action?.unsubscribe();
    this.run.stop();
  }

  private end(failure: { error: unknown } | undefined): void {
    this.flush();
    if (this.ended) return;
    this.ended = true;
    this.run.end(failure);
  }

  private flushSoon(): void {
    // Virtual time passes without any microtask running.
    this.action ??= this.options.scheduler?.schedule(() => this.flush());
    if (this.waiting) return;
    this.waiting = true;
    queueMicrotask(() => {
      this.waiting = false;
      this.flush();
    });
  }

  private flush(): void {
    if (this.rows.length === 0) return;
    const batch = new Batch(this.rows as Row[]);
    this.rows = [];
    this.action?.unsubscribe();
    this.action = undefined;
    this.run.push({ batch, atomic: false });
  }
}
