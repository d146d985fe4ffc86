/** The event time of several inputs that advance apart. */
export class Lanes {
  private readonly lanes = new Map<string, { time: number; idle: boolean }>();

  timeOf(name: string): number {
    return this.lanes.get(name)?.time ?? Number.NEGATIVE_INFINITY;
  }

  set(name: string, time: number, idle: boolean): void {
    this.lanes.set(name, { time: Math.max(time, this.timeOf(name)), idle });
  }

  /** That of the slowest that is not idle. When all are, nothing is behind, and it is the latest of all. */
  get progress(): { time: number; idle: boolean } {
    const all = [...this.lanes.values()];
    const active = all.filter(({ idle }) => !idle).map(({ time }) => time);
    return {
      time: active.length > 0 ? Math.min(...active) : Math.max(...all.map(({ time }) => time)),
      idle: active.length === 0,
    };
  }
}
