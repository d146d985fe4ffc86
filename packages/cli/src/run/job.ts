import type { Changes, RunOptions } from 'rxcube';
import type { RedisView } from 'rxcube/redis';
import type { Observable } from 'rxjs';
import type { Flags } from '../flags.ts';
import type { AnyQuery, Planner } from '../query-text.ts';
import type { Stderr } from '../stderr.ts';

/** What a source needs to make a job. */
export interface Setting {
  readonly flags: Flags;
  readonly planner: Planner;
  readonly options: RunOptions<Record<string, unknown>>;
  readonly stderr: Stderr;
  /** Completes the input early. */
  readonly signal: AbortSignal;
  /** Resolves when whoever takes the output is ready for more. */
  ready(): Promise<void>;
}

/** A query over its input. */
export interface Job {
  readonly query: AnyQuery;
  readonly changes: Observable<Changes<unknown>>;
  /** From 0 to 1, if the input's size is known. */
  progress?(): number | undefined;
  /** The job to run instead, from the start, if a failure of this one can be mended. */
  retry?(error: unknown): Promise<Job | undefined>;

  /** Set where the result goes elsewhere, and may be too large to hold. */
  readonly keepsNoTable?: boolean;
  /** The whole result, if `changes` may be only this process's part of it. */
  readonly stored?: RedisView<unknown>;
  close(): void;
}
