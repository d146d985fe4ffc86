import type { Sale } from '../../sales.ts';
import type { Ranking, RankReader } from './rank-reader.ts';

interface Entry {
  readonly sale: Sale;
  readonly quantity: number;
  rank: number;
  denseRank: number;
  most: number;
}

function rerank(entries: Entry[], reader: RankReader): void {
  entries.sort((a, b) => b.quantity - a.quantity);
  const most = entries[0].quantity;
  let rank = 0;
  let denseRank = 0;
  for (let i = 0; i < entries.length; i++) {
    const entry = entries[i];
    if (i === 0 || entry.quantity !== entries[i - 1].quantity) {
      rank = i + 1;
      denseRank++;
    }
    if (entry.rank === rank && entry.denseRank === denseRank && entry.most === most) continue;
    entry.rank = rank;
    entry.denseRank = denseRank;
    entry.most = most;
    // Naming the fields is several times faster than spreading the sale.
    const { InvoiceNo, StockCode, Description, Quantity, InvoiceDate, UnitPrice, CustomerID, Country, day } =
      entry.sale;
    reader.read({
      InvoiceNo,
      StockCode,
      Description,
      Quantity,
      InvoiceDate,
      UnitPrice,
      CustomerID,
      Country,
      day,
      rank,
      denseRank,
      most,
    });
  }
}

/** What one would write by hand: sort each partition that a tick touched, and pass on the rows that differ. */
export default function start(reader: RankReader): Ranking {
  const days = new Map<string, Map<number | null, Entry[]>>();
  return {
    tick(sales) {
      const touched = new Set<Entry[]>();
      for (const sale of sales) {
        let customers = days.get(sale.day);
        if (!customers) {
          customers = new Map();
          days.set(sale.day, customers);
        }
        let entries = customers.get(sale.CustomerID);
        if (!entries) {
          entries = [];
          customers.set(sale.CustomerID, entries);
        }
        entries.push({ sale, quantity: sale.Quantity ?? 0, rank: 0, denseRank: 0, most: 0 });
        touched.add(entries);
      }
      for (const entries of touched) rerank(entries, reader);
    },
    close: () => days.clear(),
  };
}
