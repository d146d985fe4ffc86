import { firstDifference } from './answers.ts';
import { ContenderProcess } from './contender-process.ts';
import type { Answer, Comparison } from './suite.ts';

export interface Result {
  rows: number;
  /** Rows per second in each round. */
  readonly speeds: number[];
  stateBytes: number;
}

/** Checks that the contenders agree, then times them in turn, round by round. Gives the results by name. */
export async function compare(suite: string, comparison: Comparison, rounds: number): Promise<Map<string, Result>> {
  const processes: ContenderProcess[] = [];
  const references = new Map<string, { name: string; answer: Answer }>();
  try {
    for (const contender of comparison.contenders) {
      const child = new ContenderProcess(suite, comparison.name, contender);
      processes.push(child);
      const answer = await child.ask('warmUp');
      if (answer.size === 0) throw new Error(`${contender.name} gave no answer.`);
      const reference = references.get(contender.input);
      if (!reference) references.set(contender.input, { name: contender.name, answer });
      const difference = reference && firstDifference(reference.answer, answer);
      if (difference) throw new Error(`${reference.name} and ${contender.name} disagree ${difference}.`);
    }
    const results = processes.map((): Result => ({ rows: 0, speeds: [], stateBytes: 0 }));
    for (let round = 0; round < rounds; round++) {
      for (const [i, child] of processes.entries()) {
        if (round >= (child.contender.rounds ?? rounds)) continue;
        const { rows, rowsPerSecond } = await child.ask('round');
        results[i].rows = rows;
        results[i].speeds.push(rowsPerSecond);
      }
    }
    for (const [i, child] of processes.entries()) results[i].stateBytes = await child.ask('stateBytes');
    return new Map(processes.map(({ contender }, i) => [contender.name, results[i]]));
  } finally {
    for (const child of processes) child.stop();
  }
}
