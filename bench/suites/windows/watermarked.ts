import { type Changes, incremental, inserts, query, Window } from 'rxcube';
import * as F from 'rxcube/functions';
import { type Observable, Subject } from 'rxjs';
import { firstDifference } from '../../answers.ts';
import { tickSize } from '../../sales.ts';
import type { Answer, Run } from '../../suite.ts';

type Reading = { sensor: number; t: number; v: number };

const sensors = 5000;
const windowMs = 20_000;
const delayMs = 2000;

/** One reading a millisecond, each up to 1.5 s behind, which keeps a sensor's own readings in order. */
const reading = (i: number): Reading => ({ sensor: i % sensors, t: i - ((i * 7919) % 1500), v: 1 + (i % 97) });

interface Scenario {
  run(readings$: Observable<Changes<Reading>>): Observable<Changes<{ sensor: number; result: number | null }>>;
  /** What the reading at `i` adds to the sum of its sensor's results, once the watermark has come to rest. */
  share(i: number, watermark: number): number;
}

const delay = `${delayMs} milliseconds`;

const scenarios = {
  tumbling: {
    run: incremental(
      query<Reading>()
        .withWatermark('t', delay, { emit: 'close' })
        .groupBy('sensor', F.window('t', `${windowMs} milliseconds`))
        .agg({ result: F.sum('v') }),
    ),
    share(i, watermark) {
      const { t, v } = reading(i);
      return (Math.floor(t / windowMs) + 1) * windowMs <= watermark ? v : 0;
    },
  },
  lag: {
    run: incremental(
      query<Reading>()
        .withWatermark('t', delay)
        .over(Window.partitionBy('sensor').orderBy('t'), { result: F.lag('v') }),
    ),
    share: (i) => (i < sensors ? 0 : reading(i - sensors).v),
  },
} satisfies Record<string, Scenario>;

export type WatermarkedQuery = keyof typeof scenarios;

const answerOf = (sums: Float64Array): Answer => new Map([...sums].map((sum, sensor) => [String(sensor), [sum]]));

function recompute({ share }: Scenario, events: number): Answer {
  let latest = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < events; i++) latest = Math.max(latest, reading(i).t);
  const sums = new Float64Array(sensors);
  for (let i = 0; i < events; i++) sums[i % sensors] += share(i, latest - delayMs);
  return answerOf(sums);
}

/** Readings are made as they are sent, so what a pass leaves in memory is the query's state. */
export function prepareWatermarked(name: WatermarkedQuery, events: number): Run {
  const scenario: Scenario = scenarios[name];
  return (answer) => {
    const sums = new Float64Array(sensors);
    const readings$ = new Subject<Changes<Reading>>();
    const subscription = scenario.run(readings$).subscribe((changes) => {
      for (const { row } of changes) sums[row.sensor] += row.result ?? 0;
    });
    for (let start = 0; start < events; start += tickSize) {
      readings$.next(inserts(Array.from({ length: tickSize }, (_, i) => reading(start + i))));
    }
    if (answer) {
      for (const [sensor, sum] of answerOf(sums)) answer.set(sensor, sum);
      const difference = firstDifference(recompute(scenario, events), answer);
      if (difference) throw new Error(`Recomputing ${name} and rxcube disagree ${difference}.`);
    }
    return { rows: events, checksum: sums.reduce((a, b) => a + b), close: () => subscription.unsubscribe() };
  };
}
