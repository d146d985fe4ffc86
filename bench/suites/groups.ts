import { salesSource, salesTicks, type Ticks, tickSize } from '../sales.ts';
import type { Comparison, Contender, Suite } from '../suite.ts';
import { type Implementation, type QueryName, Reader } from './groups/reader.ts';

/** db-ivm rereads a group's values whenever it changes, so it slows as rows arrive and a prefix flatters it. */
const prefix = 100_000;

const modules = {
  loop: './groups/loop.ts',
  rxcube: './groups/rxcube.ts',
  sql: './groups/sql.ts',
  dbIvm: '../peers/db-ivm-groups.ts',
};

function feed(
  module: string,
  query: QueryName,
  { limit = Number.POSITIVE_INFINITY, times = 1 } = {},
): Pick<Contender, 'input' | 'prepare'> {
  return {
    input: `${limit} rows, ${times} times`,
    async prepare() {
      const implementation: Implementation = (await import(module)).default;
      const ticks = new Array<Ticks>(times).fill(salesTicks(limit)).flat();
      const rows = ticks.reduce((count, tick) => count + tick.length, 0);
      return (answer) => {
        const reader = new Reader(answer);
        const aggregation = implementation[query](reader);
        for (const tick of ticks) aggregation.tick(tick);
        return { rows, checksum: reader.checksum, close: () => aggregation.close?.() };
      };
    },
  };
}

function comparison(name: string, query: QueryName): Comparison {
  return {
    name,
    contenders: [
      { name: 'loop', ...feed(modules.loop, query) },
      { name: 'rxcube', ...feed(modules.rxcube, query) },
      { name: 'sql', ...feed(modules.sql, query) },
      { name: 'loop-10x', ...feed(modules.loop, query, { times: 10 }), thorough: true, rounds: 1 },
      { name: 'rxcube-10x', ...feed(modules.rxcube, query, { times: 10 }), thorough: true, rounds: 3 },
      { name: 'rxcube-prefix', ...feed(modules.rxcube, query, { limit: prefix }), thorough: true },
      { name: 'db-ivm-prefix', ...feed(modules.dbIvm, query, { limit: prefix }), peer: true, rounds: 3 },
    ],
    targets: [
      { measure: 'speed', of: 'rxcube', against: 'loop', atLeast: 1 },
      { measure: 'speed', of: 'sql', against: 'rxcube', atLeast: 0.9 },
      { measure: 'speed', of: 'rxcube-prefix', against: 'db-ivm-prefix', atLeast: 50 },
      { measure: 'time per row', of: 'rxcube-10x', against: 'rxcube', atMost: 1.2 },
      { measure: 'memory', of: 'rxcube-10x', against: 'rxcube', atMost: 1.2 },
    ],
  };
}

export default {
  description: `count, sum(Quantity) and avg(UnitPrice) over ${salesSource}, in ticks of ${tickSize}.
"10x" replays the rows ten times into one query; "prefix" takes the first ${prefix.toLocaleString('en')}.`,
  comparisons: [
    comparison('by StockCode', 'byStock'),
    comparison('rollup(day, Country)', 'rollup'),
    comparison('cube(CustomerID, StockCode)', 'cube'),
  ],
} satisfies Suite;
