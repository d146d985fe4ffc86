import type { Result } from './compare.ts';
import { compact, median, tableLine, verdictOf } from './figures.ts';
import type { Target } from './suite.ts';

const measures: Record<Target['measure'], (result: Result) => number> = {
  speed: ({ speeds }) => median(speeds),
  'time per row': ({ speeds }) => 1 / median(speeds),
  memory: ({ stateBytes }) => stateBytes,
};

/** Each contender's medians, then every target whose two contenders ran. */
export function report(results: ReadonlyMap<string, Result>, targets: readonly Target[]): string {
  const lines = [tableLine('', ['rows', 'rows/s', 'range', 'state', 'rounds'])];
  for (const [name, { rows, speeds, stateBytes }] of results) {
    lines.push(
      tableLine(name, [
        rows.toLocaleString('en'),
        compact(median(speeds)),
        `${compact(Math.min(...speeds))}-${compact(Math.max(...speeds))}`,
        `${(stateBytes / 1e6).toFixed(2)} MB`,
        String(speeds.length),
      ]),
    );
  }
  for (const { measure, of, against, ...bound } of targets) {
    const ours = results.get(of);
    const theirs = results.get(against);
    if (!ours || !theirs) continue;
    const ratio = measures[measure](ours) / measures[measure](theirs);

    const label = `${measure}, ${of} / ${against}`;
    lines.push(`  ${label.padEnd(44)}${ratio.toFixed(2).padStart(8)}x   ${verdictOf(ratio, bound)}`);
  }
  return lines.join('\n');
}
