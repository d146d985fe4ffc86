import {
  aggregate,
  BadRowError,
  changes,
  cube,
  groupingSets,
  incremental,
  inserts,
  pivot,
  query,
  rollup,
  toRows,
} from 'rxcube';
import * as F from 'rxcube/functions';
import {
  EMPTY,
  from,
  lastValueFrom,
  NEVER,
  Observable,
  of,
  Subject,
  take,
  throwError,
  toArray,
  VirtualTimeScheduler,
} from 'rxjs';
import { describe, expect, test, vi } from 'vitest';

const sales = [
  { city: 'Oslo', year: 2016, amount: 1 },
  { city: 'Oslo', year: 2017, amount: 2 },
  { city: 'Lima', year: 2016, amount: 4 },
];
const total = { total: F.sum('amount') };

function watch(source$) {
  const seen = { ticks: [], error: undefined, done: false };
  seen.subscription = source$.subscribe({
    next: (tick) => seen.ticks.push([...tick]),
    error: (error) => {
      seen.error = error;
    },
    complete: () => {
      seen.done = true;
    },
  });
  return seen;
}

describe.each([
  ['aggregate', (results, options) => aggregate(['city'], results, options)],
  ['rollup', (results, options) => rollup(['city'], results, options)],
  ['cube', (results, options) => cube(['city', 'year'], results, options)],
  ['groupingSets', (results, options) => groupingSets([['city'], ['year']], results, options)],
  ['pivot', (results, options) => pivot(['city'], 'year', results, options)],
  ['incremental', (results, options) => incremental(query().groupBy('city').agg(results), options)],
])('%s as an operator', (_, operator) => {
  test('completes on an empty source, with an empty table', async () => {
    expect(watch(EMPTY.pipe(operator(total)))).toMatchObject({ ticks: [], done: true });
    expect(await lastValueFrom(EMPTY.pipe(operator(total), toRows()))).toEqual([]);
  });

  test('stays silent on a silent source', async () => {
    const seen = watch(NEVER.pipe(operator(total)));
    await Promise.resolve();
    expect(seen).toMatchObject({ ticks: [], done: false, error: undefined });
  });

  test("passes a source's error on, after the rows before it", () => {
    const error = new Error('source');
    expect(watch(throwError(() => error).pipe(operator(total)))).toMatchObject({ ticks: [], error });
    const source = new Subject();
    const seen = watch(source.pipe(operator(total)));
    source.next(sales[0]);
    source.error(error);
    expect(seen.ticks).toHaveLength(1);
    expect(seen.error).toBe(error);
  });

  test('fails with the cause when a function throws, and lets go of the source', async () => {
    const cause = new Error('boom');
    const fail = () => {
      throw cause;
    };
    const source = new Subject();
    const seen = watch(source.pipe(operator({ total: F.sum(fail) })));
    source.next(sales[0]);
    await Promise.resolve();
    expect(seen.error).toBeInstanceOf(BadRowError);
    expect(seen.error).toMatchObject({ code: 'FUNCTION_THREW', cause, rowNumber: 1 });
    expect(source.observed).toBe(false);
    expect(watch(of({ amount: 'x' }).pipe(operator(total, { onBadRow: fail, onWarning() {} }))).error).toBe(cause);
  });

  test('stops a synchronous source when unsubscribed', () => {
    let sent = 0;
    const endless$ = new Observable((subscriber) => {
      while (!subscriber.closed && sent < 1000) subscriber.next({ ...sales[0], amount: ++sent });
    });
    expect(watch(endless$.pipe(operator(total, { tickSize: 1 }), take(3))).ticks).toHaveLength(3);
    expect(sent).toBe(3);
  });

  test('emits nothing after an early unsubscribe', async () => {
    const source = new Subject();
    const seen = watch(source.pipe(operator(total)));
    source.next(sales[0]);
    seen.subscription.unsubscribe();
    await Promise.resolve();
    expect(seen.ticks).toEqual([]);
    expect(source.observed).toBe(false);
  });

  test('gives two subscribers state of their own', () => {
    const result$ = from(sales).pipe(operator(total));
    const [first, second] = [watch(result$), watch(result$)];
    expect(first.ticks).toHaveLength(1);
    expect(second.ticks).toEqual(first.ticks);
  });
});

