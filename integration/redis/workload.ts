/** A replayable source with deletes, and a query in which any row that is lost or counted twice shows. */
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Changes,
  changes,
  type InputChange,
  incremental,
  query,
  type RunOptions,
  resumable,
  type StateStore,
  toRows,
  Window,
} from 'rxcube';
import * as F from 'rxcube/functions';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { Random } from '../random.ts';

type Order = { id: number; shop: string; item: number; amount: number };

const ROWS_PER_TICK = 20;

function orderOf(id: number): Order {
  const random = new Random(id);
  return { id, shop: `shop ${random.below(6)}`, item: random.below(40), amount: random.below(10_000) / 100 };
}

function tickOf(number: number): Changes<Order> {
  const first = number * ROWS_PER_TICK;
  const list: InputChange<Order>[] = [];
  for (let id = first; id < first + ROWS_PER_TICK; id++) {
    list.push({ op: 'insert', row: orderOf(id) });
    if (id % 3 === 0 && id >= 100) list.push({ op: 'delete', row: orderOf(id - 100) });
  }
  return changes(list, { position: number + 1 });
}

const totals = query<Order>()
  .cube('shop', 'item')
  .agg({ n: F.count(), total: F.sum('amount'), top: F.max('amount'), prices: F.countDistinct('amount') })
  .over(Window.partitionBy('shop').orderBy(F.desc('total')), { rank: F.rank() });

const texts = (rows: readonly object[]): string[] => rows.map((row) => JSON.stringify(row)).sort();

/** Runs the first `ticks` ticks, from wherever the store stands. */
export function runWorkload(
  store: StateStore,
  ticks: number,
  options: RunOptions<Order> = {},
): Observable<Changes<object>> {
  return resumable(store, async function* (start: number = 0) {
    for (let number = start; number < ticks; number++) {
      yield tickOf(number);
      await sleep(1);
    }
  }).pipe(incremental(totals, { retractions: true, store, checkpointInterval: 0, cacheLimit: 300, ...options }));
}

export async function finalRows(output: Observable<Changes<object>>): Promise<string[]> {
  return texts(await lastValueFrom(output.pipe(toRows())));
}

/** The answer over the rows that are alive after those ticks, given as one batch of inserts. */
export function batchAnswer(ticks: number): Promise<string[]> {
  const end = ticks * ROWS_PER_TICK;
  const alive = Array.from({ length: end }, (_, id) => id).filter((id) => (id + 100) % 3 !== 0 || id + 100 >= end);
  return finalRows(from(alive.map(orderOf)).pipe(incremental(totals)));
}
