import { covers, type Marks } from '../log/offsets.ts';

/** Whether one worker gets on with its input, judged by offsets that it did not report itself. */
export class Progress {
  /** When it last stored more of the input, or restored more of its state. */
  at: number | undefined;
  private done: Marks | undefined;
  private ends: Marks = {};
  /** For each partition with records to read, since when its stored offset has stood still. */
  private readonly waitingSince = new Map<string, number>();

  constructor(private readonly startedAt: number) {}

  get lag(): number {
    const { done, ends } = this;
    return Object.entries(ends).reduce((sum, [key, [end]]) => sum + Math.max(0, end - (done?.[key]?.[0] ?? end)), 0);
  }

  /** The worker has stored the input up to `done`. */
  stored(done: Marks | undefined, now: number): void {
    if (done === undefined || done === this.done) return;
    for (const [key, [next]] of Object.entries(done)) {
      if (next === this.done?.[key]?.[0]) continue;
      this.at = now;
      this.waitingSince.delete(key);
    }
    this.done = done;
  }

  /** The worker has done work that moves no offset, as a restore or a rebuild does. */
  worked(now: number): void {
    this.at = now;
    this.waitingSince.clear();
  }

  /** The worker's partitions were seen to end at `ends`. */
  measured(ends: Marks, now: number): void {
    this.ends = ends;
    for (const key of this.waitingSince.keys()) if (!(key in ends)) this.waitingSince.delete(key);
    for (const [key, end] of Object.entries(ends)) {
      if (end[0] === 0 || covers(this.done, { [key]: end })) this.waitingSince.delete(key);
      else if (!this.waitingSince.has(key)) this.waitingSince.set(key, now);
    }
  }

  /** The partitions that have had records to read, and not moved, since before `time`. */
  stuckSince(time: number): string[] {
    return [...this.waitingSince].flatMap(([key, since]) => (since < time ? key : []));
  }

  isQuietSince(time: number): boolean {
    return (this.at ?? this.startedAt) < time;
  }
}
