export type Event = {
  id: number;
  StockCode: string;
  day: string;
  Country: string;
  CustomerID: number;
  Quantity: number;
  UnitPrice: number;
};

export type Key = 'StockCode' | 'day' | 'Country' | 'CustomerID';

/** A result row: up to two keys, and up to three numbers. */
export interface Output {
  readonly k1?: unknown;
  readonly k2?: unknown;
  readonly a: unknown;
  readonly b?: unknown;
  readonly c?: unknown;
}

export interface Workload {
  /** For rxcube and DuckDB. The others go by the rest. */
  readonly sql: string;
  readonly kind: 'totals' | 'distinct' | 'extremes' | 'top' | 'ranks' | 'moving';
  readonly keys: readonly Key[];
  readonly sets: readonly (readonly Key[])[];
}

const TOTALS = 'count(*) AS a, sum(Quantity) AS b, avg(UnitPrice) AS c';
const byStock = { keys: ['StockCode'], sets: [['StockCode']] } as const;

export const WORKLOADS: Readonly<Record<string, Workload>> = {
  group: { kind: 'totals', ...byStock, sql: `SELECT StockCode AS k1, ${TOTALS} FROM t GROUP BY 1` },
  rollup: {
    kind: 'totals',
    keys: ['day', 'Country'],
    sets: [['day', 'Country'], ['day'], []],
    sql: `SELECT day AS k1, Country AS k2, ${TOTALS} FROM t GROUP BY ROLLUP(day, Country)`,
  },
  cube: {
    kind: 'totals',
    keys: ['CustomerID', 'StockCode'],
    sets: [['CustomerID', 'StockCode'], ['CustomerID'], ['StockCode'], []],
    sql: `SELECT CustomerID AS k1, StockCode AS k2, ${TOTALS} FROM t GROUP BY CUBE(CustomerID, StockCode)`,
  },
  'ranked window': {
    kind: 'ranks',
    keys: ['CustomerID', 'day'],
    sets: [['CustomerID', 'day']],
    sql: 'SELECT id AS k1, rank() OVER w AS a, dense_rank() OVER w AS b, max(Quantity) OVER w AS c FROM t WINDOW w AS (PARTITION BY CustomerID, day ORDER BY Quantity DESC)',
  },
  'moving average': {
    kind: 'moving',
    ...byStock,
    sql: 'SELECT id AS k1, avg(UnitPrice) OVER (PARTITION BY StockCode ORDER BY id ROWS 6 PRECEDING) AS a FROM t',
  },
  'top 10': {
    kind: 'top',
    keys: [],
    sets: [[]],
    sql: 'SELECT id AS k1, Quantity AS a FROM t ORDER BY Quantity DESC, id LIMIT 10',
  },
  'distinct counts': {
    kind: 'distinct',
    ...byStock,
    sql: 'SELECT StockCode AS k1, count(DISTINCT CustomerID) AS a FROM t GROUP BY 1',
  },
  'churn with min and max': {
    kind: 'extremes',
    ...byStock,
    sql: 'SELECT StockCode AS k1, min(UnitPrice) AS a, max(UnitPrice) AS b FROM t GROUP BY 1',
  },
};

export const ROWS = 250_000;
export const PASS_MS = 400;
/** In churn, the rows that are loaded before the clock starts. */
export const LIVE_ROWS = 10_000;

export interface Feed {
  readonly name: string;
  readonly size: number;
  /** Answers are compared after this many rows, which the slowest library can take. */
  readonly checked: number;
  /** Whether the rows come one by one, `size` of them in a turn of the event loop. */
  readonly isPlain?: boolean;
}

export const FEEDS: readonly Feed[] = [
  { name: '1000', size: 1000, checked: 20_000 },
  { name: '100', size: 100, checked: 4000 },
  { name: '1', size: 1, checked: 200 },
  { name: 'plain', size: 1000, checked: 5000, isPlain: true },
];

/** What the subscriber does with each changed row. `isGone` is for one that has left the result. */
export type Read = (row: Output, isGone?: boolean) => void;

export interface Running {
  tick(added: Event[], removed: Event[]): unknown;
  /** For a library that takes single rows and makes its own ticks. The others are handed the rows as one tick. */
  plainRows?(added: Event[], removed: Event[]): unknown;
  /** For a library whose state is outside the JavaScript heap: its own count of the bytes. */
  bytes?(): Promise<number>;
  /** For a library whose changes are not rows: gives `read` the whole result, untimed. */
  finish?(): Promise<void>;
  close?(): unknown;
}

/** Gives undefined for a workload that the library cannot express. */
export type Library = (workload: Workload, read: Read) => Running | undefined | Promise<Running | undefined>;
