import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { ContenderProcess } from './contender-process.ts';
import type { Contender } from './suite.ts';

/** Saves a CPU profile of a warm contender's passes, and gives the functions with the most time of their own. */
export async function profile(suite: string, comparison: string, contender: Contender): Promise<string> {
  const child = new ContenderProcess(suite, comparison, contender);
  const recording = await child
    .ask('warmUp')
    .then(() => child.ask('profile'))
    .finally(() => child.stop());
  const file = `${[suite, comparison, contender.name].join(' ').replace(/\W+/g, '-')}.cpuprofile`;
  writeFileSync(file, JSON.stringify(recording));

  const hits = new Map<string, number>();
  let total = 0;
  for (const { callFrame, hitCount = 0 } of recording.nodes) {
    const place =
      callFrame.lineNumber < 0 ? '' : `${basename(callFrame.url) || 'generated'}:${callFrame.lineNumber + 1}`;
    const name = `${callFrame.functionName || '(anonymous)'} ${place}`;
    hits.set(name, (hits.get(name) ?? 0) + hitCount);
    total += hitCount;
  }
  const hottest = [...hits].sort((a, b) => b[1] - a[1]).slice(0, 15);
  const lines = hottest.map(([name, count]) => `${((100 * count) / total).toFixed(1).padStart(7)}%  ${name}`);
  return [...lines, `  Saved ${file}`].join('\n');
}
