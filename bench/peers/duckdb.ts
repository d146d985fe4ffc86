import { DuckDBInstance } from '@duckdb/node-api';
import type { Library, Output } from '../suites/libraries/workloads.ts';

/** It runs the whole query again after each tick. The result stays in its own columns, in its favour, and is not diffed. */
export default (async ({ sql }, read) => {
  const instance = await DuckDBInstance.create(':memory:');
  const connection = await instance.connect();
  await connection.run(
    'CREATE TABLE t (id INT, StockCode TEXT, day TEXT, Country TEXT, CustomerID INT, Quantity INT, UnitPrice DOUBLE)',
  );
  const appender = await connection.createAppender('t');
  return {
    async tick(added, removed) {
      for (const { id, StockCode, day, Country, CustomerID, Quantity, UnitPrice } of added) {
        appender.appendInteger(id);
        for (const text of [StockCode, day, Country]) appender.appendVarchar(text);
        appender.appendInteger(CustomerID);
        appender.appendInteger(Quantity);
        appender.appendDouble(UnitPrice);
        appender.endRow();
      }
      appender.flushSync();
      if (removed.length > 0)
        await connection.run(`DELETE FROM t WHERE id IN (SELECT unnest([${removed.map(({ id }) => id)}]))`);
      // A prepared statement would keep the plan that it made for the empty table.
      await connection.run(sql);
    },
    async finish() {
      for (const row of (await connection.runAndReadAll(sql)).getRowObjects()) read(row as unknown as Output);
    },
    async bytes() {
      const used = await connection.runAndReadAll('SELECT sum(memory_usage_bytes) FROM duckdb_memory()');
      return Number(used.getRows()[0][0]);
    },
    close() {
      appender.closeSync();
      connection.closeSync();
      instance.closeSync();
    },
  };
}) satisfies Library;
