/** The right answers, from plain loops. */
import type { Answer } from '../../suite.ts';
import { type Bid, type Sale, WATERMARK_DELAY, type WorkloadName } from './workloads.ts';

export const keyOf = (k1: unknown, k2: unknown): string => `${k1 ?? ''}|${k2 ?? ''}`;

const rankOf = ({ price }: Bid): number => (price < 10_000 ? 1 : price < 1_000_000 ? 2 : 3);

function entry<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

function rollup(sales: Iterable<Sale>): Answer {
  const groups: Answer = new Map();
  for (const { day, Country, Quantity, UnitPrice } of sales) {
    for (const key of [keyOf(day, Country), keyOf(day, null), keyOf(null, null)]) {
      const sums = entry(groups, key, () => [0, 0, 0, 0]);
      for (const [i, value] of [1, Quantity, UnitPrice, Number(UnitPrice !== null)].entries()) sums[i] += value ?? 0;
    }
  }
  return new Map([...groups].map(([key, [n, quantity, price, prices]]) => [key, [n, quantity, price / prices]]));
}

/** Only the windows that the watermark has passed by a second. */
function q5(bids: Iterable<Bid>): Answer {
  const windows = new Map<number, Map<number, number>>();
  let second = 0;
  for (const { auction, dateTime } of bids) {
    second = Math.floor(dateTime / 1000);
    for (let start = second - (second % 2); start > second - 10; start -= 2) {
      const counts = entry(windows, start, () => new Map<number, number>());
      counts.set(auction, (counts.get(auction) ?? 0) + 1);
    }
  }
  const closed = [...windows].filter(([start]) => start + 10 + WATERMARK_DELAY < second);
  return new Map(
    closed.map(([start, counts]) => [
      keyOf(start, null),
      [...counts].reduce(([all, most], [auction, n]) => [all + n, Math.max(most, n * 1e6 + auction)], [0, 0]),
    ]),
  );
}

function q15(bids: Iterable<Bid>): Answer {
  const days = new Map<string, { n: number; bidders: Set<number>; auctions: Set<number> }[]>();
  for (const bid of bids) {
    const ranks = entry(days, bid.day, () =>
      [0, 1, 2, 3].map(() => ({ n: 0, bidders: new Set(), auctions: new Set() })),
    );
    for (const rank of [ranks[0], ranks[rankOf(bid)]]) {
      rank.n++;
      rank.bidders.add(bid.bidder);
      rank.auctions.add(bid.auction);
    }
  }
  return new Map(
    [...days].map(([day, ranks]) => [
      keyOf(day, null),
      [
        ...ranks.map(({ n }) => n),
        ...ranks.map(({ bidders }) => bidders.size),
        ...ranks.map(({ auctions }) => auctions.size),
      ],
    ]),
  );
}

function q17(bids: Iterable<Bid>): Answer {
  const groups: Answer = new Map();
  for (const bid of bids) {
    const numbers = entry(groups, keyOf(bid.auction, bid.day), () => [0, 0, 0, 0, Infinity, 0, 0, 0]);
    numbers[0]++;
    numbers[rankOf(bid)]++;
    numbers[4] = Math.min(numbers[4], bid.price);
    numbers[5] = Math.max(numbers[5], bid.price);
    numbers[7] += bid.price;
    numbers[6] = numbers[7] / numbers[0];
  }
  return groups;
}

export function expectedOf(workload: WorkloadName, next: () => object, count: number): Answer {
  function* records(): Generator<Sale & Bid> {
    for (let i = 0; i < count; i++) yield next() as Sale & Bid;
  }
  return { rollup, q5, q15, q17 }[workload](records());
}
