import { BadRowError, incremental, QueryError, query, Window } from 'rxcube';
import * as F from 'rxcube/functions';
import { describe, expect, it } from 'vitest';
import { assertSameRows } from '../naive/tables.ts';
import { Live } from './live.ts';

const MINUTE = 60_000;
const start = (built, options = {}) => new Live((all) => incremental(built, all), options);
const span = (from, to) => ({ start: new Date(from), end: new Date(to) });
const minutes = (from, to) => span(from * MINUTE, to * MINUTE);
const at = (minute, rest = {}) => ({ t: new Date(minute * MINUTE), ...rest });
const n = { n: F.count() };
const tenMinutes = F.window('t', '10 minutes');

describe('the window of a time', () => {
  it.each([
    ['a 23-hour day', 'America/New_York', '1 day', '2024-03-10T12:00Z', '2024-03-10T05:00Z', '2024-03-11T04:00Z'],
    ['a 25-hour day', 'America/New_York', '1 day', '2024-11-04T04:30Z', '2024-11-03T04:00Z', '2024-11-04T05:00Z'],
    [
      'a day with no midnight',
      'America/Sao_Paulo',
      '1 day',
      '2018-11-04T12:00Z',
      '2018-11-04T03:00Z',
      '2018-11-05T02:00Z',
    ],
    ['the repeated hour', 'America/New_York', '1 hour', '2024-11-03T06:30Z', '2024-11-03T06:00Z', '2024-11-03T07:00Z'],
    [
      'an hour, from the epoch',
      'Asia/Kolkata',
      '1 hour',
      '2024-01-01T00:10Z',
      '2024-01-01T00:00Z',
      '2024-01-01T01:00Z',
    ],
    ['a leap February', 'UTC', '1 month', '2024-02-29T23:59Z', '2024-02-01T00:00Z', '2024-03-01T00:00Z'],
    [
      'a month with a clock change',
      'Europe/Berlin',
      '1 month',
      '2024-02-29T23:00Z',
      '2024-02-29T23:00Z',
      '2024-03-31T22:00Z',
    ],
    ['a quarter before 1970', 'UTC', '3 months', '1969-11-15T00:00Z', '1969-10-01T00:00Z', '1970-01-01T00:00Z'],
    [
      'the last moment of 1969',
      'UTC',
      '10 minutes',
      '1969-12-31T23:59:59.999Z',
      '1969-12-31T23:50Z',
      '1970-01-01T00:00Z',
    ],
    [
      'a 23-hour day before 1970',
      'America/New_York',
      '1 day',
      '1968-04-28T12:00Z',
      '1968-04-28T05:00Z',
      '1968-04-29T04:00Z',
    ],
  ])('is right for %s', (_, timeZone, duration, time, from, to) => {
    const live = start(query().groupBy(F.window('t', duration)).agg(n), { timeZone });
    live.insert({ t: new Date(time) });
    expect(live.rows).toEqual([{ window: span(from, to), n: 1 }]);
  });

  it('slides by calendar days', () => {
    const live = start(
      query()
        .groupBy(F.window('t', '2 days', '1 day'))
        .agg(n),
      { timeZone: 'America/New_York' },
    );
    live.insert({ t: '2024-03-10 12:00:00' });
    assertSameRows(live.rows, [
      { window: span('2024-03-09T05:00Z', '2024-03-11T04:00Z'), n: 1 },
      { window: span('2024-03-10T05:00Z', '2024-03-12T04:00Z'), n: 1 },
    ]);
  });

  it('is the same for a Date, text and milliseconds', () => {
    const live = start(query().groupBy(tenMinutes).agg(n));
    live.insert(at(12), { t: '1970-01-01 00:12:00' }, { t: 12 * MINUTE });
    expect(live.rows).toEqual([{ window: minutes(10, 20), n: 3 }]);
  });
});

it('merges two sessions through a row between them, and splits them when it goes', () => {
  const live = start(query().groupBy(F.sessionWindow('t', '5 minutes')).agg(n), { retractions: true });
  const apart = [
    { session_window: minutes(0, 5), n: 1 },
    { session_window: minutes(10, 15), n: 1 },
  ];
  live.insert(at(0), at(10));
  assertSameRows(live.rows, apart);
  live.insert(at(5));
  expect(live.rows).toEqual([{ session_window: minutes(0, 15), n: 3 }]);
  live.send({ op: 'delete', row: at(5) });
  assertSameRows(live.rows, apart);
});

describe.each(['changes', 'close'])('a finer window feeding a coarser one, emitting on %s', (emit) => {
  it.each([
    ['the window', () => 'window'],
    ['its time', () => F.windowTime('window')],
  ])('loses nothing, by %s', (_, time) => {
    const fine = query().withWatermark('t', '2 minutes', { emit }).groupBy(tenMinutes).agg(n);
    const live = start(fine.groupBy(F.window(time(), '1 hour')).agg({ n: F.sum('n') }));
    const hours = [0, 60, 120].map((from) => ({ window: minutes(from, from + 60), n: 60 }));
    for (let minute = 0; minute < 180; minute++) live.insert(at(minute ^ 1));
    assertSameRows(live.rows, emit === 'close' ? hours.slice(0, 2) : hours);
    live.complete();
    assertSameRows(live.rows, hours);
    expect(live.stats.lateRows).toBe(0);
  });
});

