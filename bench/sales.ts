import { existsSync } from 'node:fs';
import { type RetailRow, readRetail, retailPath } from '../integration/retail.ts';

export type Sale = RetailRow & { day: string };
export type Ticks = readonly Sale[][];

export const tickSize = 1000;
const hasRetail = existsSync(retailPath);
export const salesSource = hasRetail ? 'the Online Retail rows' : 'seeded synthetic sales (the retail file is absent)';

/** Sales in the retail file's proportions: invoices of many lines, a few popular products, one dominant country. */
function generateSales(): RetailRow[] {
  const count = 541_909;
  let state = 42;
  // Park and Miller's "minimal standard" generator.
  const random = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const skewed = (size: number, skew: number): number => Math.floor(size * random() ** skew);
  const rows: RetailRow[] = [];
  for (let invoice = 500_000; rows.length < count; invoice++) {
    const time = new Date(Date.UTC(2010, 11, 1) + (rows.length / count) * 305 * 86_400_000);
    const InvoiceDate = time.toISOString().slice(0, 19).replace('T', ' ');
    const CustomerID = random() < 0.25 ? null : 12_000 + skewed(4400, 2);
    const Country = `Country ${random() < 0.9 ? 0 : 1 + skewed(37, 3)}`;
    for (let lines = 1 + skewed(60, 2); lines > 0 && rows.length < count; lines--) {
      const product = skewed(4070, 3);
      rows.push({
        InvoiceNo: String(invoice),
        StockCode: String(20_000 + product),
        Description: `Product ${product}`,
        Quantity: 1 + skewed(48, 4),
        InvoiceDate,
        UnitPrice: (20 + ((product * 37) % 900) + 40 * skewed(3, 3)) / 100,
        CustomerID,
        Country,
      });
    }
  }
  return rows;
}

/**
 * The first `limit` sales, in ticks. Each tick goes through JSON, as events usually do. Straight from the CSV parser
 * the strings are slices of one text, and comparing those is slow enough to hide the differences between contenders.
 */
export function salesTicks(limit = Number.POSITIVE_INFINITY): Ticks {
  const rows = (hasRetail ? readRetail() : generateSales()).slice(0, limit);
  const ticks: Sale[][] = [];
  for (let start = 0; start < rows.length; start += tickSize) {
    const tick = rows.slice(start, start + tickSize).map((row) => ({ ...row, day: row.InvoiceDate.slice(0, 10) }));
    ticks.push(JSON.parse(JSON.stringify(tick)));
  }
  return ticks;
}
