/** A broker answers a fetch within half a second, even with no records. After this long it counts as unreachable. */
const SILENT_AFTER = 1500;

/** The progress of a source that cannot tell whether there are records. It is not quiet. */
export const CUT_OFF = { time: Number.NEGATIVE_INFINITY, idle: false };

/** Follows a progress that is idle, to tell the engine that no partition is behind and the source may be quiet. */
export const ALL_IDLE = { time: Number.POSITIVE_INFINITY, idle: true };

/** What the fetches bring. After the first, it also gives an empty list each time that no broker has answered for long. */
export async function* withSilences<T>(fetches: AsyncGenerator<readonly T[]>): AsyncGenerator<readonly T[]> {
  let timer: NodeJS.Timeout | undefined;
  try {
    for (let answer = fetches.next(), isFirst = true; ; isFirst = false) {
      const silence = new Promise<undefined>((resolve) => {
        if (!isFirst) timer = setTimeout(() => resolve(undefined), SILENT_AFTER);
      });
      const step = await Promise.race([answer, silence]);
      clearTimeout(timer);
      if (step?.done) return;
      yield step?.value ?? [];
      if (step) answer = fetches.next();
    }
  } finally {
    clearTimeout(timer);
    // This waits for a fetch that is under way, which only the caller's signal ends.
    fetches.return(undefined).catch(() => {});
  }
}

/** Which partitions have been heard from of late. */
export class Contact {
  private readonly heardAt = new Map<string, number>();

  heard(partition: string): void {
    this.heardAt.set(partition, Date.now());
  }

  forget(partition: string): void {
    this.heardAt.delete(partition);
  }

  /** Whether some partition may have records that could not be fetched. */
  get isLost(): boolean {
    return Date.now() - Math.min(...this.heardAt.values()) >= SILENT_AFTER;
  }
}
