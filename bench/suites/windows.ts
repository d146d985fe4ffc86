import { salesSource, salesTicks, tickSize } from '../sales.ts';
import type { Comparison, Contender, Suite } from '../suite.ts';
import type { InsertQuery } from './windows/inserts.ts';
import { type Ranking, RankReader } from './windows/rank-reader.ts';
import type { WatermarkedQuery } from './windows/watermarked.ts';

function retail(name: string): Contender {
  return {
    name,
    input: 'sales',
    async prepare() {
      const start: (reader: RankReader) => Ranking = (await import(`./windows/retail-${name}.ts`)).default;
      const ticks = salesTicks();
      const rows = ticks.reduce((count, tick) => count + tick.length, 0);
      return (answer) => {
        const reader = new RankReader(answer);
        const ranking = start(reader);
        for (const tick of ticks) ranking.tick(tick);
        return { rows, checksum: reader.checksum, close: () => ranking.close() };
      };
    },
  };
}

function inserting(name: string, query: InsertQuery): Comparison {
  const sized = (label: string, size: number): Contender => ({
    name: label,
    input: label,
    prepare: async () => (await import('./windows/inserts.ts')).prepareInserts(query, size),
  });
  return {
    name,
    contenders: [sized('10k', 10_000), sized('1M', 1_000_000)],
    targets: [{ measure: 'time per row', of: '1M', against: '10k', atMost: 2 }],
  };
}

function watermarked(name: string, query: WatermarkedQuery): Comparison {
  const sized = (label: string, events: number): Contender => ({
    name: label,
    input: label,
    prepare: async () => (await import('./windows/watermarked.ts')).prepareWatermarked(query, events),
  });
  return {
    name,
    contenders: [
      { ...sized('1M', 1_000_000), rounds: 3 },
      { ...sized('10M', 10_000_000), thorough: true, rounds: 1 },
    ],
    targets: [{ measure: 'memory', of: '10M', against: '1M', atMost: 1.2 }],
  };
}

export default {
  description: `rank, denseRank and a running max by customer and day over ${salesSource}, in ticks of ${tickSize}.
"one insert" times ticks of one row into a partition of 10k or 1M rows that allows deletes. The partition is loaded
beforehand, so "state" leaves it out. "watermarked" gives the state left after 1M and 10M events that arrive out of order.`,
  comparisons: [
    {
      name: 'retail ranks',
      contenders: [retail('loop'), retail('rxcube')],
      targets: [{ measure: 'speed', of: 'rxcube', against: 'loop', atLeast: 0.5 }],
    },
    inserting('one insert at a random place, 7-row moving average', 'movingAverage'),
    inserting('one insert at a random place, top 10', 'top'),
    inserting('one insert at the end, running total', 'runningTotal'),
    watermarked('watermarked tumbling windows', 'tumbling'),
    watermarked('watermarked lag', 'lag'),
  ],
} satisfies Suite;
