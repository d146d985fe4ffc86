import {
  type Batch,
  type Engine,
  invalidQuery,
  type Load,
  NO_CHANGES,
  StateError,
  type StateStore,
  type StoreOwner,
  type StoreSession,
} from '@rxcube/core';
import type { SchedulerLike } from 'rxjs';
import { holdSource } from '../paced.ts';
import { CheckpointSchedule } from './checkpoint-schedule.ts';
import { Checkpointer } from './checkpointer.ts';
import { MemoryBudget } from './memory-budget.ts';
import type { Outlet } from './outlet.ts';
import { type Ownership, takeOwnership } from './ownership.ts';
import { ALARM_TICK, type Failure, type InputTick, LAST_TICK, type Run } from './run.ts';
import type { Runner } from './runner.ts';
import { TickMerger } from './tick-merger.ts';
import { TickQueue } from './tick-queue.ts';

const QUEUE_LIMIT = 1_000_000;
/** A source that can wait is paused while this many rows are queued. */
const PAUSE_AT = 2048;

/**
 * A run with a store. Ticks are applied as they come, unless they must load records; their output waits for a
 * checkpoint. One checkpoint is in flight at a time, and the next ticks are computed meanwhile.
 */
export class DurableRun implements Run {
  private readonly queue = new TickQueue();
  private readonly merger = new TickMerger();
  /** Whether the ticks in the queue were held back to be merged, and so belong to the next checkpoint. */
  private holding = false;
  /** The size of the cache when the tick under way began. */
  private bytesBefore = 0;
  private readonly ownership: Ownership;
  private readonly scheduler: SchedulerLike;
  private readonly budget: MemoryBudget;
  private readonly schedule: CheckpointSchedule;
  private checkpointer!: Checkpointer;
  private engine: Engine | undefined;
  /** Set while the store is being opened, a tick is under way, or the run is over. */
  private busy = true;
  private committing = false;
  /** Whether a tick has run since the last checkpoint began. */
  private unsaved = false;
  /** Those ticks, unless the source can replay them itself: they are run again if a later one fails halfway. */
  private uncommitted: InputTick[] | undefined = [];
  /** Ticks that are being run again, and have been reported already. */
  private readonly replays = new WeakSet<InputTick>();
  /** Set when a tick has failed halfway, until the engine has been rebuilt. */
  private spoilt = false;
  private ending: { readonly failure: Failure } | undefined;
  private finished = false;
  private resumeSource: (() => void) | undefined;
  private drained: Promise<void> | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly outlet: Outlet,
    store: StateStore,
    openSession: (owner: StoreOwner) => Promise<StoreSession>,
  ) {
    this.scheduler = runner.scheduler;
    this.budget = new MemoryBudget(runner.options);
    this.schedule = new CheckpointSchedule(runner.scheduler, () => this.advance(), runner.options.checkpointInterval);
    this.ownership = takeOwnership(store);
    this.after(this.open(openSession), () => {
      this.busy = false;
    });
  }

  push(tick: InputTick): void {
    if (this.ending) return;
    const limit = this.runner.options.queueLimit ?? QUEUE_LIMIT;
    if (this.queue.rows >= limit) {
      const advice = 'Give a source that can wait, through paced(), or raise queueLimit.';
      const error = new StateError('QUEUE_FULL', `The source is ${this.queue.rows} rows ahead of the store. ${advice}`);
      this.outlet.end({ error });
      return;
    }
    this.queue.push(tick);
    this.advance();
    if (this.queue.rows < Math.min(PAUSE_AT, limit) || this.holding) return;
    this.drained ??= new Promise((resolve) => {
      this.resumeSource = resolve;
    });
    holdSource(this.drained);
  }

  end(failure: Failure): void {
    if (this.ending) return;
    if (!failure) this.queue.push(LAST_TICK);
    this.ending = { failure };
    this.advance();
  }

  /** The ticks that were taken in are still stored. */
  stop(): void {
    this.ownership.leave();
    this.ending ??= { failure: undefined };
    this.advance();
  }

  private async open(openSession: (owner: StoreOwner) => Promise<StoreSession>): Promise<void> {
    await this.ownership.ready;
    const session = await openSession({
      warn: this.runner.warn,
      abandoned: () => this.outlet.closed,
    });
    try {
      this.checkpointer = new Checkpointer(session);
    } catch (error) {
      await session.close();
      throw error;
    }
    await this.checkpointer.verify();
    this.ownership.opened(this.checkpointer.header?.position);
    const engine = this.rebuild();
    if (engine === undefined) return;
    this.runner.setAlarm(engine);
    for await (const rows of this.checkpointer.restoredRows(this.budget.restoredAtOnce)) {
      if (this.outlet.closed) break;
      this.outlet.emit(rows, engine.traits, true);
    }
  }

  /** Makes the engine of the last checkpoint, if there was one. */
  private rebuild(): Engine | undefined {
    const { header } = this.checkpointer;
    this.engine = header && this.runner.createEngine(header.retracts);
    if (header) this.engine?.state.restore(header);
    return this.engine;
  }

  /** Does all that can be done without waiting. */
  private advance(): void {
    while (!this.busy && !this.finished) {
      if (this.spoilt) {
        if (this.committing) return;
        this.recover();
      }
      const { engine } = this;
      engine?.state.evict(this.budget.cacheBeside(this.checkpointer.unacknowledged));
      const full = engine !== undefined && this.budget.needsCheckpoint(engine.state, this.checkpointer.waiting);
      const last = this.ending !== undefined && this.queue.rows === 0;
      const merges = engine !== undefined && this.schedule.isStretched && this.merger.suits(engine, this.queue);
      const wasHolding = this.holding;
      this.holding = merges && !full && this.canHold();
      if (this.holding) {
        this.wakeSource();
        return;
      }
      if (engine && !this.committing) {
        if (this.unsaved && (full || last || (!wasHolding && this.schedule.isDue()))) this.checkpoint(engine);
      } else if (full) {
        return;
      }
      const isAlarm = engine !== undefined && this.queue.rows > 0 && this.runner.owesAlarm(engine);
      const tick = isAlarm ? ALARM_TICK : merges ? this.merger.take(this.queue) : this.queue.shift();
      if (tick === undefined) {
        if (last && !this.committing) void this.finish(this.ending?.failure);
        this.wakeSource();
        return;
      }
      this.begin(tick);
    }
  }

  /** Whether the waiting ticks can be left to gather, since their output could not be emitted yet anyway. */
  private canHold(): boolean {
    const { rows } = this.queue;
    const most = Math.min(this.merger.goal, (this.runner.options.queueLimit ?? QUEUE_LIMIT) / 2);
    return rows < most && !this.ending && (this.committing || !this.schedule.isDue());
  }

  private begin(tick: InputTick): void {
    this.busy = true;
    this.bytesBefore = this.engine?.state.bytes ?? 0;
    this.attempt(tick, () => {
      if (tick.restored && this.checkpointer.header) {
        throw invalidQuery(
          'An operator with a store was fed rows that another restored, and would count them twice. Make the two one query.',
        );
      }
      this.engine ??= this.runner.createEngine(tick.retracts);
      this.resume(this.engine, tick, this.runner.applyLoading(this.engine, tick));
    });
  }

  private resume(engine: Engine, tick: InputTick, steps: Iterator<Load, Batch>): void {
    const step = steps.next();
    if (!step.done) {
      this.after(this.checkpointer.load(step.value), () => this.attempt(tick, () => this.resume(engine, tick, steps)));
      return;
    }
    const error = this.replays.has(tick) ? undefined : this.runner.settle(engine, tick, step.value);
    this.checkpointer.add(step.value, tick.position);
    this.merger.ran(tick, this.budget.shareOfTick(engine.state.bytes - this.bytesBefore, step.value.length));
    this.unsaved ||= tick.batch !== NO_CHANGES || engine.state.unsaved + this.checkpointer.waiting > 0;
    if (tick.position !== undefined) this.uncommitted = undefined;
    this.uncommitted?.push(tick);
    if (error) this.failAfterCheckpoint(error);
    this.busy = false;
  }

  /** Runs part of a tick. If that throws, the engine is half changed, and only the ticks before it may be stored. */
  private attempt(tick: InputTick, work: () => void): void {
    try {
      work();
    } catch (error) {
      const parts = this.merger.split(tick);
      // Some of a merged tick's parts may be good, so they are run again one by one.
      if (parts && this.uncommitted) this.queue.unshift(parts);
      else this.failAfterCheckpoint(error);
      this.spoilt = true;
      this.busy = false;
    }
  }

  private failAfterCheckpoint(error: unknown): void {
    this.queue.clear();
    this.ending = { failure: { error } };
  }

  private recover(): void {
    this.spoilt = false;
    this.unsaved = false;
    this.checkpointer.rewind();
    this.rebuild();
    const ticks = this.uncommitted ?? [];
    for (const tick of ticks) this.replays.add(tick);
    this.queue.unshift(ticks);
    // Should one of them fail in turn, they are not tried a third time.
    this.uncommitted = this.ending?.failure ? undefined : [];
  }

  private checkpoint(engine: Engine): void {
    const started = this.scheduler.now();
    this.committing = true;
    this.unsaved = false;
    this.uncommitted &&= [];
    const committed = this.checkpointer.commit(engine);
    this.schedule.sent(started);
    this.after(committed, (output) => {
      if (!this.busy && !this.spoilt) engine.state.evict(this.budget.cacheBeside(this.checkpointer.unacknowledged));
      this.runner.checkpointed(engine, this.scheduler.now() - started);
      this.outlet.emit(output, engine.traits);
      this.committing = false;
    });
  }

  /** Goes on when the store has answered. If it fails, so does the run. */
  private after<T>(answer: Promise<T>, proceed: (value: T) => void): void {
    answer
      .then((value) => {
        if (this.finished) return;
        proceed(value);
        this.advance();
      })
      .catch((error: unknown) => this.finish({ error }));
  }

  private wakeSource(): void {
    this.resumeSource?.();
    this.resumeSource = this.drained = undefined;
  }

  private async finish(failure: Failure): Promise<void> {
    if (this.finished) return;
    this.finished = true;
    this.ending ??= { failure };
    this.schedule.cancel();
    this.queue.clear();
    this.engine = undefined;
    await this.checkpointer
      ?.close()
      .catch((error: Error) => this.runner.warn(`The store did not close: ${error.message}`));
    this.ownership.release();
    if (failure && this.outlet.closed)
      this.runner.warn(`After the subscriber left: ${(failure.error as Error)?.message}`);
    this.outlet.end(failure);
    this.wakeSource();
  }
}
