import { BadValue } from '../../errors.ts';
import type { Evaluator } from '../../expressions/closure.ts';
import type { Variable } from '../../state/state.ts';
import { eventTimeOf } from '../../time/event-time.ts';
import { type TimeZone, timeZoneOf } from '../../time/zone.ts';
import type { Row } from '../../values/value.ts';
import { type Batch, BatchRewriter, NO_CHANGES } from '../batch.ts';
import type { Context, Operator, Reject } from '../operator.ts';
import type { Tick } from '../tick.ts';
import type { Expiry } from './expiry.ts';

/** Lengths are in milliseconds. */
export interface ClockSpec {
  readonly column: string;
  readonly read: Evaluator;
  readonly delay: number;
  /** How far an event may be ahead of the scheduler's clock. */
  readonly maxAhead: number;
  /** How far an event may be ahead of the latest before it. */
  readonly maxJump: number;
  /** Whether the end of the input closes everything. */
  readonly flushes: boolean;
}

interface Times {
  latest: number;
  watermark: number;
  /** How far a quiet source's time has gone on since the latest event. */
  ahead?: number;
  hinted?: boolean;
}

const NEVER = Number.NEGATIVE_INFINITY;

/**
 * Follows the event time of the rows that pass through it. Its watermark is the latest time less the delay. Lateness is
 * judged by the watermark before a tick and closing by the one after it, so what a tick closes is never late downstream.
 */
export class EventClock implements Operator {
  /** The watermark when this tick began. */
  settled = NEVER;
  /** The timers of the state that it closes. */
  readonly closings: Expiry[] = [];
  private readonly times: Variable<Times>;
  /** The latest event time of all the tasks of a job, where the source tells it. */
  private lead = NEVER;
  private readonly tick: Tick;
  private readonly zone: TimeZone;
  /** The latest time checked in this tick, and the rows that have yet to move the watermark. */
  private newest = NEVER;
  private pending: Batch = NO_CHANGES;
  /** How many bad rows the tick had met before those rows were passed on. */
  private badBefore = 0;

  constructor(
    private readonly spec: ClockSpec,
    { state, tick, timeZone }: Context,
    private readonly reject: Reject,
  ) {
    this.times = state.variable('eventTime', { latest: NEVER, watermark: NEVER });
    this.tick = tick;
    this.zone = timeZoneOf(timeZone);
  }

  get delay(): number {
    return this.spec.delay;
  }

  /** The latest event time so far. */
  get latest(): number {
    return this.times.value.latest;
  }

  /** The event time now: that of the latest event, and as much more as `advance` has added since. */
  get present(): number {
    const { latest, ahead = 0 } = this.times.value;
    return Math.max(latest, this.lead) + ahead;
  }

  /** The last instant of the state that will close first; Infinity if none is open. */
  get nextClosing(): number {
    let next = Number.POSITIVE_INFINITY;
    for (const closing of this.closings) next = Math.min(next, closing.next);
    return next;
  }

  /** Whether the source gives hints. This is stored, so that a restored run can wait for the first. */
  get isHinted(): boolean {
    return this.times.value.hinted === true;
  }

  set isHinted(hinted: boolean) {
    this.times.value.hinted = hinted;
  }

  /** Whether a window's row is emitted only when it closes. */
  get emitsOnClose(): boolean {
    return this.spec.flushes;
  }

  /** Lets some milliseconds of event time pass with no event. The watermark follows at the end of the tick. */
  advance(milliseconds: number): void {
    const times = this.times.value;
    if (this.present !== NEVER) times.ahead = (times.ahead ?? 0) + milliseconds;
  }

  timeOf(row: Row): number {
    try {
      return eventTimeOf(this.spec.read(row), this.zone);
    } catch (error) {
      if (error instanceof BadValue) error.column ??= this.spec.column;
      throw error;
    }
  }

  check(row: Row): Row {
    const time = this.timeOf(row);
    if (time <= this.newest) return row;
    const latest = Math.max(this.newest, this.times.value.latest);
    if (time > this.tick.now + this.spec.maxAhead) throw this.tooFar(row, 'maxAhead of the clock', this.tick.now);
    if (latest !== NEVER && time > latest + this.spec.maxJump)
      throw this.tooFar(row, 'maxJump after the latest event', latest);
    this.newest = time;
    return row;
  }

  apply(input: Batch): Batch {
    this.settled = this.times.value.watermark;
    const { rows, previous } = input;
    let output: BatchRewriter | undefined;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      try {
        if (row !== undefined) this.check(row);
        output?.push(i, row, previous?.[i]);
      } catch (error) {
        if (output === undefined) {
          output = new BatchRewriter(input);
          for (let good = 0; good < i; good++) output.push(good, rows[good], previous?.[good]);
        }
        if (!this.reject(error, input, i)) break;
      }
    }
    this.pending = output?.finish() ?? input;
    this.badBefore = this.tick.badRows.length;
    return this.pending;
  }

  /** The watermark after this tick. Ask only when later operators have had their chance to refuse its rows. */
  watermark(): number {
    const times = this.times.value;
    const { time = Number.POSITIVE_INFINITY, timeLeads } = this.tick.hints ?? {};
    const { latest } = times;
    const { lead } = this;
    if (this.pending.length > 0) {
      times.latest = Math.max(times.latest, this.tick.badRows.length === 0 ? this.newest : this.newestGood());
      times.watermark = Math.max(times.watermark, Math.min(times.latest, time) - this.spec.delay);
      this.pending = NO_CHANGES;
    }
    if (this.tick.hints?.time !== undefined) {
      const leads = timeLeads && Number.isFinite(time);
      if (leads) this.lead = Math.max(lead, time);
      times.watermark = Math.max(times.watermark, (leads ? time : Math.min(times.latest, time)) - this.spec.delay);
    }
    if (times.ahead) {
      if (times.latest > latest || this.lead > lead) times.ahead = 0;
      else times.watermark = Math.max(times.watermark, this.present - this.spec.delay);
    }
    this.newest = NEVER;
    return times.watermark;
  }

  /** As `watermark`, but without the leap that closes everything at the end of the input. */
  reached(): number {
    return this.tick.isLast ? this.settled : this.watermark();
  }

  /** The last instant that is closed after this tick. */
  closedUpTo(): number {
    const watermark = this.watermark();
    return this.tick.isLast && this.spec.flushes ? Number.POSITIVE_INFINITY : watermark - 1;
  }

  /** Notes that an instant was closed, so that it stays closed even if the end of the input did it. */
  closed(time: number): void {
    this.times.value.watermark = Math.max(this.times.value.watermark, time + 1);
  }

  private newestGood(): number {
    const { pending, tick } = this;
    const bad = new Set(tick.badRows.slice(this.badBefore).map(({ rowNumber }) => rowNumber));
    let newest = NEVER;
    for (const [i, row] of pending.rows.entries()) {
      if (!bad.has(tick.numberOf(pending, i))) newest = row ? Math.max(newest, this.timeOf(row)) : newest;
      else if (!tick.diverts) break;
    }
    return newest;
  }

  private tooFar(row: Row, bound: string, from: number): BadValue {
    const fault = new BadValue(
      this.spec.read(row),
      `is more than ${bound}, ${new Date(from).toISOString()}`,
      'BAD_EVENT_TIME',
    );
    fault.column = this.spec.column;
    return fault;
  }
}
