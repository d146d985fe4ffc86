import { CHECK_EVERY, needHeap } from '../heap/heap-room.ts';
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
  private readonly rows: (Row | undefined)[];
  private readonly previous: (Row | undefined)[] | undefined;
  private count = 0;
  /** The change that each came from. Undefined while that is its own index. */
  private sources: number[] | undefined = undefined;

  constructor(private readonly input: Batch) {
    this.rows = new Array(input.length);
    this.previous = input.previous && new Array(input.length);
  }

  /** Adds what became of change `i`, unless nothing is left of it. */
  push(i: number, row: Row | undefined, previous: Row | undefined): void {
    if (row === undefined && previous === undefined) return;
    if (i !== this.count) this.sources ??= this.ownIndexes();
    this.sources?.push(i);
    if (this.previous) this.previous[this.count] = previous;
    this.rows[this.count++] = row;
    if (this.count % CHECK_EVERY === 0) needHeap();
  }

  finish(): Batch {
    const { rows, previous, count } = this;
    const { keys, arrivals, origins, length } = this.input;
    if (count === length && this.sources === undefined) return new Batch(rows, previous, keys, arrivals, origins);
    rows.length = count;
    if (previous) previous.length = count;
    const sources = this.sources ?? this.ownIndexes();
    const pick = <T>(values: readonly T[] | undefined): T[] | undefined => values && sources.map((i) => values[i]);
    return new Batch(rows, previous, pick(keys), pick(arrivals), pick(origins) ?? sources);
  }

  private ownIndexes(): number[] {
    const indexes: number[] = [];
    for (let i = 0; i < this.count; i++) indexes.push(i);
    return indexes;
  }
}

/** Builds a batch of named changes. */
export class BatchBuilder {
  private readonly rows: (Row | undefined)[] = [];
  private readonly previous: (Row | undefined)[] = [];
  private readonly keys: string[] = [];
  private readonly arrivals: number[] = [];
  private readonly origins: number[] = [];

  get length(): number {
    return this.rows.length;
  }

  /** Give an arrival, or an origin, for every change or for none. */
  push(key: string, row: Row | undefined, previous: Row | undefined, arrival?: number, origin?: number): void {
    if (this.rows.push(row) % CHECK_EVERY === 0) needHeap(36 * this.rows.length);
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
    const { length } = rows;
    return new Batch(
      rows,
      previous,
      keys,
      arrivals.length === length ? arrivals : undefined,
      origins.length === length ? origins : undefined,
    );
  }
}
