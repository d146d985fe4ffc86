import { type Batch, type Hints, NO_CHANGES, type Value } from '@rxcube/core';

/** One tick's input. */
export interface InputTick {
  readonly batch: Batch;
  /** True of a `Changes`, which counts whole or not at all. Plain rows count up to the first bad one. */
  readonly atomic: boolean;
  /** Whether it comes from an operator whose output has updates or deletes. */
  readonly retracts?: boolean;
  /** Whether it holds the rows that such an operator found in its store. */
  readonly restored?: boolean;
  readonly position?: Value;
  readonly hints?: Hints;
}

/** Runs when the source completes, so that a query with no input still gives its answer. */
export const LAST_TICK: InputTick = { batch: NO_CHANGES, atomic: true };

/** Runs when something is due by the scheduler's clock. */
export const ALARM_TICK: InputTick = { batch: NO_CHANGES, atomic: true };

/** Why a stream ended: undefined if it completed. */
export type Failure = { readonly error: unknown } | undefined;

/** Takes one subscription's ticks through its engine to its outlet. No method throws. */
export interface Run {
  push(tick: InputTick): void;
  /** The source has ended. The ticks so far are still finished. */
  end(failure: Failure): void;
  /** The subscriber has gone. */
  stop(): void;
}
