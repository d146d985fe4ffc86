import type { WriteStream } from 'node:tty';
import { styleText } from 'node:util';
import type { Totals } from './views.ts';

interface Progress {
  readonly date: string;
  readonly changed: number;
  readonly total: number;
}

type Style = Parameters<typeof styleText>[0];

const width = 78;
const labelWidth = 28;
const airportsPerState = 3;
const linesAroundStates = 11;

const count = (value: number): string => value.toLocaleString('en');
const columns = (label: string, ...cells: string[]): string =>
  label.slice(0, labelWidth).padEnd(labelWidth) + cells.map((cell) => cell.padStart(9)).join('');

function bar(share: number, length: number): string {
  const eighths = Math.round(Math.min(share, 1) * length * 8);
  return '█'.repeat(eighths >> 3) + ' ▏▎▍▌▋▊▉'[eighths & 7].trim();
}

/** The busiest states and their busiest airports, as many as fit the terminal. */
export function drawBoard(rows: readonly Totals[], progress: Progress, output: WriteStream): string {
  const paint = (style: Style, text: string): string =>
    output.isTTY && output.hasColors() ? styleText(style, text) : text;
  const line = (label: string, row: Totals, style: Style): string => {
    const late = row.late / row.flights;
    const text = columns(
      label,
      count(row.flights),
      row.meanDelay?.toFixed(1) ?? '',
      String(row.worstDelay ?? ''),
      `${(100 * late).toFixed(1)}%`,
    );
    return `${paint(style, text)}  ${paint(late < 0.2 ? 'green' : late < 0.25 ? 'yellow' : 'red', bar(late / 0.4, 12))}`;
  };

  const busiest = [...rows].sort((a, b) => b.flights - a.flights);
  const total = busiest.find((row) => row.state === null);
  if (!total) return '';
  const states = busiest.filter((row) => row.state !== null && row.origin === null);
  const fitting = Math.floor(((output.rows || 34) - linesAroundStates) / (airportsPerState + 1));
  const shown = states.slice(0, Math.max(1, fitting));
  const done = Math.round((width * total.flights) / progress.total);
  const rule = paint('dim', '─'.repeat(width));

  return [
    `${paint(['bold', 'cyan'], 'rxcube')}  US flights, rolled up by state and airport${progress.date.padStart(width - 50)}`,
    paint('cyan', '━'.repeat(done)) + paint('dim', '─'.repeat(width - done)),
    paint('dim', `${columns('Origin', 'flights', 'delay', 'worst', 'late')}  (15+ min)`),
    ...shown.flatMap((state) => {
      const airports = busiest.filter((row) => row.state === state.state && row.origin !== null);
      return [
        line(`${state.state}, ${airports.length} ${airports.length === 1 ? 'airport' : 'airports'}`, state, 'bold'),
        ...airports.slice(0, airportsPerState).map((row) => line(`  ${row.origin}  ${row.city}`, row, 'reset')),
      ];
    }),
    paint('dim', `and ${states.length - shown.length} more states and territories`),
    rule,
    line('All flights', total, ['bold', 'cyan']),
    paint('dim', `The last tick changed ${progress.changed} of ${count(rows.length)} rows. Delays are in minutes.`),
    paint('dim', 'Data: US Bureau of Transportation Statistics, through vega-datasets.'),
  ].join('\n');
}