describe('ticks', () => {
  const totals = (seen) => seen.ticks.map(([change]) => change.row.total);

  test('plain rows gather until the microtask ends', async () => {
    const source = new Subject();
    const seen = watch(source.pipe(aggregate([], total)));
    for (const sale of sales) source.next(sale);
    expect(seen.ticks).toEqual([]);
    await Promise.resolve();
    expect(seen.ticks).toEqual([[{ op: 'insert', key: '[]', row: { total: 7 } }]]);
  });

  test('a Changes is processed at once, after the plain rows before it', () => {
    const source = new Subject();
    const seen = watch(source.pipe(aggregate([], total)));
    source.next(sales[0]);
    source.next(inserts(sales));
    expect(totals(seen)).toEqual([1, 8]);
  });

  test('tickSize caps a tick', () => {
    expect(totals(watch(from(sales).pipe(aggregate([], total, { tickSize: 2 }))))).toEqual([3, 7]);
  });

  test('emitInterval emits at once, then adds up changes until the interval ends', () => {
    const scheduler = new VirtualTimeScheduler();
    const source = new Subject();
    const times = [];
    source
      .pipe(aggregate([], total, { emitInterval: 100, scheduler }))
      .subscribe(([change]) => times.push([scheduler.now(), change]));
    for (const at of [0, 10, 20, 350]) scheduler.schedule(() => source.next(sales[0]), at);
    scheduler.flush();
    expect(times.map(([at, { row, previous }]) => [at, previous?.total, row.total])).toEqual([
      [0, undefined, 1],
      [100, 1, 3],
      [350, 3, 4],
    ]);
  });

  test('what a subscriber feeds back comes after the tick in hand', () => {
    const source = new Subject();
    const seen = [];
    source.pipe(aggregate([], total)).subscribe(([{ row }]) => {
      if (row.total < 3) source.next(inserts([sales[0]]));
      seen.push(row.total);
    });
    source.next(inserts([sales[0]]));
    expect(seen).toEqual([1, 2, 3]);
  });

  test('an aggregation with no keys answers for no input', async () => {
    const rows$ = EMPTY.pipe(aggregate([], { n: F.count(), ...total }), toRows(), toArray());
    expect(await lastValueFrom(rows$)).toEqual([[{ n: 0, total: null }]]);
  });

  test('a key names its row readably, and a subtotal apart from NULL', () => {
    const [tick] = watch(of({ city: null, year: 1 }).pipe(rollup(['city', 'year'], { n: F.count() }))).ticks;
    expect(tick.map(({ key }) => key)).toEqual(['[null,1]', '[null,"~*"]', '["~*","~*"]']);
  });

  test('an upserted object may be changed and sent again', () => {
    const source = new Subject();
    const seen = watch(source.pipe(aggregate([], total, { primaryKey: ['city'], tickSize: 1 })));
    const sale = { ...sales[0] };
    source.next(sale);
    sale.amount = 5;
    source.next(sale);
    source.next(changes([{ op: 'delete', row: { city: 'Oslo' } }]));
    expect(totals(seen)).toEqual([1, 5, null]);
  });

  test('a column that the first tick lacks draws one warning', () => {
    const onWarning = vi.fn();
    watch(from(sales).pipe(aggregate(['city'], { total: F.sum('amuont') }, { onWarning, tickSize: 1 })));
    expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/`amuont`.*Did you mean `amount`/)]]);
  });
});

describe('toRows', () => {
  const tables = (source$, ...steps) => lastValueFrom(source$.pipe(...steps, toRows(), toArray()));

  test('follows the order of the query, even by a column that is dropped', async () => {
    const ranked = query().groupBy('city').agg(total).orderBy(F.desc('total')).select('city');
    const more = { city: 'Oslo', year: 2018, amount: 9 };
    expect(await tables(of(inserts(sales), inserts([more])), incremental(ranked))).toEqual([
      [{ city: 'Lima' }, { city: 'Oslo' }],
      [{ city: 'Oslo' }, { city: 'Lima' }],
    ]);
  });

  test('takes changes made by hand', async () => {
    const source$ = of(inserts([sales[0], sales[0], sales[1]]), changes([{ op: 'delete', row: { ...sales[0] } }]));
    expect((await tables(source$)).at(-1)).toEqual([sales[0], sales[1]]);
  });
});
