import { incremental } from 'rxcube';
import { sql } from 'rxcube/sql';
import type { Implementation, Reader, Totals } from './reader.ts';
import { start } from './rxcube.ts';

function by(keys: string, grouping = keys): Implementation['rollup'] {
  const query = sql<Totals>(
    `SELECT ${keys}, count(*) AS n, sum(Quantity) AS quantity, avg(UnitPrice) AS price FROM t GROUP BY ${grouping}`,
  );
  return (reader: Reader) => start(reader, (sales$) => sales$.pipe(incremental(query)));
}

export default {
  byStock: by('StockCode'),
  rollup: by('day, Country', 'ROLLUP(day, Country)'),
  cube: by('CustomerID, StockCode', 'CUBE(CustomerID, StockCode)'),
} satisfies Implementation;
