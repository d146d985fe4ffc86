import type { Stats } from 'rxcube';
import type { ResultTable } from '../result-table.ts';
import { counted, type Stderr } from '../stderr.ts';
import type { Job } from './job.ts';
import type { Printer } from './printer.ts';

const REDRAW_MS = 150;
const BAR = 20;

/** Redraws the top of the result and a line of progress, until the returned function is called. */
export function drawLive(
  job: Job,
  table: ResultTable,
  printer: Printer,
  stats: () => Stats | undefined,
  stderr: Stderr,
): () => void {
  const started = performance.now();
  let timer: NodeJS.Timeout;
  const draw = (): void => {
    const now = performance.now();
    const rows = table.first(Math.max(1, stderr.height - 6));
    const lines = rows.length > 0 ? printer.table(rows, stderr.width).trimEnd().split('\n') : [];
    const { rowsIn = 0 } = stats() ?? {};
    const share = job.progress?.();
    const filled = Math.round(BAR * Math.min(1, share ?? 0));
    const parts = [
      share !== undefined && `${'█'.repeat(filled)}${'░'.repeat(BAR - filled)} ${Math.floor(100 * share)}%`,
      `${counted(rowsIn, 'row')} in`,
      `${counted(Math.round((1000 * rowsIn) / (now - started)), 'row')}/s`,
      table.size > 0 && `${counted(table.size, 'result row')}`,
    ];
    stderr.draw([...lines, '', parts.filter(Boolean).join('   ')]);
    // A large result takes a while to search, and drawing must stay a small part of the work.
    timer = setTimeout(draw, Math.max(REDRAW_MS, 10 * (performance.now() - now)));
  };
  timer = setTimeout(draw, REDRAW_MS);
  return () => {
    clearTimeout(timer);
    stderr.erase();
  };
}
