import { Random } from '../../../integration/random.ts';
import { salesTicks } from '../../sales.ts';

export const PARTITIONS = 4;
export const WATERMARK_DELAY = 4;
const BIDS_A_SECOND = 10_000;
const FIRST_SECOND = Date.UTC(2025, 0, 1) / 1000;

export interface Sale {
  readonly day: string;
  readonly Country: string;
  readonly Quantity: number | null;
  readonly UnitPrice: number | null;
}

export interface Bid {
  readonly auction: number;
  readonly bidder: number;
  readonly price: number;
  readonly dateTime: number;
  readonly day: string;
}

export interface Input<T> {
  /** The columns that the queries use. The records have more. */
  readonly schema: string;
  /** Gives a function that makes the records one after another, the same ones each time. */
  start(): () => T;
  placeOf(record: T, i: number): { key?: string; partition: number };
}

const SALES: Input<Sale> = {
  schema: 'day STRING, Country STRING, Quantity BIGINT, UnitPrice DOUBLE',
  start() {
    const sales = salesTicks().flat();
    let i = 0;
    return () => sales[i++ % sales.length];
  },
  placeOf: (_, i) => ({ partition: i % PARTITIONS }),
};

/** In Nexmark's proportions: an auction for each 15 bids and a person for each 46. Hot ones get half and three quarters of the bids. */
const BIDS: Input<Bid> = {
  schema: 'auction BIGINT, bidder BIGINT, price BIGINT, dateTime BIGINT, day STRING',
  start() {
    const random = new Random(5);
    const near = (latest: number, heat: number, reach: number): number =>
      1000 + (random.chance(heat) ? latest - (latest % 101) : Math.max(0, latest - random.below(reach)));
    let i = 0;
    return () => {
      const channel = random.pick(['web', 'phone', 'tablet', 'partner']);
      const bid = {
        auction: near(Math.floor(i / 15), 0.5, 100),
        bidder: near(Math.floor(i / 46), 0.75, 1000),
        price: Math.round(100 * 10 ** (6 * random.fraction())),
        channel,
        url: `https://auctions.example/${channel}/item.htm?query=${random.below(1e9)}`,
        dateTime: 1000 * FIRST_SECOND + Math.floor((1000 * i) / BIDS_A_SECOND),
        day: '2025-01-01',
        extra: random.below(1e9).toString(36).repeat(6),
      };
      i++;
      return bid;
    };
  },
  placeOf: ({ auction }) => ({ key: `${auction}`, partition: auction % PARTITIONS }),
};

/** Where the engines' SQL differs. */
export interface Dialect {
  /** The query for the bids `n` in each window and auction, with the window as `windowKeys`. */
  readonly bidsByWindow: string;
  readonly windowKeys: string;
  readonly windowSecond: string;
  distinct(column: string, filter: string): string;
}

/** Every result has the keys k1 and k2, and the numbers m0, m1 and so on. m0 counts records. */
export interface Workload {
  readonly input: Input<Sale> | Input<Bid>;
  readonly numbers: number;
  /** How many rows of the result count each record. */
  readonly copies: number;
  readonly hasWatermark?: boolean;
  sql(dialect: Dialect): string;
}

const RANKS = ['', 'price < 10000', 'price >= 10000 AND price < 1000000', 'price >= 1000000'].map(
  (condition) => condition && `FILTER (WHERE ${condition})`,
);
const COUNTS = RANKS.map((filter) => `count(*) ${filter}`);
const NO_KEY = 'CAST(NULL AS STRING)';

function select(k1: string, k2: string, numbers: readonly string[]): string {
  return `SELECT ${k1} AS k1, ${k2} AS k2, ${numbers.map((number, i) => `${number} AS m${i}`).join(', ')}`;
}

export const WORKLOADS = {
  rollup: {
    input: SALES,
    numbers: 3,
    copies: 3,
    sql: () =>
      `${select('`day`', 'Country', ['count(*)', 'sum(Quantity)', 'avg(UnitPrice)'])} FROM t GROUP BY ROLLUP(\`day\`, Country)`,
  },
  /** The hottest auction of each window of 10 s, every 2 s. Its bids and its id are packed in one number. */
  q5: {
    input: BIDS,
    numbers: 2,
    copies: 5,
    hasWatermark: true,
    sql: ({ bidsByWindow, windowKeys, windowSecond }) =>
      `${select(windowSecond, NO_KEY, ['sum(n)', 'max(n * 1000000 + auction)'])} FROM (${bidsByWindow}) GROUP BY ${windowKeys}`,
  },
  /** Each day's bids, distinct bidders and distinct auctions, in all and by rank of price. */
  q15: {
    input: BIDS,
    numbers: 12,
    copies: 1,
    sql: ({ distinct }) =>
      `${select('`day`', NO_KEY, [...COUNTS, ...['bidder', 'auction'].flatMap((column) => RANKS.map((filter) => distinct(column, filter)))])} FROM t GROUP BY \`day\``,
  },
  /** Each auction's bids and prices for each day. */
  q17: {
    input: BIDS,
    numbers: 8,
    copies: 1,
    sql: () =>
      `${select('auction', '`day`', [...COUNTS, 'min(price)', 'max(price)', 'avg(CAST(price AS DOUBLE))', 'sum(price)'])} FROM t GROUP BY auction, \`day\``,
  },
} satisfies Record<string, Workload>;

export type WorkloadName = keyof typeof WORKLOADS;
