import type { Row } from '../../values/value.ts';
import { type Batch, BatchRewriter } from '../batch.ts';
import type { Context, Operator, Reject } from '../operator.ts';
import type { EventClock } from './event-clock.ts';

/** The last instant of the state that a row belongs to; null if that never closes. */
export type Deadline = (row: Row) => number | null;

/** Drops, and counts, rows whose state has closed. Of an update, only the half that is late is dropped. */
export class LateFilter implements Operator {
  constructor(
    private readonly deadlineOf: Deadline,
    private readonly checkDeadline: Deadline,
    private readonly context: Context,
    private readonly reject: Reject,
    /** Whether the rows can be traced to the source's. */
    private readonly traceable: boolean,
  ) {}

  check(row: Row): Row {
    this.checkDeadline(row);
    return row;
  }

  apply(input: Batch): Batch {
    const { settled } = this.context.watermark as EventClock;
    const onTime = (row: Row | undefined): Row | undefined =>
      row && (this.deadlineOf(row) ?? settled) >= settled ? row : undefined;
    const output = new BatchRewriter(input);
    for (let i = 0; i < input.length; i++) {
      const previous = input.previous?.[i];
      try {
        const after = onTime(input.rows[i]);
        const before = onTime(previous);
        if (after !== input.rows[i] || before !== previous) this.context.tick.late(input, i, this.traceable);
        output.push(i, after, before);
      } catch (error) {
        if (!this.reject(error, input, i)) break;
      }
    }
    return output.finish();
  }
}
