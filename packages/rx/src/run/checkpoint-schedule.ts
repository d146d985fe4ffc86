import type { SchedulerLike, Subscription } from 'rxjs';

const CHECKPOINT_INTERVAL = 50;
/** After a checkpoint, the ticks get this many times as long as it kept the thread busy, up to the longest pause. */
const TICK_TIME_PER_CHECKPOINT_TIME = 8;
const LONGEST_PAUSE = 1000;

/**
 * Says when the next checkpoint is due. Cheap checkpoints come at the interval. Costly ones are spaced out: a record that
 * changes many times between two is written once, so under load, waiting a little saves most of the work.
 */
export class CheckpointSchedule {
  /** Whether the last checkpoint cost so much that the next waits longer than the interval. */
  isStretched = false;
  private dueAt = Number.NEGATIVE_INFINITY;
  private timer: Subscription | undefined;

  constructor(
    private readonly scheduler: SchedulerLike,
    private readonly onDue: () => void,
    private readonly interval: number = CHECKPOINT_INTERVAL,
  ) {}

  /** Whether a checkpoint is due. If not, `onDue` is called when it is. */
  isDue(): boolean {
    const wait = this.dueAt - this.scheduler.now();
    if (wait <= 0) return true;
    this.timer ??= this.scheduler.schedule(() => {
      this.dueAt = Number.NEGATIVE_INFINITY;
      this.timer = undefined;
      this.onDue();
    }, wait);
    return false;
  }

  /** Notes a checkpoint that began at `started`, and has just been handed to the store. */
  sent(started: number): void {
    this.cancel();
    const cost = this.scheduler.now() - started;
    // An interval of 0 asks for a checkpoint whenever one can be made.
    const pause = this.interval === 0 ? 0 : Math.min(LONGEST_PAUSE, TICK_TIME_PER_CHECKPOINT_TIME * cost);
    this.isStretched = pause > this.interval;
    this.dueAt = started + Math.max(this.interval, pause);
  }

  cancel(): void {
    this.timer?.unsubscribe();
    this.timer = undefined;
  }
}
