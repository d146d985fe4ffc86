/** Generated streams whose state is many times the cache. Row `i` is the same in every process. */
export interface Workload {
  readonly query: string;
  readonly rows: number;
  rowAt(i: number): Record<string, unknown>;
}

/** Spreads the numbers from 0 over 32 bits, with no two alike, so that each row lands on a page of its own. */
const scattered = (i: number): number => Math.imul(i, 0x9e3779b1) >>> 0;

export const WORKLOADS: Readonly<Record<string, Workload>> = {
  'one set of 3 million values': {
    query: 'SELECT count(DISTINCT user) FROM t',
    rows: 3e6,
    rowAt: (i) => ({ user: `user ${scattered(i)}` }),
  },
  'medians of 3 million values in 20 groups': {
    query: 'SELECT shop, median(amount) FROM t GROUP BY shop',
    rows: 3e6,
    rowAt: (i) => ({ shop: i % 20, amount: scattered(i) / 100 }),
  },
  'a running total of a million rows': {
    query: 'SELECT at, sum(amount) OVER (ORDER BY at) FROM t',
    rows: 1e6,
    rowAt: (i) => ({ at: i, amount: (scattered(i) % 10_000) / 100 }),
  },
  'moving averages of a million rows in 5,000 partitions': {
    query: 'SELECT item, at, avg(amount) OVER (PARTITION BY item ORDER BY at ROWS 9 PRECEDING) FROM t',
    rows: 1e6,
    rowAt: (i) => ({ item: `item ${scattered(i) % 5000}`, at: i, amount: (scattered(i) % 10_000) / 100 }),
  },
  'a million groups': {
    query: 'SELECT user, count(*), sum(amount) FROM t GROUP BY user',
    rows: 2e6,
    rowAt: (i) => ({ user: `user ${scattered(i) % 1_300_000}`, amount: i % 100 }),
  },
};
