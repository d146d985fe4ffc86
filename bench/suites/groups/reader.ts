import type { Ticks } from '../../sales.ts';
import type { Answer } from '../../suite.ts';

export interface Totals {
  readonly StockCode?: string | null;
  readonly day?: string | null;
  readonly Country?: string | null;
  readonly CustomerID?: number | null;
  readonly n: number;
  readonly quantity: number | null;
  readonly price: number | null;
}

/** The subscriber that every contender hands its changed rows to. */
export class Reader {
  checksum = 0;
  /** Keeping a row stops the compiler from optimising its allocation away. */
  last: Totals | undefined;
  readonly #answer: Answer | undefined;
  readonly #sums = new Map<unknown, Map<unknown, number[]>>();

  constructor(answer?: Answer) {
    this.#answer = answer;
  }

  read(row: Totals): void {
    this.checksum += row.n + (row.quantity ?? 0) + (row.price ?? 0);
    this.last = row;
    if (this.#answer) this.#record(this.#answer, row);
  }

  /** Adds up every version of a row, so contenders must agree on each tick's output and not only on the final table. */
  #record(answer: Answer, row: Totals): void {
    const first = row.day ?? row.CustomerID ?? null;
    const second = row.Country ?? row.StockCode ?? null;
    const branch = this.#sums.get(first) ?? new Map<unknown, number[]>();
    const sums = branch.get(second) ?? [0, 0, 0, 0];
    if (sums[0] === 0) {
      this.#sums.set(first, branch.set(second, sums));
      answer.set(JSON.stringify([first, second]), sums);
    }
    sums[0]++;
    sums[1] += row.n;
    sums[2] += row.quantity ?? 0;
    sums[3] += row.price ?? 0;
  }
}

/** A running query. After `tick` returns, the reader has seen each row that changed. */
export interface Aggregation {
  tick(rows: Ticks[number]): void;
  close?(): void;
}

export type QueryName = 'byStock' | 'rollup' | 'cube';
export type Implementation = Record<QueryName, (reader: Reader) => Aggregation>;
