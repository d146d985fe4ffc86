import { partition, type Row } from './values.ts';

export interface Span {
  readonly start: Date;
  readonly end: Date;
}

const span = (start: number, end: number): Span => ({ start: new Date(start), end: new Date(end) });

/** The windows that hold `time`, earliest first. All arguments are milliseconds. */
function windowsOf(time: number, duration: number, slide = duration, offset = 0): Span[] {
  const spans: Span[] = [];
  for (let n = Math.floor((time - duration - offset) / slide); n * slide + offset <= time; n++) {
    const start = n * slide + offset;
    if (time < start + duration) spans.push(span(start, start + duration));
  }
  return spans;
}

/** Each row, once for each window that holds its time `t`. */
export function windowed(rows: readonly Row[], duration: number, slide?: number, offset?: number): Row[] {
  return rows.flatMap((row) => windowsOf(Number(row.t), duration, slide, offset).map((window) => ({ ...row, window })));
}

/** Each row with its session among the rows that share its `keys`. Sessions that touch are one. */
export function sessioned(rows: readonly Row[], keys: readonly string[], gap: number): Row[] {
  return partition(rows, (row) => keys.map((key) => row[key])).flatMap((part) => {
    const times = part.map((row) => Number(row.t)).sort((a, b) => a - b);
    return part.map((row) => {
      const first = times.reduceRight((low, time) => (time < low && low - time <= gap ? time : low), Number(row.t));
      const last = times.reduce((high, time) => (time > high && time - high <= gap ? time : high), Number(row.t));
      return { ...row, session_window: span(first, last + gap) };
    });
  });
}
