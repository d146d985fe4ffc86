import { StateError } from '@rxcube/core';
import type { Changes } from 'rxcube';
import { type Marks, placeOf } from '../log/offsets.ts';
import { logEvent } from '../log-entry.ts';
import type { Job } from './job.ts';
import { Owner } from './owner.ts';
import { Progress } from './progress.ts';
import { Reader } from './reader.ts';
import type { Worker } from './task.ts';

/** What a task needs of the process that runs it. */
export interface TaskHost {
  emit(changes: Changes<unknown>): void;
  progressed(task: RunningTask): void;
  failed(error: unknown): void;
  /** How many bytes an owner's cache may take now. */
  memoryShare(): number;
}

/** One task in this process: its reader, its owner of state, or both, and how they are getting on. */
export class RunningTask {
  readonly reader: Worker | undefined;
  readonly owner: Worker | undefined;
  /** Resolves when both workers have ended, for whatever reason. */
  readonly ended: Promise<unknown>;
  private readonly stopping = new AbortController();
  private readonly startedAt = Date.now();
  private readonly reading = new Progress(this.startedAt);
  private readonly owning = new Progress(this.startedAt);
  private phase: 'restoring' | 'rebuilding' | 'running' = 'restoring';
  private restoredRows = 0;
  private rowsIn = 0;

  constructor(
    private readonly job: Job,
    readonly id: number,
    private readonly host: TaskHost,
  ) {
    const workerHost = {
      signal: this.stopping.signal,
      emit: (changes: Changes<unknown>) => this.emit(changes),
      progressed: () => this.progressed(),
    };
    this.reader = job.split && new Reader(job, id, workerHost);
    this.owner = id < job.owners ? new Owner(job, id, workerHost, host.memoryShare) : undefined;
    this.ended = Promise.all(this.workers.map(({ ended }) => ended.catch((error) => this.failed(error))));
  }

  get workers(): Worker[] {
    return [this.reader ?? [], this.owner ?? []].flat();
  }

  get isStopping(): boolean {
    return this.stopping.signal.aborted;
  }

  /** How much of its own partitions of the input is safely behind it. */
  get done(): Marks | undefined {
    return (this.reader ?? this.owner)?.done;
  }

  /** A worker knows its lag as of its last fetch, and the watchdog as of its last measurement. */
  get lag(): number {
    const reported = this.workers.reduce((sum, { lag }) => sum + lag, 0);
    return Math.max(reported, (this.reader ? this.reading : this.owning).lag);
  }

  /** When it last made progress; 0 if it has made none. */
  get progressAt(): number {
    return Math.max(this.reading.at ?? 0, this.owning.at ?? 0);
  }

  stop(): void {
    this.stopping.abort();
  }

  /**
   * @param ends Where the input ends.
   * @param sent What this process's readers have sent on. An owner is held only to that, so that it is not taken for
   * stalled when another process's reader is.
   */
  measured(ends: Marks, sent: Marks): void {
    const now = Date.now();
    const own = Object.entries(ends).filter(([key]) => placeOf(key).partition % this.job.tasks === this.id);
    if (this.reader) this.reading.measured(Object.fromEntries(own), now);
    if (this.owner) this.owning.measured(this.reader ? sent : ends, now);
  }

  stuckSince(time: number): string[] {
    return [...new Set([...this.reading.stuckSince(time), ...this.owning.stuckSince(time)])];
  }

  isQuietSince(time: number): boolean {
    return this.reading.isQuietSince(time) && this.owning.isQuietSince(time);
  }

  /** Logs how far a restore or a rebuild has come, if one is under way. */
  logRestore(): void {
    const { id: task, restoredRows: rows, rowsIn, phase, job } = this;
    if (phase === 'rebuilding')
      logEvent(job.options, 'info', phase, `Task ${task} is rebuilding. Input rows read: ${rowsIn}.`, { task, rowsIn });
    else if (phase === 'restoring' && this.owner && job.options.redis)
      logEvent(job.options, 'info', phase, `Task ${task} is restoring. Result rows read: ${rows}.`, { task, rows });
  }

  /** An owner gives its stored rows before its first checkpoint, and marks them as outdated during a rebuild. */
  private emit(changes: Changes<unknown>): void {
    const { outdated, restored } = changes.provenance ?? {};
    if (restored) this.restoredRows += changes.batch.length;
    if (restored || outdated) this.owning.worked(Date.now());
    if (outdated) this.phase = 'rebuilding';
    else if (this.phase === 'rebuilding') this.begin();
    this.host.emit(changes);
  }

  private progressed(): void {
    const now = Date.now();
    const { rowsIn = 0, checkpoints } = this.owner?.stats ?? {};
    if (this.phase !== 'running' && rowsIn > this.rowsIn) this.owning.worked(now);
    this.rowsIn = rowsIn;
    this.reading.stored(this.reader?.done, now);
    this.owning.stored(this.owner?.done, now);
    if (this.phase === 'restoring' && (this.owner ? checkpoints : this.reader?.done)) this.begin();
    this.host.progressed(this);
  }

  private begin(): void {
    const { id: task, restoredRows: rows } = this;
    const milliseconds = Date.now() - this.startedAt;
    const message = `Task ${task} is running, after ${milliseconds} ms. Result rows restored: ${rows}.`;
    this.phase = 'running';
    logEvent(this.job.options, 'info', 'running', message, { task, rows, milliseconds });
  }

  private failed(error: unknown): void {
    const { id: task } = this;
    this.stop();
    // If the task is still this process's after all, the next heartbeat starts it again.
    if (error instanceof StateError && error.code === 'FENCED')
      logEvent(this.job.options, 'warn', 'fenced', `Another process has taken task ${task} over.`, { task });
    else this.host.failed(error);
  }
}
