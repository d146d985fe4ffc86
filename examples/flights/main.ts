import logUpdate from 'log-update';
import { inserts, rollup, toRows } from 'rxcube';
import * as F from 'rxcube/functions';
import { bufferCount, concatMap, delay, from, identity, last, map, of, tap } from 'rxjs';
import { drawBoard } from './board.ts';
import { readFlights } from './flights.ts';

const live = process.stdout.isTTY;
const flights = readFlights();
const progress = { date: '', changed: 0, total: flights.length };

const ticks$ = from(flights).pipe(
  bufferCount(80),
  live ? concatMap((tick) => of(tick).pipe(delay(60))) : identity,
  tap((tick) => {
    progress.date = tick[tick.length - 1].date;
  }),
  map((tick) => inserts(tick)),
);

const table$ = ticks$.pipe(
  rollup(['state', ['origin', 'city']], {
    flights: F.count(),
    meanDelay: F.avg('delay'),
    worstDelay: F.max('delay'),
    late: F.countIf(F.col('delay').gte(15)),
  }),
  tap((changes) => {
    progress.changed = changes.length;
  }),
  toRows(),
);

if (live) table$.subscribe((rows) => logUpdate(drawBoard(rows, progress, process.stdout)));
else table$.pipe(last()).subscribe((rows) => console.log(drawBoard(rows, progress, process.stdout)));
