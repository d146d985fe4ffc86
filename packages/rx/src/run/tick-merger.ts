import { Batch, type Engine } from '@rxcube/core';
import { ALARM_TICK, type InputTick, LAST_TICK } from './run.ts';
import type { TickQueue } from './tick-queue.ts';

const FEWEST_ROWS = 1024;
const MOST_ROWS = 16_384;

/**
 * Runs several waiting ticks as one. Their output is added up under one checkpoint in any case, and a large tick visits
 * each group and page once for many rows. It is done only where the result does not depend on where ticks end: for
 * inserts into a query that has no clock.
 */
export class TickMerger {
  /** How many rows are worth gathering. It shrinks where rows make much state, as in a wide cube. */
  goal = FEWEST_ROWS;
  private isStopped = false;
  private readonly parts = new WeakMap<InputTick, readonly InputTick[]>();

  /** Whether the tick that is next in the queue could be merged with others. */
  suits(engine: Engine, queue: TickQueue): boolean {
    const next = queue.peek();
    return !this.isStopped && !engine.settings.retracts && !engine.readsClock && next !== undefined && isPlain(next);
  }

  /** The next tick of the queue, which `suits`, with as many of those behind it as fit. */
  take(queue: TickQueue): InputTick {
    const first = queue.shift() as InputTick;
    const parts = [first];
    let { length } = first.batch;
    for (let next = queue.peek(); next && isPlain(next) && next.atomic === first.atomic; next = queue.peek()) {
      length += next.batch.length;
      if (length > this.goal) break;
      parts.push(queue.shift() as InputTick);
    }
    if (parts.length === 1) return first;
    const rows: Batch['rows'][number][] = [];
    for (const { batch } of parts) for (const row of batch.rows) rows.push(row);
    const position = parts.findLast((part) => part.position !== undefined)?.position;
    const merged = { batch: new Batch(rows), atomic: first.atomic, position };
    this.parts.set(merged, parts);
    return merged;
  }

  /** Notes what share of the memory that one tick may take a tick took. */
  ran({ batch }: InputTick, share: number): void {
    if (batch.length > 0)
      this.goal = Math.min(MOST_ROWS, 2 * Math.max(this.goal, 1), batch.length / Math.max(share, 1e-9));
  }

  /** The ticks that a failed one was made of, if it was merged. Nothing is merged from then on. */
  split(failed: InputTick): readonly InputTick[] | undefined {
    this.isStopped = true;
    return this.parts.get(failed);
  }
}

function isPlain(tick: InputTick): boolean {
  return tick !== LAST_TICK && tick !== ALARM_TICK && !tick.batch.previous && !tick.hints && !tick.restored;
}
