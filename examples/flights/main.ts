import logUpdate from 'log-update';
import { incremental, inserts, toRows } from 'rxcube';
import { serve } from 'rxcube/server';
import { bufferCount, concatMap, connectable, delay, from, identity, lastValueFrom, map, of, share, tap } from 'rxjs';
import { drawBoard } from './board.ts';
import { readFlights } from './flights.ts';
import { byState, otherViews } from './views.ts';

const live = process.stdout.isTTY;
const flights = readFlights();
const progress = { date: '', changed: 0, total: flights.length };

const flights$ = connectable(
  from(flights).pipe(
    bufferCount(live ? 20 : 1000),
    live ? concatMap((tick) => of(tick).pipe(delay(120))) : identity,
    tap((tick) => {
      progress.date = tick[tick.length - 1].date;
    }),
    map((tick) => inserts(tick)),
  ),
);

const states$ = flights$.pipe(
  incremental(byState),
  tap((changes) => {
    progress.changed = changes.length;
  }),
  share(),
);
const others = Object.entries(otherViews).map(([name, { title, query }]) => [
  name,
  { title, source: flights$.pipe(incremental(query)) },
]);
const server = await serve({ states: { title: 'Flights by state', source: states$ }, ...Object.fromEntries(others) });
const address = `The dashboard is at ${server.url}`;

const board$ = states$.pipe(
  toRows(),
  map((rows) => drawBoard(rows, progress, process.stdout)),
);
if (live) {
  board$.subscribe((board) => logUpdate(`${board}\n${address}  Ctrl-C stops it.`));
  flights$.connect();
} else {
  const last = lastValueFrom(board$);
  flights$.connect();
  console.log(`${address}\n${await last}`);
  await server.close();
}