describe('a closed window', () => {
  const leaders = (emit) =>
    query()
      .withWatermark('t', '0 seconds', { emit })
      .groupBy(tenMinutes, 'k')
      .agg(n)
      .over(Window.partitionBy('window').orderBy(F.desc('n')), { r: F.rank() })
      .where(F.col('r').lte(1));

  it('has its top emitted once', () => {
    const live = start(leaders('close'));
    expect(live.insert(at(1, { k: 'x' }))).toEqual([]);
    expect(live.insert(at(2, { k: 'y' }), at(3, { k: 'y' }))).toEqual([]);
    expect(live.insert(at(10, { k: 'x' }))).toMatchObject([
      { op: 'insert', row: { window: minutes(0, 10), k: 'y', n: 2, r: 1 } },
    ]);
    expect(live.complete()).toMatchObject([{ op: 'insert', row: { window: minutes(10, 20), k: 'x', n: 1, r: 1 } }]);
  });

  it('stays open at completion when told to', () => {
    const live = start(leaders('close'), { closeOnComplete: false });
    live.insert(at(1, { k: 'x' }));
    expect(live.complete()).toEqual([]);
  });

  const timed = query().withWatermark('t', '5 minutes');
  const byTime = Window.partitionBy('k').orderBy('t');
  it.each(
    Object.entries({
      'tumbling windows': timed.groupBy(tenMinutes, 'k').agg({ values: F.collectSet('t') }),
      'sliding windows': timed.groupBy(F.window('t', '10 minutes', '2 minutes')).agg(n),
      sessions: timed.groupBy('k', F.sessionWindow('t', '1 minute')).agg(n),
      'the top of each closed window': leaders('close'),
      'the top of each open window': leaders('changes'),
      lag: timed.over(byTime, { before: F.lag('t', 2) }),
      'a frame of rows': timed.over(byTime.rowsBetween(-6, 0), n),
      'a frame of time': timed.over(byTime.rangeBetween('-20 minutes', 0), n),
    }),
  )('leaves state flat and deletes no result: %s', (_, built) => {
    const live = start(built);
    const sizes = Array.from({ length: 600 }, (_, minute) => {
      live.insert(at(minute, { k: minute % 3 }));
      return live.stats.cachedState;
    });
    expect(Math.max(...sizes.slice(300))).toBeLessThanOrEqual(Math.max(...sizes.slice(0, 300)));
    expect(Math.max(...sizes)).toBeGreaterThan(0);
    expect(live.rows.length).toBeGreaterThanOrEqual(59);
  });
});

describe('a bad event time', () => {
  const counting = (bounds = {}) =>
    query()
      .withWatermark('t', '1 minute', bounds)
      .groupBy(tenMinutes)
      .agg({ sum: F.sum('v') });

  it.each([null, undefined, 'soon', Number.NaN, Infinity, new Date(Number.NaN), true, 1e300])(
    'fails the stream: %s',
    (t) => {
      for (const built of [
        counting(),
        query().groupBy(tenMinutes).agg(n),
        query().groupBy(F.sessionWindow('t', '1 minute')).agg(n),
      ]) {
        const insert = () => start(built).insert(at(0, { v: 1 }), { t, v: 1 });
        expect(insert).toThrow(BadRowError);
        expect(insert).toThrow(expect.objectContaining({ code: 'BAD_EVENT_TIME', column: 't' }));
      }
    },
  );

  it.each([
    ['is too far past the clock', { maxAhead: '1 hour' }, at(600, { v: 1 }), 'BAD_EVENT_TIME'],
    ['is too far past the latest time', { maxJump: '1 hour' }, at(600, { v: 1 }), 'BAD_EVENT_TIME'],
    ['is bad in another column', {}, at(600, { v: 'many' }), expect.any(String)],
  ])('does not move the watermark when the row %s', (_, bounds, row, code) => {
    const bad = [];
    const live = start(counting(bounds), { onBadRow: (error) => bad.push(error) });
    for (const each of [at(1, { v: 1 }), row, at(2, { v: 2 })]) live.insert(each);
    expect(bad).toMatchObject([{ code, row }]);
    expect(live.rows).toEqual([{ window: minutes(0, 10), sum: 3 }]);
    expect(live.stats).toMatchObject({ badRows: 1, lateRows: 0 });
  });

  it('is good once the clock has caught up', () => {
    const watermark = { column: 't', delay: '1 minute', maxAhead: '1 hour' };
    const live = start(query().groupBy(tenMinutes).agg(n), { watermark });
    live.advanceTo(550 * MINUTE);
    live.insert(at(600));
    live.insert(at(1));
    expect(live.rows).toEqual([{ window: minutes(600, 610), n: 1 }]);
    expect(live.stats.lateRows).toBe(1);
  });

  it('is judged by the clock under retention too', () => {
    const live = start(query().agg(n), { retention: { duration: '5 minutes', column: 't', maxAhead: '1 hour' } });
    live.advanceTo(550 * MINUTE);
    live.insert(at(600));
    expect(live.rows).toEqual([{ n: 1 }]);
  });
});

it.each(
  Object.entries({
    'a duration of nothing': () => query().groupBy(F.window('t', '0 seconds')).agg(n),
    'a duration that is no interval': () => query().groupBy(F.window('t', 'a while')).agg(n),
    'a slide longer than the window': () =>
      query()
        .groupBy(F.window('t', '1 minute', '2 minutes'))
        .agg(n),
    'a negative gap': () => query().groupBy(F.sessionWindow('t', '-1 minute')).agg(n),
    'a negative delay': () => query().withWatermark('t', '-1 minute').groupBy(tenMinutes).agg(n),
    'an unknown way to emit': () =>
      query().withWatermark('t', '1 minute', { emit: 'never' }).groupBy(tenMinutes).agg(n),
  }),
)('refuses %s when the query is built', (_, build) => {
  expect(() => incremental(build())).toThrow(QueryError);
});
