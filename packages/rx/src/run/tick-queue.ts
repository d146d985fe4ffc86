import type { InputTick } from './run.ts';

/** Ticks that wait for the store, first in, first out. */
export class TickQueue {
  /** How many changes they hold. An empty tick counts as one. */
  rows = 0;
  private incoming: InputTick[] = [];
  private outgoing: InputTick[] = [];

  push(tick: InputTick): void {
    this.incoming.push(tick);
    this.rows += tick.batch.length || 1;
  }

  shift(): InputTick | undefined {
    if (this.outgoing.length === 0) [this.outgoing, this.incoming] = [this.incoming.reverse(), this.outgoing];
    const tick = this.outgoing.pop();
    if (tick) this.rows -= tick.batch.length || 1;
    return tick;
  }

  clear(): void {
    this.incoming = [];
    this.outgoing = [];
    this.rows = 0;
  }
}
