import type { Limits } from '../plan/limits.ts';
import type { Load } from '../state/loading.ts';
import type { State } from '../state/state.ts';
import type { Row } from '../values/value.ts';
import type { Batch } from './batch.ts';
import type { Tick } from './tick.ts';
import type { EventClock } from './time/event-clock.ts';
import type { Expiry } from './time/expiry.ts';

/** One step of a running query. */
export interface Operator {
  /**
   * Evaluates what the operator would of a row, and changes nothing. Throws BadValue, with its column, for a bad row.
   * An operator that keeps no state returns what becomes of the row, so that the next one can check that.
   */
  check(row: Row): Row | undefined;
  /** Names the records that `apply` will need and that are not in memory. Each load is done before the next is asked for. */
  prepare?(input: Batch): Iterable<Load>;
  apply(input: Batch): Batch;
  /** Takes the place of `apply` where there is a store, for an operator that finds out as it goes which pages it needs. */
  applyLoading?(input: Batch): Generator<Load, Batch>;
  /** Ends the state whose time has come, and returns the tick's output with what follows from that. */
  conclude?(output: Batch): Generator<Load, Batch>;
}

/** What the operators of one running query share. */
export interface Context {
  readonly state: State;
  readonly tick: Tick;
  /** Whether to generate code, or else to use closures. */
  readonly generate: boolean;
  readonly limits: Limits;
  readonly timeZone: string;
  /** The query's watermark, for the operators after the one that sets it. */
  watermark: EventClock | undefined;
  /** Every watermark, since each branch of a union has its own. */
  readonly clocks: EventClock[];
  /** The timers that go by the scheduler's clock, and so need a tick even while no rows come. */
  readonly alarms: Expiry[];
}

/**
 * Deals with an error thrown on change `i`, of which the operator must have applied nothing.
 * Returns whether to go on with the next change, and throws if the error ends the query.
 */
export type Reject = (error: unknown, input: Batch, i: number) => boolean;
