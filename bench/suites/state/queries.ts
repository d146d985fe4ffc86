/** Queries over the sales whose state is large in different ways: sets, sorted values, groups and partitions. */
export const STATE_QUERIES: Readonly<Record<string, string>> = {
  'distinct invoices in a rollup':
    'SELECT Country, StockCode, count(*), sum(Quantity), count(DISTINCT InvoiceNo) FROM t GROUP BY ROLLUP(Country, StockCode)',
  'median for each product': 'SELECT StockCode, median(UnitPrice) FROM t GROUP BY StockCode',
  'customer cube':
    'SELECT CustomerID, StockCode, count(*), sum(Quantity), avg(UnitPrice) FROM t GROUP BY CUBE(CustomerID, StockCode)',
  'moving average for each product': `SELECT StockCode, InvoiceDate,
    avg(UnitPrice) OVER (PARTITION BY StockCode ORDER BY InvoiceDate ROWS BETWEEN 9 PRECEDING AND CURRENT ROW) FROM t`,
};
