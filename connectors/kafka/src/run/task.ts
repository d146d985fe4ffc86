import type { Changes, Stats } from 'rxcube';
import type { Marks } from '../log/offsets.ts';

/** Half of a task, running in this process: a reader, or an owner of state. */
export interface Worker {
  /** Settles when it has ended, which it does only when stopped or when it fails. */
  readonly ended: Promise<void>;
  readonly stats: Partial<Stats>;
  readonly lag: number;
  /** How much of the input is safely behind it. */
  readonly done: Marks | undefined;
}

export interface WorkerHost {
  /** Completes the worker, after what it has taken in is stored and published. */
  readonly signal: AbortSignal;
  emit(changes: Changes<unknown>): void;
  /** Its figures or its `done` have changed. */
  progressed(): void;
}
