import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { inferSchema, initParser } from 'udsv';
import { sharedPath } from './shared-folder.ts';

/** A sale from UCI's "Online Retail" (Chen, Sain and Guo, 2012). An empty field is NULL, as Spark reads it. */
export type RetailRow = {
  InvoiceNo: string;
  StockCode: string;
  Description: string | null;
  Quantity: number | null;
  InvoiceDate: string;
  UnitPrice: number | null;
  CustomerID: number | null;
  Country: string;
};

export const retailPath = sharedPath('data/online-retail.csv.gz');

const numericColumns = new Set(['Quantity', 'UnitPrice', 'CustomerID']);
let rows: RetailRow[] | undefined;

/** The 541,909 sales in date order. Every caller in a process gets the same rows, so none may change them. */
export function readRetail(): readonly RetailRow[] {
  if (!rows) {
    const text = gunzipSync(readFileSync(retailPath)).toString();
    const schema = inferSchema(text);
    for (const column of schema.cols) {
      column.type = (numericColumns.has(column.name) ? 'n' : 's') as typeof column.type;
    }
    rows = initParser(schema).typedObjs<RetailRow>(text);
  }
  return rows;
}
