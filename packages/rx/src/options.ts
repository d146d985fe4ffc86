import {
  type BadRowError,
  didYouMean,
  invalidQuery,
  type Limits,
  type Plan,
  parseBytes,
  printValue,
  type RetentionRule,
  type StateStore,
  type TimeBounds,
  timeZoneOf,
  type Value,
} from '@rxcube/core';
import type { SchedulerLike } from 'rxjs';

/** Running totals since the subscription began. */
export interface Stats {
  readonly rowsIn: number;
  readonly changesOut: number;
  readonly badRows: number;
  readonly lateRows: number;
  /** Groups, kept rows and entries of growing buffers that are in memory now. */
  readonly cachedState: number;
  readonly checkpoints: number;
  /** The milliseconds that they took. */
  readonly checkpointTime: number;
}

/** Options that shape a query as it is built. */
export interface QueryOptions {
  /** The input's columns in Spark's DDL, as in `'city STRING, amount DOUBLE'`. Names are then checked, and values coerced. */
  readonly schema?: string;
  readonly limits?: Partial<Limits>;
}

export interface WatermarkOptions extends TimeBounds {
  /** Whether a window's row is emitted whenever it changes, which is the default, or once, when the window closes. */
  readonly emit?: 'changes' | 'close';
}

type NameIn<T> = unknown extends T ? string : keyof T & string;

/** Options for running a query over rows of type `T`. */
export interface RunOptions<T = unknown> {
  /** Allows deletes and updates. */
  readonly retractions?: boolean;
  /** Makes a row replace the earlier one with the same values in these columns, and allows deletes by them alone. */
  readonly primaryKey?: readonly NameIn<T>[];
  /** Keeps every row, so that each delete of a row never inserted is caught, and not only those that the buffers reveal. */
  readonly verifyDeletes?: boolean;
  /** Takes each bad row, which then changes nothing. Without it, the first one fails the stream. */
  readonly onBadRow?: (bad: BadRowError) => void;
  /** As `withWatermark`, on the query's input. */
  readonly watermark?: WatermarkOptions & { readonly column: NameIn<T>; readonly delay: string };
  /** Takes each row that comes after its window has closed, or after it would have been retracted. */
  readonly onLateRow?: (row: T) => void;
  /** Whether completing the source closes every window. Default true, unless there is a store to go on from. */
  readonly closeOnComplete?: boolean;
  /** Retracts each row when it reaches an age, such as `'15 minutes'`. */
  readonly retention?: string | (RetentionRule & { readonly column?: NameIn<T> });
  /** Deletes a group or a partition that no row has touched for this long, such as `'1 hour'`. */
  readonly idleTimeout?: string;
  /** Deletes a closed window's rows from the result once the watermark is this far past it, such as `'7 days'`. */
  readonly resultRetention?: string;
  /** Once no row has come for this long, such as `'1 minute'`, event time follows the clock, so that the last windows close. */
  readonly advanceWhenQuiet?: string;
  /** Takes warnings, which otherwise go to the console. */
  readonly onWarning?: (message: string) => void;
  /** Called after each tick and each checkpoint. */
  readonly onStats?: (stats: Stats) => void;
  /** An IANA name or an offset. Default UTC. */
  readonly timeZone?: string;
  /** The most plain rows in one tick; 1 gives a tick for each row. Default 1,024. */
  readonly tickSize?: number;
  /** Emits at most once in this many milliseconds, adding up the changes in between. */
  readonly emitInterval?: number;
  /** The clock for everything timed. Default `asyncScheduler`. */
  readonly scheduler?: SchedulerLike;
  /** False runs on closures and never calls `new Function`. They are also used wherever that is forbidden. */
  readonly codegen?: boolean;
  /** Makes the state durable. Output is then emitted once it has been stored. */
  readonly store?: StateStore;
  /** The least milliseconds between checkpoints, unless changes pile up. Default 50. */
  readonly checkpointInterval?: number;
  /**
   * With a store: what to do if the query has changed in a way that needs rows which the state has not kept. By default,
   * `refuse` fails with QUERY_MISMATCH. `rebuild` replays a resumable source from its start, and serves the old result
   * until the new one has caught up. `from-now` keeps the state, and new aggregates count only the rows that come next.
   */
  readonly onMismatch?: 'refuse' | 'rebuild' | 'from-now';
  /** With a store: how much memory the cached state may take, in bytes or as in `'512MB'`. Default 1 GB, or the heap's size if less. */
  readonly memoryLimit?: number | string;
  /** With a store: a further bound on the cache, as a number of groups and entries. */
  readonly cacheLimit?: number;
  /** With a store: how many rows of a source that cannot be paused may wait for it. Default 1,000,000. */
  readonly queueLimit?: number;
  /** @internal The most items in a page. Tests lower it, so that small inputs have many pages. */
  readonly pageSize?: number;
  /** @internal Where this run is one task of a job: the job's whole query, and the options that say what it means. */
  readonly job?: { readonly plan: Plan; readonly meaning: Record<string, Value | undefined> };
}

