import type { Sale } from '../../sales.ts';
import type { Answer } from '../../suite.ts';

export interface Ranked extends Sale {
  readonly rank: number;
  readonly denseRank: number;
  readonly most: number | null;
}

/** A running query. After `tick` returns, the reader has seen each row that changed. */
export interface Ranking {
  tick(sales: Sale[]): void;
  close(): void;
}

/** The subscriber that every contender hands its changed rows to. */
export class RankReader {
  checksum = 0;
  /** Keeping a row stops the compiler from optimising its allocation away. */
  last: Ranked | undefined;
  readonly #answer: Answer | undefined;

  constructor(answer?: Answer) {
    this.#answer = answer;
  }

  read(row: Ranked): void {
    this.checksum += row.rank + row.denseRank + (row.most ?? 0);
    this.last = row;
    if (this.#answer) this.#record(this.#answer, row);
  }

  /** Adds up every version of a partition's rows, so contenders must agree on each tick's output. */
  #record(answer: Answer, row: Ranked): void {
    const key = `${row.CustomerID} ${row.day}`;
    const terms = [1, row.rank, row.denseRank, row.most ?? 0, row.rank * (row.UnitPrice ?? 0)];
    const sums = answer.get(key);
    answer.set(key, sums ? sums.map((sum, i) => sum + terms[i]) : terms);
  }
}
