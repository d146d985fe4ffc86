import { equalRows } from '../values/compare.ts';
import type { Row } from '../values/value.ts';

/**
 * The changes of one tick, in parallel arrays. Change `i` takes `previous[i]` away and adds `rows[i]`:
 * an insert has no previous row, a delete no new one, and an update both.
 */
export class Batch {
  constructor(
    readonly rows: readonly (Row | undefined)[],
    /** Absent if all are inserts. */
    readonly previous?: readonly (Row | undefined)[],
    /** Each row's lasting name. Rows from the source have none until an operator needs it. */
    readonly keys?: readonly string[],
    /** When each row first arrived. An update keeps it. Present only if an operator needs it. */
    readonly arrivals?: readonly number[],
    /** Each change's place in the tick's input. Absent while that is its own index, and in computed rows. */
    readonly origins?: readonly number[],
  ) {}

  get length(): number {
    return this.rows.length;
  }

  filter(keep: (i: number) => boolean): Batch {
    const output = new BatchRewriter(this);
    for (let i = 0; i < this.length; i++) if (keep(i)) output.push(i, this.rows[i], this.previous?.[i]);
    return output.finish();
  }

  /** These computed changes, and then those of another batch. */
  concat(other: Batch): Batch {
    if (this.length === 0 || other.length === 0) return other.length === 0 ? this : other;
    const previousOf = ({ rows, previous }: Batch): readonly (Row | undefined)[] =>
      previous ?? rows.map(() => undefined);
    const join = <T>(a: readonly T[] | undefined, b: readonly T[] | undefined): T[] | undefined =>
      a && b && [...a, ...b];
    return new Batch(
      [...this.rows, ...other.rows],
      join(previousOf(this), previousOf(other)),
      join(this.keys, other.keys),
      join(this.arrivals, other.arrivals),
    );
  }
}

export const NO_CHANGES: Batch = new Batch([], [], [], []);

/** Builds the batch that an operator makes of another by changing or dropping rows, and keeps their names. */
export class BatchRewriter {
  private readonly rows: (Row | undefined)[] = [];
  private readonly previous: (Row | undefined)[] | undefined;
  private readonly sources: number[] = [];

  constructor(private readonly input: Batch) {
    this.previous = input.previous && [];
  }

  /** Adds what became of change `i`, unless nothing is left of it. */
  push(i: number, row: Row | undefined, previous: Row | undefined): void {
    if (row === undefined && previous === undefined) return;
    this.rows.push(row);
    this.previous?.push(previous);
    this.sources.push(i);
  }

  finish(): Batch {
    const { keys, arrivals, origins } = this.input;
    const pick = <T>(values: readonly T[] | undefined): T[] | undefined => values && this.sources.map((i) => values[i]);
    return new Batch(this.rows, this.previous, pick(keys), pick(arrivals), pick(origins) ?? this.sources);
  }
}

/** Builds a batch of named changes. */
export class BatchBuilder {
  private readonly rows: (Row | undefined)[] = [];
  private readonly previous: (Row | undefined)[] = [];
  private readonly keys: string[] = [];
  private readonly arrivals: number[] = [];
  private readonly origins: number[] = [];

  /** Give an arrival, or an origin, for every change or for none. */
  push(key: string, row: Row | undefined, previous: Row | undefined, arrival?: number, origin?: number): void {
    this.rows.push(row);
    this.previous.push(previous);
    this.keys.push(key);
    if (arrival !== undefined) this.arrivals.push(arrival);
    if (origin !== undefined) this.origins.push(origin);
  }

  /** As `push`, unless the change changes nothing. */
  pushIfChanged(key: string, row: Row | undefined, previous: Row | undefined): void {
    if (row && previous ? !equalRows(row, previous) : row !== previous) this.push(key, row, previous);
  }

  finish(): Batch {
    const { rows, previous, keys, arrivals, origins } = this;
    const whole = (values: number[]): number[] | undefined => (values.length === rows.length ? values : undefined);
    return new Batch(rows, previous, keys, whole(arrivals), whole(origins));
  }
}