/** The options of a one-step operator. */
export interface Options<T = unknown> extends QueryOptions, RunOptions<T> {}

type Rule = readonly [expected: string, test: (value: unknown) => boolean];

const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
const TEXT: Rule = ['text', (value) => typeof value === 'string'];
const CALLBACK: Rule = ['a function', (value) => typeof value === 'function'];
const MILLISECONDS: Rule = ['0 or more milliseconds', (value) => Number.isFinite(value) && (value as number) >= 0];
const COUNT: Rule = ['1 or more', (value) => typeof value === 'number' && value >= 1];
const having = (what: string, method: string): Rule => [what, (value) => typeof Object(value)[method] === 'function'];

const OBJECT: Rule = ['an object', (value) => typeof value === 'object' && value !== null];
const BOUNDS: Record<keyof TimeBounds, Rule> = { maxAhead: TEXT, maxJump: TEXT };

const QUERY_RULES: Record<keyof QueryOptions, Rule> = {
  schema: TEXT,
  limits: OBJECT,
};

const RUN_RULES: Record<keyof RunOptions, Rule> = {
  retractions: FLAG,
  primaryKey: [
    'an array of one or more column names',
    (value) => Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string'),
  ],
  verifyDeletes: FLAG,
  onBadRow: CALLBACK,
  watermark: OBJECT,
  onLateRow: CALLBACK,
  closeOnComplete: FLAG,
  retention: ['an interval or an object', (value) => TEXT[1](value) || OBJECT[1](value)],
  idleTimeout: TEXT,
  resultRetention: TEXT,
  advanceWhenQuiet: TEXT,
  onWarning: CALLBACK,
  onStats: CALLBACK,
  timeZone: TEXT,
  tickSize: COUNT,
  emitInterval: MILLISECONDS,
  scheduler: having('an RxJS scheduler', 'schedule'),
  codegen: FLAG,
  store: having('a store, such as memoryStore() or redisStore()', 'open'),
  checkpointInterval: MILLISECONDS,
  cacheLimit: ['0 or more', (value) => typeof value === 'number' && value >= 0],
  queueLimit: COUNT,
  onMismatch: [
    "'refuse', 'rebuild' or 'from-now'",
    (value) => ['refuse', 'rebuild', 'from-now'].includes(value as string),
  ],
  memoryLimit: ["a number of bytes, or a size such as '512MB'", (value) => parseBytes(value) >= 0],
  pageSize: COUNT,
  job: OBJECT,
};

function check(options: object, rules: Record<string, Rule>): void {
  if (typeof options !== 'object' || options === null)
    throw invalidQuery(`Options must be an object, but are ${printValue(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      const elsewhere =
        name in QUERY_RULES ? ' Give it to query() or sql().' : name in RUN_RULES ? ' Give it to incremental().' : '';
      throw invalidQuery(`There is no option \`${name}\` here.${elsewhere || didYouMean(name, Object.keys(rules))}`);
    }
    const [expected, test] = rules[name];
    if (!test(value)) throw invalidQuery(`The option \`${name}\` must be ${expected}, but is ${printValue(value)}.`);
  }
}

export function checkQueryOptions(options: QueryOptions): void {
  check(options, QUERY_RULES);
}

export function checkRunOptions(options: RunOptions): void {
  check(options, RUN_RULES);
  timeZoneOf(options.timeZone ?? 'UTC');
  if (typeof options.retention === 'object')
    check(options.retention, { duration: TEXT, column: TEXT, clock: FLAG, ...BOUNDS });
}

export function watermarkPlan(input: Plan, watermark: NonNullable<RunOptions['watermark']>): Plan {
  check(watermark, {
    column: TEXT,
    delay: TEXT,
    emit: ["'changes' or 'close'", (value) => value === 'changes' || value === 'close'],
    ...BOUNDS,
  });
  if (watermark.column === undefined) throw invalidQuery("A watermark needs the `column` that holds each row's time.");
  return { kind: 'watermark', input, ...watermark, emit: watermark.emit === 'close' ? 'close' : undefined };
}
