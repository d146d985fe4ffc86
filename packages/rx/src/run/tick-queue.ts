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

  /** Puts ticks back at the front, in their order. */
  unshift(ticks: readonly InputTick[]): void {
    for (const tick of ticks.toReversed()) {
      this.outgoing.push(tick);
      this.rows += tick.batch.length || 1;
    }
  }

  peek(): InputTick | undefined {
    if (this.outgoing.length === 0) [this.outgoing, this.incoming] = [this.incoming.reverse(), this.outgoing];
    return this.outgoing.at(-1);
  }

  shift(): InputTick | undefined {
    const tick = this.peek();
    this.outgoing.pop();
    if (tick) this.rows -= tick.batch.length || 1;
    return tick;
  }

  clear(): void {
    this.incoming = [];
    this.outgoing = [];
    this.rows = 0;
  }
}
