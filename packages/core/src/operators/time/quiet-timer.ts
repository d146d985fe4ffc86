import type { TimeWindows } from '../../time/time-windows.ts';
import type { Tick } from '../tick.ts';
import type { EventClock } from './event-clock.ts';
import type { Expiry } from './expiry.ts';

export interface QuietSpec {
  /** After how many milliseconds with no row the source counts as quiet. */
  readonly after: number;
  /** The sliding windows that are emitted as they close. Those merged from panes have no timers of their own. */
  readonly sliding: readonly TimeWindows[];
}

const NONE = Number.POSITIVE_INFINITY;
/** A timer may be this many milliseconds late, or a quarter of `after`, without the run having been held up. */
const LEAST_TOLERANCE = 250;

/**
 * Lets event time go on with the scheduler's clock while the source is quiet, and asks for a tick when that will close
 * or expire something. It is not stored, so the time that a process is down or restoring does not count.
 *
 * No row comes either while the run waits for its store or the process is paused. That shows as a timer which goes off
 * late, and the source then gets the whole period again.
 */
export class QuietTimer {
  /** The scheduler's time at which it needs a tick; Infinity if it needs none. */
  private wanted: number | undefined;
  /** The time of the last row, or else the time up to which the clocks have been advanced. */
  private since = 0;
  private quietAt = NONE;
  /** A timer halfway finds a holdup that ends just before `quietAt`, when the source has had no time to answer. */
  private halfway = NONE;
  private wasLate = false;
  /** The last `time` hint, and the latest finite one. */
  private sourceTime: number | undefined;
  private progress = Number.NEGATIVE_INFINITY;

  /** @param results The timers of the result's rows, if those expire. */
  constructor(
    private readonly spec: QuietSpec,
    private readonly clocks: readonly EventClock[],
    private readonly results: Expiry | undefined,
  ) {}

  /** When a tick is needed. A restored run needs one at once, to start counting. */
  get next(): number {
    return this.wanted ?? (this.hasTimers ? 0 : NONE);
  }

  /** Call before a tick's operators run. */
  begin({ input, now, hints }: Tick): void {
    const [first] = this.clocks;
    if (this.wanted === undefined && first.isHinted) this.sourceTime = Number.NEGATIVE_INFINITY;
    const wasCutOff = this.sourceTime === Number.NEGATIVE_INFINITY;
    if (hints || input.length > 0) {
      first.isHinted = hints !== undefined;
      this.sourceTime = hints?.time;
    }
    const { sourceTime = NONE } = this;
    const hasProgressed = sourceTime !== NONE && sourceTime > this.progress;
    if (hasProgressed) this.progress = sourceTime;
    const { after } = this.spec;
    if (input.length > 0 || hasProgressed || this.wanted === undefined) {
      this.since = now;
      this.quietAt = now + after;
      this.halfway = now + after / 2;
      this.wasLate = false;
      return;
    }
    // Where timers are always late, as in a browser's background tab, every second one must count.
    this.wasLate = !this.wasLate && now > this.wanted + Math.max(LEAST_TOLERANCE, after / 4);
    if (this.wasLate || wasCutOff) this.quietAt = now + after;
    if (now < this.quietAt || now <= this.since || this.isSourceBehind) return;
    for (const clock of this.clocks) clock.advance(now - this.since);
    this.since = now;
  }

  /** Call after they have. */
  end({ now }: Tick): void {
    if (this.isSourceBehind || !this.hasTimers) this.wanted = NONE;
    else if (now < this.halfway) this.wanted = this.halfway;
    else this.wanted = Math.max(now + 1, this.quietAt, this.since + Math.min(...this.clocks.map(this.waitOf, this)));
  }

  /** A source that tells its own progress may have rows to come until it says that all its partitions are idle. */
  private get isSourceBehind(): boolean {
    return this.sourceTime !== undefined && this.sourceTime !== NONE;
  }

  private get hasTimers(): boolean {
    return (this.results?.next ?? NONE) !== NONE || this.clocks.some((clock) => clock.nextClosing !== NONE);
  }

  /** How far a clock must advance for something to close or expire. */
  private waitOf(clock: EventClock): number {
    const projected = clock.present - clock.delay;
    if (!Number.isFinite(projected)) return NONE;
    const watermark = Math.max(projected, clock.watermark());
    const sliding = clock.nextClosing === NONE ? [] : this.spec.sliding;
    const instants = [
      clock.nextClosing,
      this.results?.next ?? NONE,
      ...sliding.map((windows) => (windows.at(watermark).at(-1)?.end.getTime() ?? NONE) - 1),
    ];
    // A row that this watermark has passed already waits for that of another branch.
    return Math.min(...instants.filter((instant) => instant >= clock.watermark())) + 1 - projected;
  }
}
