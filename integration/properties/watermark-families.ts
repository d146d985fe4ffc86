import * as F from 'rxcube/functions';
import { type Span, sessioned, windowed } from '../naive/event-time.ts';
import { asc, over, type Spec } from '../naive/frames.ts';
import * as G from '../naive/groupings.ts';
import type { Row } from '../naive/values.ts';
import * as W from '../naive/window-functions.ts';
import { aggsOf, kinds, type Measure, rowCount, summaryOf } from './measures.ts';
import { type Calls, offsets, overFrames, pluck, windowOf } from './window-calls.ts';

/** A row, with the watermark as it stood when the row's tick began. */
export interface Arrival {
  readonly row: Row;
  readonly watermark: number;
}

/** A query over rows `{ id, c, t, text, b }` under a watermark on `t`. */
export interface WatermarkFamily {
  readonly name: string;
  readonly emits: readonly ('changes' | 'close')[];
  build(watermarked: Measure['column']): Measure['column'];
  isLate(arrival: Arrival): boolean;
  /** Every result row, open or closed, from the rows that were not late. */
  expected(arrivals: Arrival[]): Row[];
}

const { collectList } = kinds['aggregates by arrival'];
const measures = { rowCount, collectList, max: kinds.extremes.maxText };
const summary = summaryOf(measures);
const beforeWatermark = ({ row, watermark }: Arrival): boolean => Number(row.t) < watermark;

/** When a result row closes. One with no window never does. */
export function endOf(row: Row): number {
  return Number(((row.window ?? row.session_window) as Span | undefined)?.end ?? Infinity);
}

function windows(name: string, sets: string[][], duration: number, slide = duration, offset = 0): WatermarkFamily {
  const key = F.window('t', `${duration} milliseconds`, `${slide} milliseconds`, `${offset} milliseconds`);
  const open = ({ row, watermark }: Arrival): Row[] =>
    windowed([row], duration, slide, offset).filter((each) => endOf(each) > watermark);
  const keyed = sets.map((set) => set.map((column) => (column === 'window' ? key : column)));
  return {
    name,
    emits: sets.every((set) => set.includes('window')) ? ['changes', 'close'] : ['changes'],
    build: (input) =>
      (keyed.length === 1 ? input.groupBy(...keyed[0]) : input.groupingSets(...keyed)).agg(aggsOf(measures)),
    isLate: (arrival) => open(arrival).length === 0,
    expected: (arrivals) => G.groupingSets(arrivals.flatMap(open), sets, summary),
  };
}

function sessions(gap: number): WatermarkFamily {
  return {
    name: `sessions with a gap of ${gap}`,
    emits: ['changes', 'close'],
    build: (input) => input.groupBy('c', F.sessionWindow('t', `${gap} milliseconds`)).agg(aggsOf(measures)),
    isLate: beforeWatermark,
    expected(arrivals) {
      const closed: Row[] = [];
      let open: Row[] = [];
      for (const { row, watermark } of arrivals) {
        closed.push(...open.filter((each) => endOf(each) <= watermark));
        open = sessioned([...open.filter((each) => endOf(each) > watermark), row], ['c'], gap);
      }
      return G.groupBy([...closed, ...open], ['c', 'session_window'], summary);
    },
  };
}

function frames(name: string, calls: Calls, frame?: Spec['frame'], isLate = beforeWatermark): WatermarkFamily {
  const spec = { partitionBy: ['c'], orderBy: [asc('t')], frame };
  return {
    name,
    emits: ['changes'],
    build: (input) => input.over(windowOf(spec), pluck(calls, 'column')),
    isLate,
    expected: (arrivals) =>
      over(
        arrivals.map(({ row }) => row),
        spec,
        pluck(calls, 'naive'),
      ),
  };
}

const listed = overFrames(measures);

export const watermarkFamilies: WatermarkFamily[] = [
  windows('tumbling windows', [['c', 'window']], 5),
  windows('sliding windows', [['window']], 10, 4, 1),
  windows('sliding windows of whole slides', [['c', 'window']], 15, 3, -1),
  windows('sliding windows in grouping sets', [['window', 'c'], ['window']], 6, 2),
  windows('sliding windows in a rollup', [['c', 'window'], ['c'], []], 6, 3),
  sessions(1),
  sessions(4),
  frames('lag', { lag: offsets.lag, third: { ...offsets.lag, column: F.lag('text', 3), naive: W.lag('text', 3) } }),
  frames('lead', { lead: offsets.lead }),
  frames('the last three rows', listed, ['rows', -2, 0]),
  frames('rows on both sides', listed, ['rows', -1, 2]),
  frames('the last five milliseconds', listed, ['range', -5, 0]),
  frames('a range on both sides', listed, ['range', -2, 3]),
  frames('a running frame, which keeps its history', listed, ['rows', -Infinity, 0], () => false),
];
