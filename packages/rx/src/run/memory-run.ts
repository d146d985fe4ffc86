import type { Engine } from '@rxcube/core';
import type { Outlet } from './outlet.ts';
import { ALARM_TICK, type Failure, type InputTick, LAST_TICK, type Run } from './run.ts';
import type { Runner } from './runner.ts';

/** A run with no store: each tick is applied and emitted at once. */
export class MemoryRun implements Run {
  private engine: Engine | undefined;
  /** What a subscriber or a callback feeds back into the source waits here until the tick in hand is done. */
  private readonly waiting: (() => void)[] = [];
  private busy = false;

  constructor(
    private readonly runner: Runner,
    private readonly outlet: Outlet,
  ) {}

  push(tick: InputTick): void {
    if (this.busy) {
      this.waiting.push(() => this.apply(tick));
      return;
    }
    this.busy = true;
    while (this.engine && this.runner.owesAlarm(this.engine)) this.apply(ALARM_TICK);
    this.apply(tick);
    while (this.waiting.length > 0) this.waiting.shift()?.();
    this.busy = false;
  }

  end(failure: Failure): void {
    if (!failure) this.push(LAST_TICK);
    if (this.busy) this.waiting.push(() => this.outlet.end(failure));
    else this.outlet.end(failure);
  }

  stop(): void {
    this.engine = undefined;
  }

  private apply(tick: InputTick): void {
    if (this.outlet.closed) return;
    try {
      this.engine ??= this.runner.createEngine(tick.retracts);
      const { engine } = this;
      const output = this.runner.apply(engine, tick);
      const error = this.runner.settle(engine, tick, output);
      this.outlet.emit(output, engine.traits);
      if (error) this.outlet.end({ error });
    } catch (error) {
      this.outlet.end({ error });
    }
  }
}
