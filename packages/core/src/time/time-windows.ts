import { BadValue, invalidQuery } from '../errors.ts';
import type { DataType } from '../values/data-type.ts';
import { intern } from '../values/key.ts';
import { printValue } from '../values/print.ts';
import { addMonths, DAY, MOST_MILLIS } from './calendar.ts';
import { durationOf } from './event-time.ts';
import { parseInterval } from './interval.ts';
import type { TimeZone } from './zone.ts';

export type TimeWindow = { readonly start: Date; readonly end: Date };

export const WINDOW_TYPE: DataType = {
  fields: [
    { name: 'start', type: 'timestamp' },
    { name: 'end', type: 'timestamp' },
  ],
};

const MOST_OVERLAP = 10_000;
const MOST_REMEMBERED = 4096;
const MEAN_MONTH = 30.436875 * DAY;

/**
 * Tumbling or sliding windows. Window `k` starts `k` slides after the start of 1970. Whole days and months are counted
 * on the zone's calendar; any other length is elapsed time, from midnight UTC, as in Spark.
 */
export class TimeWindows {
  /** About how long a window lasts, in milliseconds. */
  readonly span: number;
  readonly slides: boolean;
  /** These two are in `unit`s. */
  private readonly size: number;
  private readonly slide: number;
  private readonly unit: number;
  private readonly offset: number;
  private readonly remembered = new Map<number, TimeWindow>();
  /** The last answer, and the instants it holds for. */
  private latest: readonly TimeWindow[] = [];
  private from = 0;
  private to = 0;

  constructor(
    private readonly zone: TimeZone,
    duration: string,
    slide: string = duration,
    startTime = '0 seconds',
  ) {
    const [size, step] = [parseInterval(duration), parseInterval(slide)];
    const monthly = size.months !== 0 || step.months !== 0;
    if (monthly && [size, step].some(({ months, days, millis }) => months <= 0 || days !== 0 || millis !== 0)) {
      throw invalidQuery('A window of months must last, and slide by, a positive number of whole months.');
    }
    this.unit = monthly ? MEAN_MONTH : size.millis === 0 && step.millis === 0 ? DAY : 1;
    this.size = monthly ? size.months : durationOf(duration, "A window's duration") / this.unit;
    this.slide = monthly ? step.months : durationOf(slide, "A window's slide") / this.unit;
    this.offset = durationOf(startTime, "A window's start time", Number.NEGATIVE_INFINITY);
    this.span = this.size * this.unit;
    this.slides = this.slide < this.size;
    if (this.slide > this.size)
      throw invalidQuery(`A window of ${printValue(duration)} cannot slide by ${printValue(slide)}, which is longer.`);
    if (Math.abs(this.offset) >= this.slide * this.unit)
      throw invalidQuery("A window's start time must be less than its slide.");
    if (this.size / this.slide > MOST_OVERLAP)
      throw invalidQuery(`Each row would fall in over ${MOST_OVERLAP} windows. Slide by more.`);
  }

  /** The slide in milliseconds, if every window lasts the same whole number of slides. */
  get pane(): number | undefined {
    return this.unit === 1 && this.size % this.slide === 0 ? this.slide : undefined;
  }

  /** For windows that have a `pane`. */
  endingAt(end: number): TimeWindow {
    return this.window((end - this.size - this.offset) / this.slide);
  }

  /** The windows that hold an instant, latest first. */
  at(time: number): readonly TimeWindow[] {
    if (time >= this.from && time < this.to) return this.latest;
    if (Math.abs(time) + 2 * this.span > MOST_MILLIS)
      throw new BadValue(time, 'is too far from 1970 for a window', 'BAD_EVENT_TIME');
    let k = Math.floor((time - this.offset) / (this.slide * this.unit));
    while (this.instant(k * this.slide) > time) k--;
    while (this.instant((k + 1) * this.slide) <= time) k++;
    const windows: TimeWindow[] = [];
    let earlier = this.window(k);
    for (; earlier.end.getTime() > time; earlier = this.window(k - windows.length)) windows.push(earlier);
    this.from = Math.max(windows[0].start.getTime(), earlier.end.getTime());
    this.to = Math.min(this.instant((k + 1) * this.slide), windows[windows.length - 1].end.getTime());
    this.latest = windows;
    return windows;
  }

  private window(k: number): TimeWindow {
    let window = this.remembered.get(k);
    if (window === undefined) {
      if (this.remembered.size > MOST_REMEMBERED + this.size / this.slide) this.remembered.clear();
      window = intern({
        start: new Date(this.instant(k * this.slide)),
        end: new Date(this.instant(k * this.slide + this.size)),
      });
      this.remembered.set(k, window);
    }
    return window;
  }

  private instant(units: number): number {
    if (this.unit === 1) return units + this.offset;
    return this.zone.toInstant((this.unit === DAY ? units : addMonths(0, units)) * DAY + this.offset);
  }
}
